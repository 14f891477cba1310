import Flatbush from "flatbush";
import type { Box } from "./boxes.js";

/** Finds the numbers of the boxes that overlap or touch a box. */
export function boxIndex(count: number, boxAt: (k: number) => Box): (box: Box) => number[] {
  if (count === 0) return () => [];
  const index = new Flatbush(count);
  for (let k = 0; k < count; k++) index.add(...boxAt(k));
  index.finish();
  return (box) => index.search(...box);
}

/** Finds the items that overlap or touch a box. */
export function searchIn<T extends { box: Box }>(items: T[]): (box: Box) => T[] {
  const numbersAt = boxIndex(items.length, (k) => items[k]!.box);
  return (box) => numbersAt(box).map((k) => items[k]!);
}
