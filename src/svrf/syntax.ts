// What a rule file says. Lengths are microns and areas square microns, exactly as written.

import type Fraction from "fraction.js";
import { UserError } from "../support/errors.js";

export interface Place {
  file: string;
  text: string;
  offset: number;
}

export interface Name {
  text: string;
  quoted: boolean;
  at: Place;
}

export interface Bound {
  relation: "<" | "<=" | "==" | "!=" | ">=" | ">";
  value: Fraction;
}

/** A value must meet all of the bounds. */
export type Constraint = Bound[];

export type NetFilter = "CONNECTED" | "NOT CONNECTED";

export interface Measurement {
  op: "INTERNAL" | "EXTERNAL" | "ENCLOSURE";
  limit: Bound;
  /** The angles, in degrees, at which edges that touch are reported. */
  abut?: Constraint;
  singular: boolean;
  opposite: boolean;
  parallel?: true;
  /** For how long parallel edges must run side by side. */
  projecting?: Constraint;
  /** Only edges that meet at a corner count. */
  intersecting?: true;
  /** The result is the polygons between the edges. */
  region?: true;
  nets?: NetFilter;
  /** The first operand is in brackets: the result is its edges, not pairs. */
  keepsEdges: boolean;
}

export type Formula =
  | { value: Fraction }
  | { measure: "AREA" | "PERIMETER"; layer: Name }
  | { operator: "+" | "-" | "*" | "/"; left: Formula; right: Formula };

/** Its last operand is the layer of INSIDE OF LAYER. Without a window, that is the only one. */
export interface Density {
  op: "DENSITY";
  constraint: Constraint;
  formula?: Formula;
  window?: Fraction;
  step?: Fraction;
  backup?: boolean;
}

export interface NetRatio {
  op: "NET AREA RATIO";
  constraint: Constraint;
  formula?: Formula;
  /** The result is the second operand's polygons. If it "continues", the last operand has their sums so far. */
  accumulate?: "starts" | "continues";
}

export interface Rectangle {
  op: "RECTANGLE";
  negate: boolean;
  sides?: [Constraint, Constraint];
  /** Bounds the longer side, divided by the shorter one. */
  aspect?: Constraint;
  option?: "ORTHOGONAL ONLY" | "MEASURE EXTENTS";
}

export interface ConvexEdge {
  op: "CONVEX EDGE";
  /** At each end, the angle on the inside and the length of the next edge. */
  ends: { angle: Constraint; length: Constraint }[];
  length: Constraint;
}

export type EdgeSelection =
  "COINCIDENT EDGE" | "INSIDE EDGE" | "OUTSIDE EDGE" | "TOUCH INSIDE EDGE";

export type Operation = { operands: Name[] } & (
  | Measurement
  | Density
  | Rectangle
  | NetRatio
  | ConvexEdge
  | { op: "COPY" | "HOLES" | "EXTENT" | "EXTENTS" | "INSIDE" | "NOT INSIDE" }
  | { op: "OR" | "XOR" | "NOT" | "OR EDGE" }
  | { op: EdgeSelection; negate: boolean }
  | { op: "AND"; nets?: NetFilter }
  | { op: "SIZE"; by: Fraction; underOver?: boolean; step?: Fraction }
  | { op: "EXPAND EDGE"; by: Fraction; side?: "INSIDE" | "OUTSIDE"; extend?: Fraction }
  | { op: "INTERACT" | "NOT INTERACT" | "AREA" | "NET AREA"; constraint: Constraint }
  | { op: "ANGLE" | "LENGTH"; constraint: Constraint; negate: boolean }
  | { op: "WITH TEXT"; pattern: string }
  | { op: "OFFGRID"; step: number }
);

/** One operation within a check. If it has no name, it is an output of the check. */
export interface Step {
  name?: Name;
  operation: Operation;
}

export type Statement =
  | { kind: "define"; name: Name; operation: Operation }
  | { kind: "check"; name: Name; steps: Step[] }
  | { kind: "map"; texts: boolean; layer: number; datatype: number; target: number }
  | { kind: "layer"; name: Name; numbers: number[] }
  | { kind: "polygon"; corners: Fraction[]; layer: Name }
  | { kind: "connect" | "attach"; layers: [Name, Name] }
  | { kind: "texts"; layer: Name }
  | { kind: "include"; file: string; at: Place }
  | { kind: "setting"; key: string; value: string; at: Place };

export function refuse({ file, text, offset }: Place, cause: string): never {
  throw new UserError(`${file}:${text.slice(0, offset).split("\n").length}: ${cause}`);
}
