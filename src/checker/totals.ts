// The checks of coverage and of total area, within each polygon of a layer or over the whole layout.
// Its helpers, which group polygons and add up their areas, also serve antenna.ts and nearest.ts.

import { type Box, joinedBox, movedBox } from "../geometry/boxes.js";
import type { CheckOf } from "../ir/types.js";
import type { Context } from "./context.js";
import type { Engine, Handle, Layer } from "./engine.js";
import type { Marker } from "./markers.js";
import { doubleArea } from "./units.js";

/** Some polygons together. `handle` is one of them. */
export interface Total {
  handle: Handle;
  box: Box;
  doubleArea: bigint;
}

/** Numbers the polygons of each layer, so that those that touch the same polygon of the first get one number. */
export function groupsOf(
  engine: Engine,
  ...layers: Layer[]
): (layer: number, polygon: Handle) => number {
  const conductors = [...layers.keys()];
  const links = conductors.slice(1).map((layer): [number, number] => [0, layer]);
  const nets = engine.nets({ conductors, links, labels: [] }, layers, []);
  return (layer, polygon) => nets.of(layer, polygon);
}

export function totalsOf(
  engine: Engine,
  layer: Layer,
  groupOf: (polygon: Handle) => number,
): Map<number, Total> {
  const totals = new Map<number, Total>();
  for (const { region, first, x, y } of engine.parts(layer)) {
    for (let polygon = 0; polygon < region.polygonCount; polygon++) {
      const [handle, box] = [first + polygon, movedBox(region.boundsOf(polygon), x, y)];
      const [group, doubleArea] = [groupOf(handle), BigInt(region.doubleAreaOf(polygon))];
      const total = totals.get(group);
      if (!total) totals.set(group, { handle, box, doubleArea });
      else
        [total.box, total.doubleArea] = [joinedBox(total.box, box), total.doubleArea + doubleArea];
    }
  }
  return totals;
}

/** Each polygon whole, wherever tiles cut it. */
export function polygonsOf(engine: Engine, layer: Layer): Total[] {
  if (!knownPolygons.has(layer)) {
    const groups = groupsOf(engine, layer);
    knownPolygons.set(layer, [
      ...totalsOf(engine, layer, (polygon) => groups(0, polygon)).values(),
    ]);
  }
  return knownPolygons.get(layer)!;
}

/** All antenna rules ask for the same gates. */
const knownPolygons = new WeakMap<Layer, Total[]>();

/** A box to mark, twice the area that it stands for, and twice the area that the layer has there. */
type Sum = [box: Box, whole: bigint, covered: bigint];

function sumsOf(check: CheckOf<"coverage" | "totalArea">, context: Context): Sum[] {
  const { layers, engine } = context;
  const layer = layers.get(check.layer);
  if (check.per === undefined) {
    const box = check.kind === "coverage" ? context.die() : context.boundary();
    const counted =
      check.kind === "coverage" ? engine.combine(layer, "and", engine.boxes([box])) : layer;
    let covered = 0n;
    for (const { region } of engine.parts(counted)) covered += BigInt(region.doubleArea());
    return [[box, 2n * BigInt(box[2] - box[0]) * BigInt(box[3] - box[1]), covered]];
  }
  const per = layers.get(check.per);
  const counted = engine.combine(layer, "and", per);
  const groups = groupsOf(engine, per, counted);
  const covering = totalsOf(engine, counted, (polygon) => groups(1, polygon));
  const wholes = totalsOf(engine, per, (polygon) => groups(0, polygon));
  return [...wholes].map(([group, { box, doubleArea }]) => [
    box,
    doubleArea,
    covering.get(group)?.doubleArea ?? 0n,
  ]);
}

export function checkCoverage(check: CheckOf<"coverage">, context: Context): Marker[] {
  const { bound, ratio } = check;
  return sumsOf(check, context).flatMap(([box, whole, covered]) => {
    const excess = covered * BigInt(ratio.denominator) - whole * BigInt(ratio.numerator);
    return (bound === "min" ? excess < 0n : excess > 0n)
      ? { box, measured: Number(covered) / Number(whole) }
      : [];
  });
}

export function checkTotalArea(check: CheckOf<"totalArea">, context: Context): Marker[] {
  const { units } = context;
  const limit = doubleArea(check.area, units);
  return sumsOf(check, context).flatMap(([box, , covered]) =>
    (check.bound === "min" ? covered < limit : covered > limit)
      ? { box, measured: Number(covered) / (2 * units.perMicron ** 2) }
      : [],
  );
}
