// Checks of how far one layer reaches past another.

import { shortOverhangs } from "../geometry/across.js";
import { combine } from "../geometry/boolean.js";
import { closeApproaches } from "../geometry/distances.js";
import { inside, outside } from "../geometry/facing.js";
import { Cover, overlay } from "../geometry/overlay.js";
import { convexCornersOf } from "../geometry/polygons.js";
import type { Region } from "../geometry/region.js";
import { locate, relate } from "../geometry/relations.js";
import { grow } from "../geometry/sizing.js";
import { type CheckOf, type Context, type Marker, markGaps, markPolygons } from "./context.js";

export function checkEnclosure(check: CheckOf<"enclosure">, { layers, units }: Context): Marker[] {
  if (layers.anyEmpty(check.inner)) return [];
  const [inner, outer] = [layers.get(check.inner), layers.get(check.outer)];
  const uncovered = markPolygons(combine(inner, "not", outer));
  if (check.min === 0) return uncovered;
  const gaps = closeApproaches(outside(inner), inside(outer), check.min * units.perDeckUnit);
  return uncovered.concat(markGaps(gaps, units));
}

export function checkOppositeEnclosure(
  check: CheckOf<"oppositeEnclosure">,
  { layers, units }: Context,
): Marker[] {
  if (layers.anyEmpty(check.inner)) return [];
  const [inner, outer] = [layers.get(check.inner), layers.get(check.outer)];
  const { sticksOut } = relate(inner, outer);
  const leastAlong = (axis: "x" | "y"): Float64Array => {
    const least = new Float64Array(inner.polygonCount).fill(Infinity);
    for (const gap of shortOverhangs(inner, outer, check.min * units.perDeckUnit, axis)) {
      const polygon = inner.polygons[gap.first]!;
      least[polygon] = Math.min(least[polygon]!, gap.distance);
    }
    return least;
  };
  const [x, y] = [leastAlong("x"), leastAlong("y")];
  const better = (polygon: number): number => Math.max(x[polygon]!, y[polygon]!);
  return markPolygons(
    inner,
    (polygon) => sticksOut[polygon] === 1 || better(polygon) < Infinity,
    (polygon) => (sticksOut[polygon] ? undefined : better(polygon) / units.perMicron),
  );
}

export function checkExtension(check: CheckOf<"extension">, { layers, units }: Context): Marker[] {
  if (layers.anyEmpty(check.layer, check.past)) return [];
  const [layer, past] = [layers.get(check.layer), layers.get(check.past)];
  const exits = { left: Cover.both, right: [Cover.a, Cover.neither] };
  const { stretches, mayEndInside } = overlay(layer, past, [exits]);
  const gaps = shortOverhangs(stretches[0]!, layer, check.min * units.perDeckUnit, "normal");
  return markGaps(gaps, units).concat(mayEndInside ? endsInside(layer, past) : []);
}

/** The overlaps that hold a convex corner of a strictly inside b, and do not divide b. */
function endsInside(a: Region, b: Region): Marker[] {
  const corners = convexCornersOf(a);
  const { strictlyInside } = locate(b, corners);
  const ends = corners.filter((_, at) => strictlyInside[at >> 1] === 1);
  if (ends.length === 0) return [];

  const overlaps = combine(a, "and", b);
  const holders = new Set(locate(overlaps, ends).polygons);
  const suspects = overlaps.select((polygon) => holders.has(polygon));
  const flanks = combine(grow(suspects, 1), "and", combine(b, "not", a));
  const { pairs } = relate(suspects, flanks);
  const pieces = new Int32Array(suspects.polygonCount);
  for (let at = 0; at < pairs.length; at += 2) pieces[pairs[at]!]!++;
  return markPolygons(suspects, (polygon) => pieces[polygon]! < 2);
}
