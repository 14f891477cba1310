// The IR: one variant of one technology, free of any tool. docs/reference/checks.md defines each primitive.
// Lengths are whole database units, and areas whole square database units.

export const IR_VERSION = 1;

export interface Deck {
  format: "rulec-ir";
  version: typeof IR_VERSION;
  /** Safe as a file name, as is `variant`. */
  technology: string;
  title: string;
  variant: string;
  /** The value of each option that has one, as a source would write it. */
  options: Record<string, string>;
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

/** An index into `Deck.nodes`. */
export type NodeId = number;
/** An index into `Deck.layers`. */
export type LayerId = number;
/** An index into `Deck.networks`. */
export type NetworkId = number;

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
  /** Its names in the foundry's DRC and LVS decks. */
  drc?: string;
  lvs?: string;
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

/** Thickness is in microns, resistance in ohms per square, and permittivity relative. */
export type Film = { thickness: number; source: Position } & (
  | { kind: "conductor"; layer: LayerId; resistance?: number }
  | { kind: "dielectric"; name: string; permittivity?: number }
);

/** Without a datatype it stands for all of them. */
export interface GdsNumber {
  layer: number;
  datatype?: number;
}

export type Comparison = "<" | "<=" | "==" | ">=" | ">";

export type Operation =
  | { op: "drawn"; layer: LayerId }
  /** `not` is a minus b. */
  | { op: "and" | "or" | "not" | "xor"; a: NodeId; b: NodeId }
  | { op: "grow" | "shrink"; a: NodeId; by: number }
  | { op: "wider"; a: NodeId; than: number }
  | { op: "holes"; a: NodeId }
  /** The bounding box of `a` or, without it, of the polygons on all of `Deck.layers`. */
  | { op: "extent"; a?: NodeId }
  // Selections keep whole polygons of a: those that match or, with `negate`, the others.
  /** Polygons that touch or overlap from `min` (1 or more) to `max` polygons of b. */
  | { op: "interacting"; a: NodeId; b: NodeId; min: number; max?: number; negate: boolean }
  | { op: "inside" | "outside"; a: NodeId; b: NodeId; negate: boolean }
  | { op: "withArea"; a: NodeId; compare: Comparison; area: number; negate: boolean };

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

export interface Fraction {
  numerator: number;
  denominator: number;
}

export type Bound = "min" | "max";

export type Primitive =
  | { kind: "width"; layer: NodeId; min: number }
  | { kind: "maxWidth"; layer: NodeId; max: number }
  /** The longer side of a polygon's bounding box. */
  | { kind: "maxLength"; layer: NodeId; max: number }
  | { kind: "space"; layer: NodeId; min: number }
  | { kind: "separation"; a: NodeId; b: NodeId; min: number; allow: Contact }
  /** From a part of a layer, such as its wide part, to the whole of that layer. */
  | { kind: "partSpace"; part: NodeId; layer: NodeId; min: number }
  /** Between polygons on different nets, which may not touch either. `a` may equal `b`. */
  | { kind: "netSpace"; a: NodeId; b: NodeId; min: number; network: NetworkId }
  | { kind: "enclosure"; inner: NodeId; outer: NodeId; min: number }
  | { kind: "oppositeEnclosure"; inner: NodeId; outer: NodeId; min: number }
  | { kind: "extension"; layer: NodeId; past: NodeId; min: number }
  | { kind: "area"; layer: NodeId; bound: Bound; area: number }
  /** An axis-parallel rectangle with these sides, either way round. */
  | { kind: "size"; layer: NodeId; short: number; long: number }
  | {
      kind: "density";
      layer: NodeId;
      bound: Bound;
      ratio: Fraction;
      window: number;
      step: number;
      /** Counts neither as covered nor as part of a window. */
      exclude?: NodeId;
    }
  | { kind: "antenna"; layer: NodeId; gate: NodeId; ratio: Fraction; network: NetworkId }
  | { kind: "grid"; layer: NodeId; step: number }
  | { kind: "angle"; layer: NodeId; degrees: 45 | 90 }
  | { kind: "rectangle"; layer: NodeId }
  | { kind: "empty"; layer: NodeId };

/** "crossing" lets layers overlap but not abut; "overlap" lets them do both. */
export type Contact = "nothing" | "abutting" | "crossing" | "overlap";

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
  severity: Severity;
  note?: string;
  checks: Check[];
  /** Why the rule, or a part of it, cannot be checked by any tool. */
  unchecked?: string;
  examples?: Example[];
  source: Position;
}

/** A polygon on a drawn layer: x and y of each vertex. */
export interface Shape {
  layer: LayerId;
  points: number[];
}

/** A small layout from the source, and whether its author says that it breaks the rule. */
export interface Example {
  name: string;
  fires: boolean;
  shapes: Shape[];
  source: Position;
}
