// Finds the built-in checker's markers that show the same error as a marker of any engine.

import { boxIndex } from "../geometry/box-index.js";
import { grownBox } from "../geometry/boxes.js";
import type { Bbox, Violations } from "../ir/result.js";
import { boxOf, isSame } from "./waivers/boxes.js";

/**
 * Returns a function that gives the numbers of the markers with the same box or, if there is none, of
 * those that touch it, the most similar first. `slack` is one unit of the layout in picometres.
 */
export function counterpartsIn(
  own: Violations | undefined,
  slack: number,
): (bbox: Bbox) => number[] {
  const boxAt = (k: number): Bbox => boxOf(own!.shapeAt(k).bbox);
  const numbersAt = boxIndex(own?.length ?? 0, boxAt);
  return (bbox) => {
    const box = boxOf(bbox);
    const difference = (k: number): number =>
      boxAt(k).reduce((sum, value, side) => sum + Math.abs(value - box[side]!), 0);
    const touching = numbersAt(grownBox(box, slack));
    const equal = touching.filter((k) => isSame(boxAt(k), box));
    return (equal.length > 0 ? equal : touching).sort(
      (a, b) => difference(a) - difference(b) || a - b,
    );
  };
}
