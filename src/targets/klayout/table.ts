// What the KLayout deck supports: each operation and check as Ruby, on KLayout's DRC layers and the
// helpers in templates/klayout/library.

import type { CheckTable, OperationTable } from "../../ir/plan.js";
import type { Fraction, LayerId, NetworkId, NodeId, OperationOf } from "../../ir/types.js";
import { literal } from "./ruby.js";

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

function negated(negate: boolean): string | false {
  return negate && "negate: true";
}

/** Keyword arguments, for those of the layers that are given. */
function named(layers: Record<string, NodeId | undefined>, r: Ruby): string[] {
  return Object.entries(layers).flatMap(([key, id]) =>
    id === undefined ? [] : `${key}: ${r.node(id)}`,
  );
}

/** What a sum of areas is taken over. */
function frame(per: NodeId | undefined, r: Ruby): string[] {
  return named(per === undefined ? { boundary: r.boundary } : { per }, r);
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
  withSide: ({ a, side, compare, length, negate }, r) =>
    call("with_side", r.node(a), `:${side}`, `"${compare}"`, r.um(length), negated(negate)),
  rectangles: ({ a }, r) => `whole(${r.node(a)}).rectangles`,
  squares: ({ a }, r) => `whole(${r.node(a)}).squares`,
  labelled: ({ a, pattern, texts, negate }, r) =>
    call("labelled", r.node(a), literal(pattern), r.layer(texts), negated(negate)),
  boxes: ({ a }, r) => `whole(${r.node(a)}).extents`,
  growWithin: ({ a, b, by, step }, r) =>
    call("grown_within", r.node(a), r.node(b), r.um(by), r.um(step)),
  corners: ({ a, turn, angle, by }, r) =>
    call("corners_of", r.node(a), `:${turn}`, `:${angle}`, r.um(by)),
  edges: ({ a }, r) => call("edges_of", r.node(a)),
  ends: ({ a, width, length }, r) => call("ends_of", r.node(a), r.um(width), r.um(length)),
  edgeUnion: ({ a, b }, r) => call("edge_union", r.node(a), r.node(b)),
  edgePart: ({ a, b, where, negate }, r) =>
    call("edge_part", r.node(a), r.node(b), `:${where}`, negated(negate)),
  touching: ({ a, b, negate }, r) => call("edges_touching", r.node(a), r.node(b), negated(negate)),
  withLength: ({ a, compare, length, negate }, r) =>
    call("edges_with_length", r.node(a), `"${compare}"`, r.um(length), negated(negate)),
  atAngle: ({ a, degrees, negate }, r) => call("edges_at", r.node(a), degrees, negated(negate)),
  facing: ({ a, b, side, compare, distance }, r) =>
    call("edges_facing", r.node(a), r.node(b), `:${side}`, `"${compare}"`, r.um(distance)),
  gaps: ({ a, b, compare, distance }, r) =>
    call("gaps_between", r.node(a), r.node(b), `"${compare}"`, r.um(distance)),
  strips: ({ a, toward, by }, r) => call("strips_of", r.node(a), `:${toward}`, r.um(by)),
};

export const CHECKS: CheckTable<Ruby, string> = {
  width: ({ layer, min }, r) => call("check_width", r.node(layer), r.um(min)),
  maxLength: ({ layer, max }, r) => call("check_max_length", r.node(layer), r.um(max)),
  space: ({ layer, min }, r) => call("check_space", r.node(layer), r.um(min)),
  separation: ({ a, b, min, allow }, r) =>
    call("check_separation", r.node(a), r.node(b), r.um(min), allow !== "nothing" && `:${allow}`),
  partSpace: ({ part, layer, min }, r) =>
    call("check_part_space", r.node(part), r.node(layer), r.um(min)),
  netSpace: ({ a, b, min, network, direct }, r) =>
    direct
      ? call("check_other_space", r.node(a), r.node(b), r.um(min))
      : call("check_net_space", r.node(a), r.node(b), r.um(min), r.network(network)),
  enclosure: ({ inner, outer, min }, r) =>
    call("check_enclosure", r.node(inner), r.node(outer), r.um(min)),
  oppositeEnclosure: ({ inner, outer, min }, r) =>
    call("check_opposite_enclosure", r.node(inner), r.node(outer), r.um(min)),
  extension: ({ layer, past, min }, r) =>
    call("check_extension", r.node(layer), r.node(past), r.um(min), r.overlap(layer, past)),
  size: ({ layer, short, long }, r) => call("check_size", r.node(layer), r.um(short), r.um(long)),
  density: ({ layer, bound, ratio, window, step, exclude }, r) =>
    call(
      "check_density",
      r.node(layer),
      `:${bound}`,
      rational(ratio),
      r.um(window),
      r.um(step),
      ...named({ boundary: r.boundary, exclude }, r),
    ),
  coverage: ({ layer, bound, ratio, per }, r) =>
    call("check_coverage", r.node(layer), `:${bound}`, rational(ratio), ...frame(per, r)),
  totalArea: ({ layer, bound, area, per }, r) =>
    call("check_total_area", r.node(layer), `:${bound}`, r.um2(area), ...frame(per, r)),
  measure({ a, b, side, min, run }, r) {
    const values = [r.node(a), r.node(b), `:${side}`, r.um(min)];
    return run === undefined
      ? call("check_edges", ...values)
      : call("check_run", ...values, r.um(run));
  },
  nearest: ({ a, b, max, within }, r) =>
    call("check_nearest", r.node(a), r.node(b), r.um(max), within !== undefined && r.node(within)),
  gateAntenna(
    { layers, networks, thicknesses, gate, ratio, diode, weight, compare, protection },
    r,
  ) {
    const stages = layers.map((layer, k) => {
      const thickness = thicknesses ? r.um(thicknesses[k]!) : "nil";
      return `[${r.node(layer)}, ${thickness}, ${r.network(networks[k]!)}]`;
    });
    return call(
      "check_gate_antenna",
      r.node(gate),
      rational(ratio),
      `[${stages.join(", ")}]`,
      ...named({ diode }, r),
      weight && `weight: ${rational(weight)}`,
      compare && `only: ["${compare}", ${r.um2(protection!)}]`,
    );
  },
  antenna: ({ layer, gate, ratio, network }, r) =>
    call("check_antenna", r.node(layer), r.node(gate), rational(ratio), r.network(network)),
  grid: ({ layer, step }, r) => call("check_grid", r.node(layer), r.um(step)),
  angle: ({ layer, degrees }, r) => call("check_angle", r.node(layer), degrees),
  rectangle: ({ layer }, r) => call("check_rectangle", r.node(layer)),
  empty: ({ layer }, r) => call("flag", r.node(layer)),
};
