// The IR: one variant of one technology, free of any tool. operations.ts and checks/ describe its parts.
// Lengths are whole database units, and areas whole square database units.

import type * as checks from "./checks/all.js";
import type { Described, LayerId, NodeId } from "./fields.js";
import type { Operation } from "./operations.js";

export type { Contact } from "./checks/separation.js";
export type { Bound, Comparison, Fraction, LayerId, NetworkId, NodeId, Side } from "./fields.js";
export type { Operation, OperationOf } from "./operations.js";

export const IR_VERSION = 2;

export interface Deck {
  format: "rulec-ir";
  version: typeof IR_VERSION;
  /** Safe as a file name, as is `variant`. */
  technology: string;
  title: string;
  variant: string;
  /** The value of each option that has one, as a source would write it. */
  options: Record<string, string>;
  /** What flows call this variant when they run a deck. A deck refuses any other value of these. */
  parameters?: Record<string, string>;
  unitsPerMicron: number;
  /** The manufacturing grid. */
  grid: number;
  lambda?: number;
  layers: Layer[];
  /** Drawn and derived layers. A node refers only to earlier ones, and no two are equal. */
  nodes: Node[];
  /** Density windows cover this node's bounding box or, if it is absent or empty, the extent. */
  boundary?: NodeId;
  /** The source's `connect` statements, for targets that describe the stack. */
  connections: Connection[];
  /** Which texts name the nets of which layer. */
  labels: Label[];
  /** The films of the process, from the bottom. */
  stack: Film[];
  /** The connectivity that checks use. */
  networks: Network[];
  rules: Rule[];
}

/** `file` is relative to the folder of the compiled source. Both numbers start at 1. */
export interface Position {
  file: string;
  line: number;
  column: number;
}

export interface Layer {
  name: string;
  description?: string;
  note?: string;
  /** The first of each list is the one to write; the rest are synonyms. */
  gds: GdsNumber[];
  cif: string[];
  /** Set if editors know it as a purpose of the layer with that name, such as "pin". */
  purpose?: { name: string; of: string };
  /** Its names in the foundry's DRC and LVS decks. */
  drc?: string;
  lvs?: string;
  /** Its name in the LEF of cell libraries. */
  lef?: string;
  style?: Style;
  /** False for a layer that only informs tools, and never becomes a mask. */
  mask: boolean;
  source: Position;
}

export const PATTERNS = ["solid", "hatched", "backhatched", "crossed", "dotted", "hollow"] as const;

/** How viewers show a layer. */
export interface Style {
  /** "#rrggbb" */
  colour: string;
  pattern: (typeof PATTERNS)[number];
}

/** What a router is told about a conductor, apart from its rules. Lengths are in database units. */
export interface Routing {
  direction?: "horizontal" | "vertical";
  pitch?: number;
  /** From the origin to the first track. */
  offset?: number;
  /** The side of the squares in which it keeps the density. */
  window?: number;
}

/** Thickness is in microns, resistance in ohms per square, and permittivity relative. */
export type Film = { thickness: number; source: Position } & (
  | ({ kind: "conductor"; layer: LayerId; resistance?: number } & Routing)
  | { kind: "dielectric"; name: string; permittivity?: number }
);

/** Without a datatype it stands for all of them. */
export interface GdsNumber {
  layer: number;
  datatype?: number;
}

/** `name` is set where the source names the layer, and `aliases` where it does so again. */
export type Node = Operation & { name?: string; aliases?: string[]; source: Position };

export interface Connection {
  lower: NodeId;
  upper: NodeId;
  cut?: NodeId;
  source: Position;
}

/** Each polygon of a conductor is part of one net. */
export interface Network {
  conductors: NodeId[];
  /** Pairs of conductors whose polygons join where they overlap or touch. */
  links: [NodeId, NodeId][];
  /** Nets join if they carry equal labels of the top cell. */
  labels: Label[];
}

/** A text on the layer `texts` names the net of the polygon of `conductor` that it lies on. */
export interface Label {
  conductor: NodeId;
  texts: LayerId;
}

export type Primitive = Described<"kind", typeof checks>;
export type CheckOf<Kind extends Primitive["kind"]> = Extract<Primitive, { kind: Kind }>;

export type LengthUnit = "lambda" | "nm" | "um" | "mm";

export type Check = Primitive & {
  /** The check as a source would write it, with its value resolved. */
  text: string;
  /** The unit in which the source gave its length or, squared, its area. */
  unit?: LengthUnit;
};

export type Severity = "error" | "warning";

/** A rule with no checks and no `unchecked` reason only permits something. */
export interface Rule {
  id: string;
  description: string;
  section?: string;
  /** Names by which a run can choose or skip it. */
  groups?: string[];
  severity: Severity;
  note?: string;
  checks: Check[];
  /** Why the rule, or a part of it, cannot be checked by any tool. */
  unchecked?: string;
  examples?: Example[];
  source: Position;
}

/** A polygon on a drawn layer: x and y of each vertex. With `text`, it is that text at one point. */
export interface Shape {
  layer: LayerId;
  points: number[];
  text?: string;
}

/** A small layout from the source, and whether its author says that it breaks the rule. */
export interface Example {
  name: string;
  fires: boolean;
  shapes: Shape[];
  source: Position;
}
