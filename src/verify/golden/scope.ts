// Decides which technologies, variants, options and rules an expectation applies to.

import type { Deck } from "../../ir/types.js";
import { didYouMean } from "../../support/suggest.js";
import { listOf } from "../../support/text.js";
import type { YamlPath } from "../../support/yaml.js";
import type { Expectation } from "./expectation.js";

const NANOMETRES: Record<string, number> = { nm: 1, um: 1e3, μm: 1e3, mm: 1e6 };

/** Undefined if the expectation applies to the deck; otherwise what it is for. */
export function mismatchOf(
  { technology, variants, options = {} }: Expectation,
  deck: Deck,
): string | undefined {
  if (technology !== undefined && technology !== deck.technology) return `it is for ${technology}`;
  if (variants && !variants.some((pattern) => matches(pattern, deck.variant))) {
    return `it is for variant ${listOf(variants, "or")}`;
  }
  const given = new Map(Object.entries(deck.options));
  const differs = ([name, value]: [string, string]): boolean =>
    canonical(value) !== canonical(given.get(name) ?? "unset");
  const wanted = Object.entries(options)
    .filter(differs)
    .map((setting) => setting.join("="));
  return wanted.length > 0 ? `it needs ${listOf(wanted, "and")}` : undefined;
}

/** Whether an expectation is for another technology, as opposed to misspelling the name of this one. */
export function isForeign({ technology }: Expectation, deck: Deck): boolean {
  const letters = (name: string): string => name.normalize("NFKC").toLowerCase().replace(/\W/g, "");
  return technology !== undefined && letters(technology) !== letters(deck.technology);
}

function matches(pattern: string, name: string): boolean {
  const parts = pattern.split(/\*+/).map((part) => part.replace(/[^\w]/g, "\\$&"));
  return new RegExp(`^${parts.join(".*")}$`).test(name);
}

/** 0.20um, 0.2 µm and 200nm are one value. */
function canonical(value: string): string {
  const [, number, unit = ""] = /^(\d*\.?\d+)\s*(\S+)?$/.exec(value.normalize("NFKC")) ?? [];
  if (number === undefined) return /^(true|false)$/i.test(value) ? value.toLowerCase() : value;
  const scale = Object.hasOwn(NANOMETRES, unit) ? NANOMETRES[unit] : undefined;
  return `${(Number(number) * (scale ?? 1)).toPrecision(12)} ${scale ? "nm" : unit}`;
}

/** The deck with only the rules that the expectation speaks of. */
export function judgedBy(expectation: Expectation, deck: Deck): Deck {
  const { only } = expectation;
  only?.forEach((id, index) => requireRule(expectation, deck, id, ["only", index]));
  return only ? { ...deck, rules: deck.rules.filter(({ id }) => only.includes(id)) } : deck;
}

export function requireRule(expectation: Expectation, deck: Deck, id: string, at: YamlPath): void {
  const ids = deck.rules.map((rule) => rule.id);
  if (ids.includes(id)) return;
  const advice = `If the layout is for other runs, say so with "technology", "variants" or "options"`;
  const hint = didYouMean(id, ids);
  throw expectation.file.fault(
    at,
    `${deck.technology} ${deck.variant} has no rule "${id}"${hint ? `; ${hint}` : "."} ${advice}`,
  );
}
