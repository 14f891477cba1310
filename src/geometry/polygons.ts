import { combine, fill } from "./boolean.js";
import { IntList } from "./records.js";
import type { Polygons, Region } from "./region.js";

/** The empty areas that a region surrounds. */
export function holesOf(region: Region): Region {
  const { coordinates: c, previous, polygons } = region;
  const onHull = new Uint8Array(region.count);
  const done = new Uint8Array(region.polygonCount);
  for (let vertex = 0; vertex < onHull.length; vertex++) {
    // The leftmost convex corner of a polygon is on its hull.
    if (done[polygons[vertex]!] || region.turnAt(vertex) <= 0) continue;
    done[polygons[vertex]!] = 1;
    for (let edge = vertex; !onHull[edge]; edge = previous[edge]!) onHull[edge] = 1;
  }
  const borders = new IntList();
  for (let edge = 0, at = 0; edge < onHull.length; edge++, at += 4) {
    if (!onHull[edge]) borders.push4(c[at + 2]!, c[at + 3]!, c[at]!, c[at + 1]!);
  }
  return combine(fill({ coordinates: borders.view() }, "positive"), "not", region);
}

/** For each polygon, 1 if it has a slanted edge. */
export function slantedPolygonsOf({ coordinates: c, polygons, polygonCount }: Region): Uint8Array {
  const slanted = new Uint8Array(polygonCount);
  for (let edge = 0, at = 0; edge < polygons.length; edge++, at += 4) {
    if (c[at] !== c[at + 2] && c[at + 1] !== c[at + 3]) slanted[polygons[edge]!] = 1;
  }
  return slanted;
}

/** Whether a polygon is a Manhattan rectangle: only that fills its bounding box. */
export function isRectangle(polygons: Polygons, polygon: number): boolean {
  const box = polygons.boundsOf(polygon);
  const area = polygons.doubleAreaOf(polygon);
  if (typeof area === "number") return area === 2 * (box[2] - box[0]) * (box[3] - box[1]);
  return area === 2n * BigInt(box[2] - box[0]) * BigInt(box[3] - box[1]);
}

/** x and y of each convex corner. */
export function convexCornersOf(region: Region): Int32Array {
  const points = new IntList();
  for (let vertex = 0; vertex < region.count; vertex++) {
    if (region.turnAt(vertex) <= 0) continue;
    points.push2(region.coordinates[4 * vertex]!, region.coordinates[4 * vertex + 1]!);
  }
  return points.view();
}
