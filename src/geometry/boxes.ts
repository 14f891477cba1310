import { type IntList, sortRecords } from "./records.js";

/** Left, bottom, right and top. */
export type Box = [number, number, number, number];

/** Records of left, bottom, right, top and an id, sorted by left. */
export type Boxes = Int32Array;
export const BOX_STRIDE = 5;

export function sortBoxes(records: IntList): Boxes {
  return sortRecords(records.view(), BOX_STRIDE, 1);
}
