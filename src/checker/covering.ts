// Checks of how far one layer reaches past another.

import { leastOverhangs, shortOverhangs } from "../geometry/overhangs.js";
import { combine } from "../geometry/boolean.js";
import { grownBox } from "../geometry/boxes.js";
import { closeApproaches } from "../geometry/distances.js";
import { inside, outside } from "../geometry/facing.js";
import { Cover, overlay } from "../geometry/overlay.js";
import { convexCornersOf } from "../geometry/polygons.js";
import type { Region } from "../geometry/region.js";
import { locate, relate } from "../geometry/relations.js";
import { grow } from "../geometry/sizing.js";
import type { CheckOf } from "../ir/types.js";
import { type Context, type Markers, markGaps, markPolygon } from "./context.js";
import type { Finding, View } from "./engine.js";
import { partnerCounts } from "./flat.js";

export function checkEnclosure(check: CheckOf<"enclosure">, context: Context): Markers {
  const { layers, engine, units } = context;
  const [inner, outer] = [layers.get(check.inner), layers.get(check.outer)];
  const uncovered = engine.mark(engine.combine(inner, "not", outer), markPolygon);
  if (check.min === 0) return uncovered;
  const find = ([a, b]: Region[]): Iterable<Finding> =>
    markGaps(closeApproaches(outside(a!), inside(b!), check.min), units);
  return uncovered.add(context.search(check, { find }));
}

export function checkOppositeEnclosure(
  check: CheckOf<"oppositeEnclosure">,
  context: Context,
): Markers {
  const { min } = check;
  const { units } = context;
  function* find(regions: Region[], view: View): Iterable<Finding> {
    const [inner, outer] = [regions[0]!, regions[1]!];
    const { sticksOut } = relate(inner, outer);
    const { x, y } = leastOverhangs(inner, outer, min);
    for (let polygon = 0; polygon < inner.polygonCount; polygon++) {
      const better = Math.max(x[polygon]!, y[polygon]!);
      const fails = sticksOut[polygon] === 1 || better < Infinity;
      if (!fails && Math.min(x[polygon]!, y[polygon]!) === Infinity) continue;
      const box = inner.boundsOf(polygon);
      const support = grownBox(box, min);
      // A polygon that is short one way may be short the other way too, outside the window.
      if (!fails && view.shows(support)) continue;
      const measured = sticksOut[polygon] ? undefined : better / units.perMicron;
      yield { ...markPolygon(inner, polygon, measured), support, isTentative: !fails };
    }
  }
  return context.search(check, { find });
}

export function checkExtension(check: CheckOf<"extension">, context: Context): Markers {
  const exits = { left: Cover.both, right: [Cover.a, Cover.neither] };
  function* find(regions: Region[]): Iterable<Finding> {
    const [layer, past] = [regions[0]!, regions[1]!];
    const { stretches, mayEndInside } = overlay(layer, past, [exits]);
    yield* markGaps(shortOverhangs(stretches[0]!, layer, check.min, "normal"), context.units);
    if (mayEndInside) yield* endsInside(layer, past);
  }
  return context.search(check, { find });
}

/** The overlaps that hold a convex corner of a strictly inside b, and do not divide b. */
function endsInside(a: Region, b: Region): Finding[] {
  const corners = convexCornersOf(a);
  const { strictlyInside } = locate(b, corners);
  const ends = corners.filter((_, at) => strictlyInside[at >> 1] === 1);
  if (ends.length === 0) return [];

  const overlaps = combine(a, "and", b);
  const holders = new Set(locate(overlaps, ends).polygons);
  const suspects = overlaps.select((polygon) => holders.has(polygon));
  const flanks = combine(grow(suspects, 1), "and", combine(b, "not", a));
  return Array.from(partnerCounts(suspects, relate(suspects, flanks).pairs), (pieces, polygon) => {
    const marker = markPolygon(suspects, polygon);
    return { ...marker, support: grownBox(marker.box, 2), isTentative: pieces >= 2 };
  });
}
