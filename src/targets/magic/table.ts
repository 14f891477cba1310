// What Magic's script supports: each operation and check as the words of a command in templates/magic/library.

import type { CheckTable, OperationTable } from "../../ir/plan.js";
import type { Fraction, LayerId, NodeId, OperationOf } from "../../ir/types.js";

/** Spells the values of fields. */
export interface Tcl {
  node(id: NodeId): string;
  layer(id: LayerId): string;
  um(units: number, dimension?: 2): string;
  boundary: NodeId | undefined;
}

/** Words that are undefined or false are left out. */
export type Command = (string | number | undefined | false)[];

/** What Magic's rules and operators cannot do, to follow "Magic has". */
export type Unsupported = string;

const NO_EDGES = (): Unsupported => "no layers of edges";

function boolean({ op, a, b }: OperationOf<"and" | "or" | "not" | "xor">, t: Tcl): Command {
  return [op, t.node(a), t.node(b)];
}

function select({ a, negate }: { a: NodeId; negate: boolean }, t: Tcl, ...test: Command): Command {
  return ["select", t.node(a), negate && "not", ...test];
}

function quotient({ numerator, denominator }: Fraction): string {
  return `${numerator}/${denominator}`;
}

export const OPERATIONS: OperationTable<Tcl, Command | Unsupported> = {
  drawn: ({ layer }, t) => ["drawn", t.layer(layer)],
  and: boolean,
  or: boolean,
  not: boolean,
  xor: boolean,
  grow: ({ a, by }, t) => ["grow", t.node(a), t.um(by)],
  shrink: ({ a, by }, t) => ["shrink", t.node(a), t.um(by)],
  wider: ({ a, than }, t) => ["wider", t.node(a), t.um(than)],
  holes: ({ a }, t) => ["holes", t.node(a)],
  extent: ({ a }, t) => ["extent", a !== undefined && t.node(a)],
  interacting({ b, min, max, ...node }, t) {
    return select(node, t, "interacting", t.node(b), (min > 1 || max !== undefined) && min, max);
  },
  inside: (node, t) => select(node, t, "inside", t.node(node.b)),
  outside: (node, t) => select(node, t, "outside", t.node(node.b)),
  withSide: (node, t) => select(node, t, "side", node.side, node.compare, t.um(node.length)),
  rectangles: ({ a }, t) => select({ a, negate: false }, t, "rectangle"),
  squares: ({ a }, t) => select({ a, negate: false }, t, "square"),
  boxes: () => "no bounding boxes of single polygons",
  labelled: () => "no selection by text",
  growWithin: () => "no greatest distances",
  corners: () => "no selection of corners",
  edges: NO_EDGES,
  ends: NO_EDGES,
  edgeUnion: NO_EDGES,
  edgePart: NO_EDGES,
  touching: NO_EDGES,
  withLength: NO_EDGES,
  atAngle: NO_EDGES,
  facing: NO_EDGES,
  gaps: NO_EDGES,
  strips: NO_EDGES,
  withArea: (node, t) => select(node, t, "area", node.compare, t.um(node.area, 2)),
};

export const CHECKS: CheckTable<Tcl, Command | Unsupported> = {
  width: ({ layer, min }, t) => ["check_width", t.node(layer), t.um(min)],
  maxLength: ({ layer, max }, t) => ["check_max_length", t.node(layer), t.um(max)],
  space: ({ layer, min }, t) => ["check_space", t.node(layer), t.um(min)],
  separation: ({ a, b, min, allow }, t) => [
    "check_separation",
    t.node(a),
    t.node(b),
    t.um(min),
    allow !== "nothing" && allow,
  ],
  partSpace: ({ part, layer, min }, t) => [
    "check_part_space",
    t.node(part),
    t.node(layer),
    t.um(min),
  ],
  netSpace: ({ a, b, min, network, direct }, t) => [
    "check_net_space",
    t.node(a),
    t.node(b),
    t.um(min),
    `nets${network}`,
    direct && "direct",
  ],
  enclosure: ({ inner, outer, min }, t) => [
    "check_enclosure",
    t.node(inner),
    t.node(outer),
    t.um(min),
  ],
  oppositeEnclosure: ({ inner, outer, min }, t) => [
    "check_opposite_enclosure",
    t.node(inner),
    t.node(outer),
    t.um(min),
  ],
  extension: ({ layer, past, min }, t) => [
    "check_extension",
    t.node(layer),
    t.node(past),
    t.um(min),
  ],
  size: ({ layer, short, long }, t) => ["check_size", t.node(layer), t.um(short), t.um(long)],
  density({ layer, bound, ratio, window, step, exclude }, t) {
    const options = Object.entries({ boundary: t.boundary, excluding: exclude }).map(
      ([key, id]) => id !== undefined && `-${key} ${t.node(id)}`,
    );
    return [
      "check_density",
      t.node(layer),
      bound,
      quotient(ratio),
      t.um(window),
      t.um(step),
      ...options,
    ];
  },
  antenna: ({ layer, gate, ratio, network }, t) => [
    "check_antenna",
    t.node(layer),
    t.node(gate),
    quotient(ratio),
    `nets${network}`,
  ],
  grid: ({ layer, step }, t) => ["check_grid", t.node(layer), t.um(step)],
  angle: ({ layer, degrees }, t) => ["check_angle", t.node(layer), degrees],
  rectangle: ({ layer }, t) => ["check_rectangle", t.node(layer)],
  measure: NO_EDGES,
  nearest: () => "no greatest distances",
  coverage: () => "no sums of areas",
  totalArea: () => "no sums of areas",
  gateAntenna: () => "no antenna ratios by gate",
  empty: ({ layer }, t) => ["check_empty", t.node(layer)],
};
