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
  nets?: NetFilter;
  /** The first operand is in brackets: the result is its edges, not pairs. */
  keepsEdges: boolean;
}

/** Its last operand is the layer of INSIDE OF LAYER. */
export interface Density {
  op: "DENSITY";
  constraint: Constraint;
  /** The first term minus the second. */
  formula?: { factor: bigint; layer: Name }[];
  window: Fraction;
  step?: Fraction;
  backup: boolean;
}

export interface Rectangle {
  op: "NOT RECTANGLE";
  sides?: [Constraint, Constraint];
  option?: "ORTHOGONAL ONLY" | "MEASURE EXTENTS";
}

export type Operation = { operands: Name[] } & (
  | Measurement
  | Density
  | Rectangle
  | { op: "COPY" | "HOLES" | "EXTENT" | "OR" | "XOR" | "NOT" | "INSIDE" | "NOT INSIDE" }
  | { op: "COINCIDENT EDGE" | "OUTSIDE EDGE" }
  | { op: "AND"; nets?: NetFilter }
  | { op: "SIZE"; by: Fraction; underOver: boolean }
  | { op: "EXPAND EDGE"; by: Fraction; inwards: boolean }
  | { op: "INTERACT" | "NOT INTERACT"; constraint: Constraint }
  | { op: "ANGLE" | "LENGTH" | "AREA" | "NET AREA" | "NET AREA RATIO"; constraint: Constraint }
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
