// Converts boxes between microns, database units and polygon outlines.

import type { Shapes } from "../layout/model.js";
import type { Box } from "../patterns/pattern.js";

export function inMicrons(box: Box, unitsPerMicron: number): Box {
  return box.map((value) => value / unitsPerMicron + 0) as Box;
}

/** Rounds outwards, but ignores the floating-point error of a decimal fraction. */
export function inUnits(box: Box, unitsPerMicron: number): Box {
  return box.map((value, i) => {
    const units = Math.round(value * unitsPerMicron * 1024) / 1024;
    return i < 2 ? Math.floor(units) : Math.ceil(units);
  }) as Box;
}

export function outlineOf([left, bottom, right, top]: Box): number[] {
  return [left, bottom, right, bottom, right, top, left, top];
}

/** The vertices of each of a layer's shapes, boxes first. */
export function outlinesOf({ boxes, points, starts }: Shapes): number[][] {
  const boxAt = (k: number): Box => [...boxes.subarray(4 * k, 4 * k + 4)] as Box;
  return [
    ...Array.from({ length: boxes.length / 4 }, (_, k) => outlineOf(boxAt(k))),
    ...Array.from(starts.subarray(1), (end, k) => [...points.subarray(starts[k], end)]),
  ];
}
