// What the KLayout deck supports: each operation and check as Ruby, on KLayout's DRC layers and the
// helpers in templates/klayout/library.

import type { CheckTable, OperationTable } from "../../ir/plan.js";
import type { Fraction, LayerId, NetworkId, NodeId, OperationOf } from "../../ir/types.js";

/** Spells the values of fields. */
export interface Ruby {
  /** A variable or an expression. As an `operand` it binds as tightly as a variable. */
  node(id: NodeId): string;
  operand(id: NodeId): string;
  /** The variable for `a & b`, if the deck has one at hand. */
  overlap(a: NodeId, b: NodeId): string | undefined;
  layer(id: LayerId): string;
  network(id: NetworkId): string;
  um(units: number): string;
  um2(units: number): string;
  boundary: NodeId | undefined;
}

/** Arguments that are undefined or false are left out. */
function call(helper: string, ...values: (string | number | undefined | false)[]): string {
  return `${helper}(${values.filter((value) => value !== undefined && value !== false).join(", ")})`;
}

function infix(operator: string): (node: { a: NodeId; b: NodeId }, r: Ruby) => string {
  return ({ a, b }, r) => `${r.operand(a)} ${operator} ${r.operand(b)}`;
}

function selection({ op, a, b, negate }: OperationOf<"inside" | "outside">, r: Ruby): string {
  return `whole(${r.node(a)}).${negate ? "not_" : ""}${op}(${r.node(b)})`;
}

function rational({ numerator, denominator }: Fraction): string {
  return `Rational(${numerator}, ${denominator})`;
}

export const OPERATIONS: OperationTable<Ruby, string> = {
  drawn: ({ layer }, r) => call("drawn", r.layer(layer)),
  and: infix("&"),
  or: infix("+"),
  not: infix("-"),
  xor: infix("^"),
  grow: ({ a, by }, r) => `${r.operand(a)}.sized(${r.um(by)})`,
  shrink: ({ a, by }, r) => `${r.operand(a)}.sized(-${r.um(by)})`,
  wider: ({ a, than }, r) => call("wider", r.node(a), r.um(than)),
  holes: ({ a }, r) => call("holes_of", r.node(a)),
  extent: ({ a }, r) => call("extent_of", a !== undefined && r.node(a)),
  interacting({ a, b, min, max, negate }, r) {
    const least = (min > 1 || max !== undefined) && min;
    return call(negate ? "not_interacting" : "interacting", r.node(a), r.node(b), least, max);
  },
  inside: selection,
  outside: selection,
  withArea: ({ a, compare, area, negate }, r) =>
    call(negate ? "without_area" : "with_area", r.node(a), `"${compare}"`, r.um2(area)),
};

export const CHECKS: CheckTable<Ruby, string> = {
  width: ({ layer, min }, r) => call("check_width", r.node(layer), r.um(min)),
  maxLength: ({ layer, max }, r) => call("check_max_length", r.node(layer), r.um(max)),
  space: ({ layer, min }, r) => call("check_space", r.node(layer), r.um(min)),
  separation: ({ a, b, min, allow }, r) =>
    call("check_separation", r.node(a), r.node(b), r.um(min), allow !== "nothing" && `:${allow}`),
  partSpace: ({ part, layer, min }, r) =>
    call("check_part_space", r.node(part), r.node(layer), r.um(min)),
  netSpace: ({ a, b, min, network }, r) =>
    call("check_net_space", r.node(a), r.node(b), r.um(min), r.network(network)),
  enclosure: ({ inner, outer, min }, r) =>
    call("check_enclosure", r.node(inner), r.node(outer), r.um(min)),
  oppositeEnclosure: ({ inner, outer, min }, r) =>
    call("check_opposite_enclosure", r.node(inner), r.node(outer), r.um(min)),
  extension: ({ layer, past, min }, r) =>
    call("check_extension", r.node(layer), r.node(past), r.um(min), r.overlap(layer, past)),
  size: ({ layer, short, long }, r) => call("check_size", r.node(layer), r.um(short), r.um(long)),
  density({ layer, bound, ratio, window, step, exclude }, r) {
    const named = Object.entries({ boundary: r.boundary, exclude }).map(
      ([key, id]) => id !== undefined && `${key}: ${r.node(id)}`,
    );
    return call(
      "check_density",
      r.node(layer),
      `:${bound}`,
      rational(ratio),
      r.um(window),
      r.um(step),
      ...named,
    );
  },
  antenna: ({ layer, gate, ratio, network }, r) =>
    call("check_antenna", r.node(layer), r.node(gate), rational(ratio), r.network(network)),
  grid: ({ layer, step }, r) => call("check_grid", r.node(layer), r.um(step)),
  angle: ({ layer, degrees }, r) => call("check_angle", r.node(layer), degrees),
  rectangle: ({ layer }, r) => call("check_rectangle", r.node(layer)),
  empty: ({ layer }, r) => call("flag", r.node(layer)),
};
