// What changed in meaning between two decks. docs/reference/diff.md describes it.

import type { Deck } from "../types.js";
import type { Side, Sides, Wording } from "./causes.js";
import { Keys, Meaning } from "./meaning.js";
import { ruleChanges, type RuleChange } from "./rules.js";
import { earlierNames, technologyChanges, type TechnologyChange } from "./technology.js";

export interface Difference {
  same: boolean;
  /** Counts of rules. */
  summary: Record<RuleChange["change"] | "unchanged", number>;
  rules: RuleChange[];
  technology: TechnologyChange[];
}

export function diffDecks(before: Deck, after: Deck, wordsOf: (deck: Deck) => Wording): Difference {
  const keys = new Keys();
  const sideOf = (deck: Deck): Side => {
    const meaning = new Meaning(deck, keys, earlierNames(before, deck));
    return { deck, meaning, words: wordsOf(deck) };
  };
  const sides: Sides = [sideOf(before), sideOf(after)];
  const rules = ruleChanges(sides);
  const technology = technologyChanges(sides);

  const summary = { added: 0, removed: 0, tighter: 0, looser: 0, changed: 0, unchanged: 0 };
  for (const { change } of rules) summary[change]++;
  summary.unchanged = after.rules.length - (rules.length - summary.removed);
  return { same: rules.length + technology.length === 0, summary, rules, technology };
}
