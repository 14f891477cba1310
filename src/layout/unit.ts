import Fraction from "fraction.js";
import type { Layout } from "./model.js";

/** A file stores its unit as a float, which some writers get right to only this share. */
export const UNIT_PRECISION = 1e-9;

/** The layout's database unit, as the simplest fraction of another unit. */
export function unitIn(unitsPerMicron: number, layout: Layout): Fraction {
  const ratio = unitsPerMicron / layout.unitsPerMicron;
  let [numerator, denominator, lastNumerator, lastDenominator] = [1, 0, 0, 1];
  // A continued fraction, cut off once it is close enough.
  for (let rest = ratio; ; rest = 1 / (rest - Math.floor(rest))) {
    const whole = Math.floor(rest);
    [numerator, lastNumerator] = [whole * numerator + lastNumerator, numerator];
    [denominator, lastDenominator] = [whole * denominator + lastDenominator, denominator];
    if (!(Math.abs(numerator / denominator - ratio) > ratio * UNIT_PRECISION)) {
      return new Fraction(numerator, denominator);
    }
  }
}
