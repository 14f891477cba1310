// Boxes here are closed, may be lines or points, and are in whole picometres, so that sums are exact.

import type { Box } from "../../geometry/boxes.js";
import type { Bbox } from "../../ir/result.js";

export const PER_MICRON = 1e6;

export function boxOf(bbox: Bbox): Box {
  return [picometres(bbox[0]), picometres(bbox[1]), picometres(bbox[2]), picometres(bbox[3])];
}

export function picometres(microns: number): number {
  return Math.round(microns * PER_MICRON);
}

/** Whether no side of one box is more than `slack` from that of the other. */
export function isSame(a: Box, b: Box, slack = 0): boolean {
  return a.every((value, side) => Math.abs(value - b[side]!) <= slack);
}

/** Whether two boxes share more than a border of the first. A line or a point is all border. */
export function meets(box: Box, cover: Box): boolean {
  const along = (low: 0 | 1, high: 2 | 3): boolean =>
    box[low] === box[high]
      ? cover[low] <= box[low] && box[low] <= cover[high]
      : cover[low] < box[high] && box[low] < cover[high];
  return along(0, 2) && along(1, 3);
}

/** Whether the covers together hold all of a box. */
export function isCovered(box: Box, covers: Box[]): boolean {
  let rest = [box];
  // Row by row, few pieces are left at any time.
  for (const cover of covers.toSorted((a, b) => a[1] - b[1] || a[0] - b[0])) {
    rest = rest.flatMap((piece) => (meets(piece, cover) ? without(piece, cover) : [piece]));
    if (rest.some((piece) => piece[1] < cover[1])) return false;
  }
  return rest.length === 0;
}

function without([left, bottom, right, top]: Box, cover: Box): Box[] {
  const [low, high] = [Math.max(bottom, cover[1]), Math.min(top, cover[3])];
  const pieces: Box[] = [];
  if (bottom < low) pieces.push([left, bottom, right, low]);
  if (high < top) pieces.push([left, high, right, top]);
  if (left < cover[0]) pieces.push([left, low, cover[0], high]);
  if (cover[2] < right) pieces.push([cover[2], low, right, high]);
  return pieces;
}
