import { boxAround } from "../geometry/boxes.js";
import type { Shape } from "../ir/types.js";
import type { Box } from "../patterns/pattern.js";

export function boundsOf(shapes: Shape[]): Box {
  return boxAround(shapes.flatMap(({ points }) => points));
}

export function holds(outer: Box, inner: Box): boolean {
  return (
    outer[0] <= inner[0] && outer[1] <= inner[1] && inner[2] <= outer[2] && inner[3] <= outer[3]
  );
}

/** The distance between two boxes; 0 if they touch. */
export function gapBetween(a: Box, b: Box): number {
  return Math.hypot(Math.max(0, a[0] - b[2], b[0] - a[2]), Math.max(0, a[1] - b[3], b[1] - a[3]));
}

export function inMicrons(box: Box, unitsPerMicron: number): Box {
  return box.map((value) => value / unitsPerMicron + 0) as Box;
}

/** Rounded outwards, but not for the error of a decimal fraction. */
export function inUnits(box: Box, unitsPerMicron: number): Box {
  return box.map((value, i) => {
    const units = Math.round(value * unitsPerMicron * 1024) / 1024;
    return i < 2 ? Math.floor(units) : Math.ceil(units);
  }) as Box;
}
