import Fraction from "fraction.js";
import type { Deck } from "../../ir/types.js";
import { UNIT_PRECISION } from "../../layout/unit.js";
import { UserError } from "../../support/errors.js";

/** Steps in the unit that layout and rules share. A growth of under 5 steps closes no gap. */
const STEPS = 10;
const LARGEST_PRECISION = 1_000_000;

/** The rule file's database unit, called a step here, and lengths as it writes them. */
export class Scale {
  /** Units in a micron that make both the layout's coordinates and the rules' values whole. */
  readonly gridUnits: number;
  readonly precision: number;
  readonly layoutUnits: number;

  constructor(
    private readonly deck: Pick<Deck, "unitsPerMicron">,
    layoutUnits = deck.unitsPerMicron,
  ) {
    const fits = (units: number): boolean =>
      Math.abs(Math.round(units / layoutUnits) * layoutUnits - units) <= units * UNIT_PRECISION;
    let units = deck.unitsPerMicron;
    while (!fits(units)) {
      units += deck.unitsPerMicron;
      if (units * STEPS <= LARGEST_PRECISION) continue;
      const cause = `a layout with ${layoutUnits} units in a micron`;
      throw new UserError(`${cause} shares no PRECISION up to ${LARGEST_PRECISION} with the rules`);
    }
    this.gridUnits = units;
    this.precision = units * STEPS;
    this.layoutUnits = units / Math.round(units / layoutUnits);
  }

  /** `units` are the deck's, and may end in a half. */
  inSteps(units: number): number {
    return units * (this.precision / this.deck.unitsPerMicron);
  }

  /** In microns: so many units of the deck, and so many steps more. */
  length(units: number, steps = 0): string {
    return decimal(new Fraction(this.inSteps(units) + steps, this.precision).round(DIGITS));
  }

  steps(count: number): string {
    return this.length(0, count);
  }
}

const DIGITS = 15;

/** A ratio without a finite decimal is rounded so that the limit itself still passes. */
export function ratioText(numerator: number, denominator: number, bound: "min" | "max"): string {
  const ratio = new Fraction(numerator, denominator);
  return decimal(bound === "min" ? ratio.floor(DIGITS) : ratio.ceil(DIGITS));
}

function decimal(value: Fraction): string {
  return value.toString(DIGITS);
}
