import type { Box } from "../patterns/pattern.js";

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
