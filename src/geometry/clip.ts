// Clips regions to a box. Each point of an outline is moved to the nearest point of the box, which
// keeps the winding numbers inside the box and makes them zero outside.

import { fill, fillCorners } from "./boolean.js";
import type { Box } from "./boxes.js";
import { CORNER_STRIDE } from "./events.js";
import { Scratch } from "./memory.js";
import { IntList, sortRecords } from "./records.js";
import { type PlacedRegion, Region } from "./region.js";

/** Thrown where cutting geometry apart would change how it is rounded. */
export class Inexact extends Error {}

/** Joins regions that do not overlap, and clips them to a box. */
export function clipToBox(parts: readonly PlacedRegion[], box: Box): Region {
  const corners = cornerList;
  corners.length = 0;
  const edges = new IntList();
  // One region that needs no cutting needs no sorting either.
  let whole: PlacedRegion | undefined;
  for (const part of parts) {
    const { region, x, y } = part;
    const extent = region.extent();
    if (!extent) continue;
    const [left, bottom, right, top] = [box[0] - x, box[1] - y, box[2] - x, box[3] - y];
    if (extent[0] >= right || extent[2] <= left || extent[1] >= top || extent[3] <= bottom)
      continue;
    const fits = extent[0] >= left && extent[2] <= right && extent[1] >= bottom && extent[3] <= top;
    if (fits && !whole) whole = part;
    else if (region.isManhattan) addCorners(corners, region, x, y, box);
    else addEdges(edges, part, box);
  }
  if (whole?.x === 0 && whole.y === 0 && corners.length + edges.length === 0) return whole.region;
  if (edges.length > 0 || (whole && !whole.region.isManhattan)) {
    if (whole) addEdges(edges, whole, box);
    return fill({ coordinates: edges.view(), corners: corners.view() }, "positive");
  }
  const sorted = sortRecords(corners.view(), CORNER_STRIDE, 2);
  if (!whole) return fillCorners(sorted, sorted.length);
  const events = eventSpace.take(sorted.length + CORNER_STRIDE * whole.region.count);
  return fillCorners(events, merge(whole.region.coordinates, whole.x, whole.y, sorted, events));
}

const cornerList = new IntList(1024);
const eventSpace = new Scratch();

/** Adds the events of a clipped Manhattan region, but skips most that would cancel on the box. */
function addCorners(corners: IntList, region: Region, dx: number, dy: number, box: Box): void {
  const { coordinates: c, previous } = region;
  const left = box[0] - dx;
  const bottom = box[1] - dy;
  const right = box[2] - dx;
  const top = box[3] - dy;
  // Vertices are sorted by x, so those beyond the left or the right side can be skipped, whichever
  // are more. An edge that leads there is handled at its other end.
  const [start, stop] = [region.countBefore(left + 1), region.countBefore(right)];
  const skipsLeft = start > region.count - stop;
  // These sum the weights that the current column puts on the box's bottom and top.
  let column = left;
  let low = 0;
  let high = 0;
  let farLow = 0;
  let farHigh = 0;
  const end = skipsLeft ? c.length : 4 * stop;
  for (let at = skipsLeft ? 4 * start : 0; at <= end; at += 4) {
    const x = at < end ? c[at]! : right;
    const clamped = x < left ? left : x > right ? right : x;
    if (clamped !== column || at === end) {
      if (low !== 0) corners.push3(column + dx, bottom + dy, low);
      if (high !== 0) corners.push3(column + dx, top + dy, high);
      farLow -= low;
      farHigh -= high;
      if (at === end) break;
      low = high = 0;
      column = clamped;
    }
    const y = c[at + 1]!;
    const weight = c[at + 3] === y ? 1 : -1;
    if (y <= bottom) low += weight;
    else if (y >= top) high += weight;
    else {
      const other = weight > 0 ? c[at + 2]! : c[4 * previous[at >> 2]!]!;
      // An edge with both ends past one side is no part of the box.
      if ((x <= left && other <= left) || (x >= right && other >= right)) continue;
      corners.push3(clamped + dx, y + dy, weight);
      if (skipsLeft ? other <= left : other >= right) {
        corners.push3((skipsLeft ? left : right) + dx, y + dy, -weight);
      }
    }
  }
  const far = (skipsLeft ? left : right) + dx;
  if (farLow !== 0) corners.push3(far, bottom + dy, farLow);
  if (farHigh !== 0) corners.push3(far, top + dy, farHigh);
}

/** Merges a region's vertices with sorted events into `out`, and returns the length written. */
function merge(c: Int32Array, dx: number, dy: number, other: Int32Array, out: Int32Array): number {
  let end = 0;
  let next = 0;
  for (let at = 0; at < c.length; at += 4) {
    const x = c[at]! + dx;
    const y = c[at + 1]! + dy;
    while (next < other.length && (other[next] === x ? other[next + 1]! < y : other[next]! < x)) {
      out[end++] = other[next++]!;
      out[end++] = other[next++]!;
      out[end++] = other[next++]!;
    }
    out[end++] = x;
    out[end++] = y;
    out[end++] = c[at + 3] === c[at + 1] ? 1 : -1;
  }
  while (next < other.length) out[end++] = other[next++]!;
  return end;
}

function addEdges(edges: IntList, { region, x, y }: PlacedRegion, box: Box): void {
  const { coordinates: c } = region;
  const path = new IntList();
  for (let at = 0; at < c.length; at += 4) {
    path.length = 0;
    pushClamped(path, c[at]! + x, c[at + 1]! + y, box);
    clampEdge(path, c[at]! + x, c[at + 1]! + y, c[at + 2]! + x, c[at + 3]! + y, box);
    const { data: p } = path;
    for (let k = 2; k < path.length; k += 2) {
      // The sweep needs a vertical edge only where a slanted edge crosses it, and none does here.
      if (p[k] !== p[k - 2]) edges.push4(p[k - 2]!, p[k - 1]!, p[k]!, p[k + 1]!);
    }
  }
}

/** Clamps an edge into the box, and adds its points to `path`, except for the first. */
export function clampEdge(
  path: IntList,
  x1: number,
  y1: number,
  x2: number,
  y2: number,
  box: Box,
): void {
  if (x1 !== x2 && y1 !== y2) {
    const [dx, dy] = [Math.abs(x2 - x1), Math.abs(y2 - y1)];
    const [stepX, stepY] = [Math.sign(x2 - x1), Math.sign(y2 - y1)];
    // How far along each axis it enters and leaves the range of the box.
    const [inX, outX] = stepX > 0 ? [box[0] - x1, box[2] - x1] : [x1 - box[2], x1 - box[0]];
    const [inY, outY] = stepY > 0 ? [box[1] - y1, box[3] - y1] : [y1 - box[3], y1 - box[1]];
    const isBeside = inX >= dx || outX <= 0 || inY >= dy || outY <= 0;
    const isWithin = inX <= 0 && outX >= dx && inY <= 0 && outY >= dy;
    if (!isBeside && !isWithin) {
      if (dx !== dy) throw new Inexact("an edge at an odd angle would be cut");
      for (const t of [inX, outX, inY, outY].sort((a, b) => a - b)) {
        if (t > 0 && t < dx) pushClamped(path, x1 + stepX * t, y1 + stepY * t, box);
      }
    }
  }
  pushClamped(path, x2, y2, box);
}

function pushClamped(path: IntList, x: number, y: number, box: Box): void {
  path.push2(Math.min(Math.max(x, box[0]), box[2]), Math.min(Math.max(y, box[1]), box[3]));
}

/**
 * An edge is exact if it is Manhattan, or at 45 degrees with an even x + y. Two exact edges can
 * cross only at whole coordinates.
 */
export function isExactEdge(x1: number, y1: number, x2: number, y2: number): boolean {
  if (x1 === x2 || y1 === y2) return true;
  return Math.abs(x2 - x1) === Math.abs(y2 - y1) && ((x1 + y1) & 1) === 0;
}

/** Whether all edges are exact, so that booleans with other exact regions round nothing. */
export function isExact({ coordinates: c, isManhattan }: Region): boolean {
  for (let at = 0; !isManhattan && at < c.length; at += 4) {
    if (!isExactEdge(c[at]!, c[at + 1]!, c[at + 2]!, c[at + 3]!)) return false;
  }
  return true;
}

/** Whether all slanted edges lie strictly inside a box. */
export function slantsWithin({ coordinates: c, isManhattan }: Region, box: Box): boolean {
  for (let at = 0; !isManhattan && at < c.length; at += 4) {
    if (c[at] === c[at + 2] || c[at + 1] === c[at + 3]) continue;
    if (!isInside(c[at]!, c[at + 1]!, box) || !isInside(c[at + 2]!, c[at + 3]!, box)) return false;
  }
  return true;
}

export function isInside(x: number, y: number, box: Box): boolean {
  return x > box[0] && x < box[2] && y > box[1] && y < box[3];
}
