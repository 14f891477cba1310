// Sizing moves every edge, joins the moved edges at the corners, and fills what they wind around.

import { combine } from "./boolean.js";
import { resizeManhattan } from "./manhattan/sizing.js";
import { slantedPolygonsOf } from "./polygons.js";
import type { Region } from "./region.js";
import { requireInRange } from "./shapes.js";
import { resizeSlanted } from "./slanted/sizing.js";

export function grow(region: Region, by: number): Region {
  return resize(region, by);
}

export function shrink(region: Region, by: number): Region {
  const mayLast = (polygon: number): boolean => {
    const [left, bottom, right, top] = region.boundsOf(polygon);
    return right - left > 2 * by && top - bottom > 2 * by;
  };
  const lasting = region.select(mayLast);
  if (lasting.isManhattan) return resize(lasting, -by);
  // Polygons shrink independently, so the Manhattan ones can still take the faster path.
  const isSlanted = slantedPolygonsOf(lasting);
  const shrunk = (kind: number): Region =>
    resize(
      lasting.select((k) => isSlanted[k] === kind),
      -by,
    );
  return combine(shrunk(0), "or", shrunk(1));
}

/** The part that is strictly wider than an even `width`. */
export function wider(region: Region, width: number): Region {
  const opened = grow(shrink(region, width / 2), width / 2);
  // Only a slanted edge lets a corner grow back past where it was.
  return opened.isEmpty || region.isManhattan ? opened : combine(opened, "and", region);
}

function resize(region: Region, by: number): Region {
  const extent = region.extent();
  if (by === 0 || !extent) return region;
  requireInRange(Math.max(...extent.map(Math.abs)) + 2 * Math.abs(by));
  return region.isManhattan ? resizeManhattan(region, by) : resizeSlanted(region, by);
}
