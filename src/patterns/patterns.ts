import type { Deck, Rule } from "../ir/types.js";
import { Completer } from "./complete.js";
import { derive } from "./derive.js";
import type { Pattern } from "./pattern.js";

/** The patterns of some rules, in the rules' order. The same deck always gives the same ones. */
export function patternsOf(deck: Deck, rules: Rule[] = deck.rules): Pattern[] {
  const completer = new Completer(deck);
  return rules.flatMap((rule) =>
    rule.checks.flatMap((check, index) =>
      derive(completer, rule, check).map((pattern) => {
        const prefix = rule.checks.length > 1 ? `check ${index + 1}: ` : "";
        return { ...pattern, name: prefix + pattern.name };
      }),
    ),
  );
}
