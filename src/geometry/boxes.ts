import { type IntList, sortRecords } from "./records.js";

/** Left, bottom, right and top. */
export type Box = [number, number, number, number];

/** Records of left, bottom, right, top and an id, sorted by left. */
export type Boxes = Int32Array;
export const BOX_STRIDE = 5;

export function sortBoxes(records: IntList): Boxes {
  return sortRecords(records.view(), BOX_STRIDE, 1);
}

/** The bounding box of points, given as x, y, x, y and so on. */
export function boxAround(points: ArrayLike<number>): Box {
  let left = Infinity;
  let bottom = Infinity;
  let right = -Infinity;
  let top = -Infinity;
  for (let at = 0; at < points.length; at += 2) {
    left = Math.min(left, points[at]!);
    right = Math.max(right, points[at]!);
    bottom = Math.min(bottom, points[at + 1]!);
    top = Math.max(top, points[at + 1]!);
  }
  return [left, bottom, right, top];
}

export function movedBox(box: Box, dx: number, dy: number): Box {
  return [box[0] + dx, box[1] + dy, box[2] + dx, box[3] + dy];
}

export function grownBox(box: Box, by: number): Box {
  return [box[0] - by, box[1] - by, box[2] + by, box[3] + by];
}

/** The box around two, of which the first may be missing. */
export function joinedBox(a: Box | undefined, b: Box): Box {
  if (!a) return b;
  return [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])];
}

/** Whether two boxes overlap or touch. */
export function boxesMeet(a: Box, b: Box): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}

export function boxHolds(outer: Box, inner: Box): boolean {
  return (
    outer[0] <= inner[0] && outer[1] <= inner[1] && inner[2] <= outer[2] && inner[3] <= outer[3]
  );
}

/** Whether the four vertices that start at `at` make a Manhattan rectangle. */
export function isBox(xy: ArrayLike<number>, at = 0): boolean {
  return xy[at] === xy[at + 2]
    ? xy[at + 3] === xy[at + 5] && xy[at + 4] === xy[at + 6] && xy[at + 7] === xy[at + 1]
    : xy[at + 1] === xy[at + 3] &&
        xy[at + 2] === xy[at + 4] &&
        xy[at + 5] === xy[at + 7] &&
        xy[at + 6] === xy[at];
}

/** Box `k` of a list that holds left, bottom, right and top of each. */
export function boxAt(boxes: Int32Array, k: number): Box {
  return [boxes[4 * k]!, boxes[4 * k + 1]!, boxes[4 * k + 2]!, boxes[4 * k + 3]!];
}
