// Checks of single polygons, edges and vertices.

import { isRectangle } from "../geometry/polygons.js";
import type { Region } from "../geometry/region.js";
import { Segment } from "../geometry/segment.js";
import { type CheckOf, type Context, markPolygon } from "./context.js";
import type { Marker, View } from "./plane.js";
import { doubleArea } from "./units.js";

export function checkArea(check: CheckOf<"area">, { layers, plane, units }: Context): Marker[] {
  const limit = doubleArea(check.area, units);
  return plane.mark(layers.get(check.layer), (polygons, polygon) => {
    const area = polygons.doubleAreaOf(polygon);
    if (check.bound === "min" ? area >= limit : area <= limit) return undefined;
    return markPolygon(polygons, polygon, Number(area) / (2 * units.perMicron ** 2));
  });
}

export function checkSize(check: CheckOf<"size">, { layers, plane, units }: Context): Marker[] {
  const { perDeckUnit, perMicron } = units;
  return plane.mark(layers.get(check.layer), (polygons, polygon) => {
    if (!isRectangle(polygons, polygon)) return markPolygon(polygons, polygon);
    const box = polygons.boundsOf(polygon);
    const short = Math.min(box[2] - box[0], box[3] - box[1]);
    const long = Math.max(box[2] - box[0], box[3] - box[1]);
    if (short !== check.short * perDeckUnit) return { box, measured: short / perMicron };
    return long !== check.long * perDeckUnit ? { box, measured: long / perMicron } : undefined;
  });
}

export function checkLength(check: CheckOf<"maxLength">, context: Context): Marker[] {
  const { layers, plane, units } = context;
  return plane.mark(layers.get(check.layer), (polygons, polygon) => {
    const box = polygons.boundsOf(polygon);
    const length = Math.max(box[2] - box[0], box[3] - box[1]);
    if (length <= check.max * units.perDeckUnit) return undefined;
    return { box, measured: length / units.perMicron };
  });
}

export function checkRectangle(check: CheckOf<"rectangle">, { layers, plane }: Context): Marker[] {
  return plane.mark(layers.get(check.layer), (polygons, polygon) =>
    isRectangle(polygons, polygon) ? undefined : markPolygon(polygons, polygon),
  );
}

export function checkGrid(check: CheckOf<"grid">, { layers, plane, units }: Context): Marker[] {
  const step = check.step * units.perDeckUnit;
  const find = ([region]: Region[], { x: dx, y: dy }: View): Marker[] => {
    const { coordinates: c } = region!;
    const markers: Marker[] = [];
    for (let at = 0; at < c.length; at += 4) {
      const x = c[at]!;
      const y = c[at + 1]!;
      if (Math.abs(x + dx) % step !== 0 || Math.abs(y + dy) % step !== 0) {
        markers.push({ box: [x, y, x, y] });
      }
    }
    return markers;
  };
  const subjects = [layers.get(check.layer)];
  return plane.search({ layers: subjects, reach: 0, find, showsInCutouts: true, period: step });
}

export function checkAngle(check: CheckOf<"angle">, { layers, plane }: Context): Marker[] {
  const find = ([region]: Region[]): Marker[] => {
    const markers: Marker[] = [];
    if (region!.isManhattan) return markers;
    for (let edge = 0; edge < region!.count; edge++) {
      const segment = Segment.of(region!, edge);
      const isDiagonal = Math.abs(segment.dx) === Math.abs(segment.dy);
      if (segment.isSlanted && !(isDiagonal && check.degrees === 45)) {
        markers.push({ box: segment.box });
      }
    }
    return markers;
  };
  return plane.search({ layers: [layers.get(check.layer)], reach: 0, find, showsInCutouts: true });
}
