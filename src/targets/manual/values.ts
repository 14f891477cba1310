// The value of a check, in microns and in lambda.

import Fraction from "fraction.js";
import { limitOf } from "../../ir/limits.js";
import type { Check, Deck } from "../../ir/types.js";
import { microns } from "../../ir/units.js";

const LAMBDA_DIGITS = 3;

const SIGNS = { "at least": "≥", "at most": "≤", exactly: "", "a multiple of": "" };

export function lengthText(deck: Deck, units: number, dimension: 1 | 2 = 1): string {
  return `${microns(deck, units, dimension)} um${dimension === 2 ? "2" : ""}`;
}

/** A value that the source does not give in lambda will not scale with it, and is in parentheses. */
export function valuesOf(deck: Deck, check: Check): { microns: string; lambda: string } {
  const limit = limitOf(check);
  if (!limit?.dimension) return { microns: "", lambda: "" };
  const { relation, amounts, dimension } = limit;
  const shown = (number: (units: number) => string, unit: string): string =>
    `${SIGNS[relation]} ${amounts.map(number).join(" × ")}${dimension === 2 ? ` ${unit}²` : ""}`.trim();
  const inMicrons = shown((units) => microns(deck, units, dimension), "µm");
  if (deck.lambda === undefined) return { microns: inMicrons, lambda: "" };

  const lambda = new Fraction(deck.lambda).pow(dimension);
  const inLambda = shown(
    (units) => new Fraction(units).div(lambda).round(LAMBDA_DIGITS).toString(),
    "λ",
  );
  return { microns: inMicrons, lambda: check.unit === "lambda" ? inLambda : `(${inLambda})` };
}
