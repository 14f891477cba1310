// Checks of single polygons, edges and vertices.

import { rectanglesOf } from "../geometry/polygons.js";
import { Segment } from "../geometry/segment.js";
import { type CheckOf, type Context, type Marker, markPolygons } from "./context.js";
import { doubleArea } from "./units.js";

export function checkArea(check: CheckOf<"area">, { layers, units }: Context): Marker[] {
  const region = layers.get(check.layer);
  const limit = doubleArea(check.area, units);
  const area = (polygon: number): number | bigint => region.doubleAreaOf(polygon);
  return markPolygons(
    region,
    (polygon) => (check.bound === "min" ? area(polygon) < limit : area(polygon) > limit),
    (polygon) => Number(area(polygon)) / (2 * units.perMicron ** 2),
  );
}

export function checkSize(check: CheckOf<"size">, { layers, units }: Context): Marker[] {
  const region = layers.get(check.layer);
  const isRectangle = rectanglesOf(region);
  const wrongSide = (polygon: number): number | undefined => {
    const box = region.boundsOf(polygon);
    const short = Math.min(box[2] - box[0], box[3] - box[1]);
    const long = Math.max(box[2] - box[0], box[3] - box[1]);
    if (short !== check.short * units.perDeckUnit) return short / units.perMicron;
    return long !== check.long * units.perDeckUnit ? long / units.perMicron : undefined;
  };
  return markPolygons(
    region,
    (polygon) => !isRectangle[polygon] || wrongSide(polygon) !== undefined,
    (polygon) => (isRectangle[polygon] ? wrongSide(polygon) : undefined),
  );
}

export function checkLength(check: CheckOf<"maxLength">, { layers, units }: Context): Marker[] {
  const region = layers.get(check.layer);
  const length = (polygon: number): number => {
    const box = region.boundsOf(polygon);
    return Math.max(box[2] - box[0], box[3] - box[1]);
  };
  return markPolygons(
    region,
    (polygon) => length(polygon) > check.max * units.perDeckUnit,
    (polygon) => length(polygon) / units.perMicron,
  );
}

export function checkRectangle(check: CheckOf<"rectangle">, { layers }: Context): Marker[] {
  const region = layers.get(check.layer);
  const isRectangle = rectanglesOf(region);
  return markPolygons(region, (polygon) => !isRectangle[polygon]);
}

export function checkGrid(check: CheckOf<"grid">, { layers, units }: Context): Marker[] {
  const { coordinates: c } = layers.get(check.layer);
  const step = check.step * units.perDeckUnit;
  const markers: Marker[] = [];
  for (let at = 0; at < c.length; at += 4) {
    const x = c[at]!;
    const y = c[at + 1]!;
    if (Math.abs(x) % step !== 0 || Math.abs(y) % step !== 0) markers.push({ box: [x, y, x, y] });
  }
  return markers;
}

export function checkAngle(check: CheckOf<"angle">, { layers }: Context): Marker[] {
  const region = layers.get(check.layer);
  const markers: Marker[] = [];
  if (region.isManhattan) return markers;
  for (let edge = 0; edge < region.count; edge++) {
    const segment = Segment.of(region, edge);
    const isDiagonal = Math.abs(segment.dx) === Math.abs(segment.dy);
    if (segment.isSlanted && !(isDiagonal && check.degrees === 45)) {
      markers.push({ box: segment.box });
    }
  }
  return markers;
}
