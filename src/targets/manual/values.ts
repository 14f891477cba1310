// The value of a check, in microns and in lambda.

import Fraction from "fraction.js";
import type { Check, Deck } from "../../ir/types.js";
import { microns } from "../../ir/units.js";

const LAMBDA_DIGITS = 3;

interface Measure {
  relation: "≥" | "≤" | "";
  /** In database units. */
  amounts: number[];
  dimension: 1 | 2;
}

export function lengthText(deck: Deck, units: number, dimension: 1 | 2 = 1): string {
  return `${microns(deck, units, dimension)} um${dimension === 2 ? "2" : ""}`;
}

/** A value that the source does not give in lambda will not scale with it, and is in parentheses. */
export function valuesOf(deck: Deck, check: Check): { microns: string; lambda: string } {
  const measure = measureOf(check);
  if (!measure) return { microns: "", lambda: "" };
  const { relation, amounts, dimension } = measure;
  const shown = (number: (units: number) => string, unit: string): string =>
    `${relation} ${amounts.map(number).join(" × ")}${dimension === 2 ? ` ${unit}²` : ""}`.trim();
  const inMicrons = shown((units) => microns(deck, units, dimension), "µm");
  if (deck.lambda === undefined) return { microns: inMicrons, lambda: "" };

  const lambda = new Fraction(deck.lambda).pow(dimension);
  const inLambda = shown(
    (units) => new Fraction(units).div(lambda).round(LAMBDA_DIGITS).toString(),
    "λ",
  );
  return { microns: inMicrons, lambda: check.unit === "lambda" ? inLambda : `(${inLambda})` };
}

function measureOf(check: Check): Measure | undefined {
  switch (check.kind) {
    case "width":
    case "space":
    case "separation":
    case "partSpace":
    case "netSpace":
    case "enclosure":
    case "oppositeEnclosure":
    case "extension":
      return { relation: "≥", amounts: [check.min], dimension: 1 };
    case "maxWidth":
    case "maxLength":
      return { relation: "≤", amounts: [check.max], dimension: 1 };
    case "area":
      return { relation: check.bound === "min" ? "≥" : "≤", amounts: [check.area], dimension: 2 };
    case "size":
      return { relation: "", amounts: [check.short, check.long], dimension: 1 };
    case "grid":
      return { relation: "", amounts: [check.step], dimension: 1 };
    // A space of zero lowers to this, and only then has it a unit.
    case "empty":
      return check.unit && { relation: "≥", amounts: [0], dimension: 1 };
    case "density":
    case "antenna":
    case "angle":
    case "rectangle":
      return undefined;
  }
}
