import { type IntList, sortRecords } from "./records.js";

/** Left, bottom, right and top. */
export type Box = [number, number, number, number];

/** Records of left, bottom, right, top and an id, sorted by left. */
export type Boxes = Int32Array;
export const BOX_STRIDE = 5;

export function sortBoxes(records: IntList): Boxes {
  return sortRecords(records.view(), BOX_STRIDE, 1);
}

/** `points` holds x and y of each. */
export function boxAround(points: ArrayLike<number>): Box {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = 0; at < points.length; at += 2) {
    left = Math.min(left, points[at]!);
    right = Math.max(right, points[at]!);
    bottom = Math.min(bottom, points[at + 1]!);
    top = Math.max(top, points[at + 1]!);
  }
  return [left, bottom, right, top];
}
