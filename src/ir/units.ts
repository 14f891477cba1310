import Fraction from "fraction.js";
import type { Deck } from "./types.js";

/** A length in microns or, squared, an area in square microns, as a plain decimal. */
export function microns(deck: Deck, units: number, dimension: 1 | 2 = 1): string {
  return new Fraction(BigInt(units), BigInt(deck.unitsPerMicron) ** BigInt(dimension))
    .round(15)
    .toString();
}

/** `wider` and a maximum width shrink by half their value, which must be a whole working unit too. */
export function halvedLengths({ nodes, rules }: Deck): number[] {
  const checks = rules.flatMap((rule) => rule.checks);
  return [
    ...nodes.flatMap((node) => (node.op === "wider" ? node.than : [])),
    ...checks.flatMap((check) => (check.kind === "maxWidth" ? check.max : [])),
  ];
}
