// A time counts only if the run gave the right markers.

import type { Deck } from "../src/ir/types.js";
import { toleranceOf, unmatched } from "../src/verify/golden/agreement.js";
import type { Planted } from "./layouts/part.js";

export interface Findings {
  violations: Planted[];
  unchecked: { rule: string }[];
}

/** A sentence for each rule on which two results differ. One need not find what it left unchecked. */
export function differences(deck: Deck, sides: [name: string, findings: Findings][]): string[] {
  return deck.rules.flatMap((rule) =>
    sides.flatMap(([name, own], side) => {
      const [otherName, other] = sides[1 - side]!;
      if (other.unchecked.some((gap) => gap.rule === rule.id)) return [];
      const [ours, theirs] = [own, other].map(({ violations }) =>
        violations.filter((each) => each.rule === rule.id),
      );
      const lone = unmatched(ours!, theirs!, toleranceOf(deck, rule));
      if (lone.length === 0) return [];
      return `rule ${rule.id} has ${lone.length} in ${name} but not in ${otherName}, as at ${lone[0]!.bbox.join(" ")}`;
    }),
  );
}

/** Only the filled block is drawn to meet density rules, and it breaks one on purpose. */
export function missedPlanted(deck: Deck, planted: Planted[], findings: Findings): string[] {
  const whole = deck.rules.filter(({ checks }) => checks.some(({ kind }) => kind === "density"));
  const isFilled = whole.some(({ id }) => planted.some(({ rule }) => rule === id));
  const rules = isFilled ? deck.rules : deck.rules.filter((rule) => !whole.includes(rule));
  return differences({ ...deck, rules }, [
    ["the planted faults", { violations: planted, unchecked: [] }],
    ["the markers", findings],
  ]);
}
