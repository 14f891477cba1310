// Checks of the distance between two layers.

import { combine } from "../geometry/boolean.js";
import { closeApproaches } from "../geometry/distances.js";
import { facingGaps, outside } from "../geometry/facing.js";
import { Cover, overlay } from "../geometry/overlay.js";
import type { Region } from "../geometry/region.js";
import { relate } from "../geometry/relations.js";
import { type CheckOf, type Context, type Marker, markGaps, markPolygons } from "./context.js";

export function checkSeparation(check: CheckOf<"separation">, context: Context): Marker[] {
  const { layers, units } = context;
  if (layers.anyEmpty(check.a, check.b)) return [];
  const [a, b] = [layers.get(check.a), layers.get(check.b)];
  const min = check.min * units.perDeckUnit;
  const overlaps = (): Marker[] => markPolygons(combine(a, "and", b));
  const along = (right: readonly Cover[]): { markers: Marker[]; overlap: boolean } => {
    const { stretches, overlap } = overlay(a, b, [
      { left: Cover.a, right: right.filter((cover) => cover !== Cover.a) },
      { left: Cover.b, right: right.filter((cover) => cover !== Cover.b) },
    ]);
    const gaps = facingGaps(outside(stretches[0]!), outside(stretches[1]!), min);
    return { markers: markGaps(gaps, units), overlap };
  };

  switch (check.allow) {
    case "nothing":
      return overlaps().concat(markGaps(closeApproaches(outside(a), outside(b), min), units));
    case "abutting": {
      if (min === 0) return overlaps();
      const { markers, overlap } = along([Cover.neither]);
      return overlap ? markers.concat(overlaps()) : markers;
    }
    case "crossing":
      return along([Cover.neither, Cover.a, Cover.b]).markers;
    case "overlap":
      return min === 0 ? [] : along([Cover.neither]).markers;
  }
}

export function checkPartSpace(check: CheckOf<"partSpace">, { layers, units }: Context): Marker[] {
  if (check.min === 0 || layers.anyEmpty(check.part, check.layer)) return [];
  const [part, layer] = [layers.get(check.part), layers.get(check.layer)];
  return markGaps(facingGaps(outside(part), outside(layer), check.min * units.perDeckUnit), units);
}

export function checkNetSpace(check: CheckOf<"netSpace">, context: Context): Marker[] {
  const { layers, units } = context;
  if (layers.anyEmpty(check.a, check.b)) return [];
  const [a, b] = [layers.get(check.a), layers.get(check.b)];
  const isOneLayer = check.a === check.b;
  const differ = (first: number, second: number): boolean => {
    if (isOneLayer && first === second) return false;
    const nets = context.nets(check.network);
    return nets.of(check.a, first) !== nets.of(check.b, second);
  };
  const gaps = closeApproaches(outside(a), outside(b), check.min * units.perDeckUnit).filter(
    ({ first, second }) => differ(a.polygons[first]!, b.polygons[second]!),
  );
  const markers = markGaps(gaps, units);
  if (isOneLayer) return markers;

  const shared = combine(a, "and", b);
  const [inA, inB] = [ownersOf(shared, a), ownersOf(shared, b)];
  const isShort = (polygon: number): boolean =>
    inA[polygon]! >= 0 && inB[polygon]! >= 0 && differ(inA[polygon]!, inB[polygon]!);
  return markers.concat(markPolygons(shared, isShort));
}

/** For each polygon of a part, the polygon of the whole that holds it. */
function ownersOf(part: Region, whole: Region): Int32Array {
  const owners = new Int32Array(part.polygonCount).fill(-1);
  const { pairs } = relate(part, whole);
  for (let at = 0; at < pairs.length; at += 2) owners[pairs[at]!] = pairs[at + 1]!;
  return owners;
}
