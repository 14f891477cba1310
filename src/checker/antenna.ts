// The antenna checks: a layer's area on each net divided by the area of the net's gates. The check for
// each gate adds up such ratios over layers, and can count side walls and allow for diodes.

import Fraction from "fraction.js";
import { Edges } from "../geometry/edges.js";
import { outside } from "../geometry/facing.js";
import { forEachParallelPair, partsOf } from "../geometry/parallel.js";
import { IntList } from "../geometry/records.js";
import { Segment } from "../geometry/segment.js";
import type { CheckOf, NodeId } from "../ir/types.js";
import type { Context } from "./context.js";
import type { Nets } from "./engine.js";
import type { Marker } from "./markers.js";
import { polygonsOf, totalsOf } from "./totals.js";
import { doubleArea } from "./units.js";

/** Gives one marker for each failing net, around all of the net's polygons on the layer. */
export function checkAntenna(
  { layer, gate, ratio, network }: CheckOf<"antenna">,
  context: Context,
): Marker[] {
  const { layers, engine } = context;
  const nets = context.nets(network);
  const gates = totalsOf(engine, layers.get(gate), (polygon) => nets.of(gate, polygon));
  const wires = totalsOf(engine, layers.get(layer), (polygon) => {
    const net = nets.of(layer, polygon);
    return gates.has(net) ? net : NaN;
  });
  return [...wires].flatMap(([net, { box, doubleArea: wire }]) => {
    const under = gates.get(net)?.doubleArea;
    const fails =
      under !== undefined && wire * BigInt(ratio.denominator) > under * BigInt(ratio.numerator);
    return fails ? { box, measured: Number(wire) / Number(under) } : [];
  });
}

/** Marks each gate whose sum of ratios is too high after one of the layers. */
export function checkGateAntenna(check: CheckOf<"gateAntenna">, context: Context): Marker[] {
  const { layers, engine, units } = context;
  const { gate, diode, ratio, weight = { numerator: 0, denominator: 1 } } = check;
  const limit = ratio.numerator / ratio.denominator;
  const protection = Number(doubleArea(check.protection ?? 0, units));
  const gates = polygonsOf(engine, layers.get(gate));
  /** For each layer and each gate, the dividend and the divisor of its ratio. */
  const terms: Float64Array[] = [];
  const sums = new Float64Array(gates.length);
  const worst = new Map<number, number>();

  for (const [stage, layer] of check.layers.entries()) {
    if (layers.anyEmpty(layer)) continue;
    const nets = context.nets(check.networks[stage]!);
    const thickness = check.thicknesses?.[stage];
    const gateAreas = areasByNet(gate, nets, context);
    const diodeAreas = diode === undefined ? undefined : areasByNet(diode, nets, context);
    const wires = thickness
      ? perimetersByNet(layer, nets, context)
      : areasByNet(layer, nets, context);
    const own = new Float64Array(2 * gates.length);
    terms.push(own);
    for (const [k, { handle }] of gates.entries()) {
      const net = nets.of(gate, handle);
      const diodeArea = diodeAreas?.get(net) ?? 0;
      own[2 * k] = (wires.get(net) ?? 0) * (thickness ? 2 * thickness : 1) * weight.denominator;
      own[2 * k + 1] = gateAreas.get(net)! * weight.denominator + diodeArea * weight.numerator;
      const sum = (sums[k]! += own[2 * k]! / own[2 * k + 1]!);
      if (check.compare && diodeArea < protection !== (check.compare === "<")) continue;
      // Floats decide unless the sum is all but at the limit.
      const isAbove =
        Math.abs(sum - limit) > 1e-9 * limit
          ? sum > limit
          : exactSum(terms, k).gt(new Fraction(ratio.numerator, ratio.denominator));
      if (isAbove) worst.set(k, sum);
    }
  }
  return [...worst].map(([k, measured]) => ({ box: gates[k]!.box, measured }));
}

function exactSum(terms: Float64Array[], gate: number): Fraction {
  const whole = (value: number): bigint => BigInt(Math.round(value));
  return terms.reduce(
    (sum, own) => sum.add(new Fraction(whole(own[2 * gate]!), whole(own[2 * gate + 1]!))),
    new Fraction(0),
  );
}

/** The rules on one stage of the stack share their gates and diodes. */
const knownAreas = new WeakMap<Nets, Map<NodeId, Map<number, number>>>();

/** Twice the area. */
function areasByNet(id: NodeId, nets: Nets, { layers, engine }: Context): Map<number, number> {
  if (!knownAreas.has(nets)) knownAreas.set(nets, new Map());
  const known = knownAreas.get(nets)!;
  if (known.has(id)) return known.get(id)!;
  const areas = new Map<number, number>();
  known.set(id, areas);
  for (const { region, first } of engine.parts(layers.get(id))) {
    for (let polygon = 0; polygon < region.polygonCount; polygon++) {
      const net = nets.of(id, first + polygon);
      areas.set(net, (areas.get(net) ?? 0) + Number(region.doubleAreaOf(polygon)));
    }
  }
  return areas;
}

function perimetersByNet(id: NodeId, nets: Nets, { layers, engine }: Context): Map<number, number> {
  const perimeters = new Map<number, number>();
  const add = (net: number, length: number): void =>
    void perimeters.set(net, (perimeters.get(net) ?? 0) + length);
  // Where a tile cuts a polygon, two parts have an edge in common. Such edges are outermost in their parts.
  const outermost = new IntList();
  const owners: number[] = [];
  for (const { region, first, x, y } of engine.parts(layers.get(id))) {
    const lengths = new Float64Array(region.polygonCount);
    const [left, bottom, right, top] = region.extent() ?? [];
    for (let edge = 0; edge < region.count; edge++) {
      const { x1, y1, x2, y2, dx, dy } = Segment.of(region, edge);
      lengths[region.polygons[edge]!]! +=
        dx === 0 || dy === 0 ? Math.abs(dx + dy) : Math.hypot(dx, dy);
      if (dx === 0 ? x1 !== left && x1 !== right : dy !== 0 || (y1 !== bottom && y1 !== top))
        continue;
      outermost.push4(x + x1, y + y1, x + x2, y + y2);
      owners.push(nets.of(id, first + region.polygons[edge]!));
    }
    for (const [polygon, length] of lengths.entries()) add(nets.of(id, first + polygon), length);
  }
  const cuts = outside(new Edges(outermost.view()));
  forEachParallelPair(cuts, cuts, 0, true, (pair) => {
    const [{ dx, dy }] = partsOf(cuts.edges, cuts.edges, pair);
    add(owners[pair.first]!, -2 * Math.abs(dx + dy));
  });
  return perimeters;
}
