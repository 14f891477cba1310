import Fraction from "fraction.js";
import type { Deck } from "./types.js";

/** A length in microns or, squared, an area in square microns, as a plain decimal. */
export function microns(deck: Deck, units: number, dimension: 1 | 2 = 1): string {
  return new Fraction(BigInt(units), BigInt(deck.unitsPerMicron) ** BigInt(dimension))
    .round(15)
    .toString();
}
