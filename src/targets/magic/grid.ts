import Fraction from "fraction.js";
import type { Deck } from "../../ir/types.js";
import { lengthsOf } from "../../ir/units.js";
import { magicPlanOf } from "./support.js";

const ANGSTROMS_PER_MICRON = 10_000;

export interface Grid {
  /** One step of Magic's grid, in database units of the deck. */
  step: Fraction;
  /** The script's working unit, which divides the step and every length in the rules. */
  unit: Fraction;
  /** The step as the tech file states it. */
  angstroms: number;
}

/** The manufacturing grid or, if Magic cannot state that, its least multiple that it can. */
export function editorGrid(deck: Deck): Grid {
  const angstroms = new Fraction(deck.grid * ANGSTROMS_PER_MICRON, deck.unitsPerMicron);
  const step = new Fraction(deck.grid).mul(angstroms.d);
  return { step, unit: commonUnit(deck, step), angstroms: Number(angstroms.n) };
}

/** The largest length that divides `step` and every length in the rules. */
export function commonUnit(deck: Deck, step: Fraction): Fraction {
  return lengthsOf(magicPlanOf(deck).plan).reduce((unit, length) => unit.gcd(length), step);
}
