// Checks that look at one shape at a time: forbidden polygons, exact size, greatest length, rectangles,
// vertices off the grid, and the angles of edges.

import { isRectangle } from "../geometry/polygons.js";
import type { Region } from "../geometry/region.js";
import { Segment } from "../geometry/segment.js";
import type { Reporting } from "../ir/checks/core.js";
import type { CheckOf } from "../ir/types.js";
import { type Context, type Markers, markPolygon } from "./context.js";
import { sideOf } from "./derive.js";
import type { View } from "./engine.js";

export function checkEmpty(
  check: CheckOf<"empty"> & Reporting,
  { layers, engine, units }: Context,
): Markers {
  return engine.mark(layers.get(check.layer), (polygons, polygon) => {
    const marker = markPolygon(polygons, polygon);
    if (check.reports === "area") marker.measured = marker.area! / units.perMicron ** 2;
    else if (check.reports) marker.measured = sideOf(marker.box, check.reports) / units.perMicron;
    return marker;
  });
}

export function checkSize(check: CheckOf<"size">, { layers, engine, units }: Context): Markers {
  const { perMicron } = units;
  return engine.mark(layers.get(check.layer), (polygons, polygon) => {
    if (!isRectangle(polygons, polygon)) return markPolygon(polygons, polygon);
    const box = polygons.boundsOf(polygon);
    const short = Math.min(box[2] - box[0], box[3] - box[1]);
    const long = Math.max(box[2] - box[0], box[3] - box[1]);
    if (short !== check.short) return markPolygon(polygons, polygon, short / perMicron);
    if (long === check.long) return undefined;
    return markPolygon(polygons, polygon, long / perMicron);
  });
}

export function checkLength(check: CheckOf<"maxLength">, context: Context): Markers {
  const { layers, engine, units } = context;
  return engine.mark(layers.get(check.layer), (polygons, polygon) => {
    const box = polygons.boundsOf(polygon);
    const length = Math.max(box[2] - box[0], box[3] - box[1]);
    if (length <= check.max) return undefined;
    return markPolygon(polygons, polygon, length / units.perMicron);
  });
}

export function checkRectangle(check: CheckOf<"rectangle">, { layers, engine }: Context): Markers {
  return engine.mark(layers.get(check.layer), (polygons, polygon) =>
    isRectangle(polygons, polygon) ? undefined : markPolygon(polygons, polygon),
  );
}

export function checkGrid(check: CheckOf<"grid">, context: Context): Markers {
  const { step } = check;
  function* find([region]: Region[], { x: dx, y: dy }: View): Markers {
    const { coordinates: c } = region!;
    for (let at = 0; at < c.length; at += 4) {
      const x = c[at]!;
      const y = c[at + 1]!;
      if (Math.abs(x + dx) % step !== 0 || Math.abs(y + dy) % step !== 0) {
        yield { box: [x, y, x, y] };
      }
    }
  }
  return context.search(check, { find, showsInClips: true });
}

export function checkAngle(check: CheckOf<"angle">, context: Context): Markers {
  function* find([region]: Region[]): Markers {
    if (region!.isManhattan) return;
    for (let edge = 0; edge < region!.count; edge++) {
      const segment = Segment.of(region!, edge);
      const isDiagonal = Math.abs(segment.dx) === Math.abs(segment.dy);
      if (segment.isSlanted && !(isDiagonal && check.degrees === 45)) {
        yield { box: segment.box };
      }
    }
  }
  return context.search(check, { find, showsInClips: true });
}
