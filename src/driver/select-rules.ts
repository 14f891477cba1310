import type { Rule } from "../ir/types.js";
import { UserError } from "../support/errors.js";
import { matchesGlob } from "../support/glob.js";
import { didYouMean } from "../support/suggest.js";

/** A pattern that matches nothing is an error, since a typo would otherwise pass as clean. */
export function selectRules(rules: Rule[], lists: readonly string[]): Rule[] {
  if (lists.length === 0) throw new UserError("an empty list of patterns selects no rule");
  const ids = rules.map(({ id }) => id);
  const chosen = lists
    .flatMap((list) => list.split(","))
    .flatMap((item) => {
      const pattern = item.trim();
      const matching = ids.filter((id) => matchesGlob(id, pattern));
      if (matching.length > 0) return matching;
      const isSection = ids.some((id) => id.startsWith(`${pattern}.`));
      const hint = didYouMean(pattern, ids);
      const advice = isSection ? `; did you mean "${pattern}.*"?` : hint ? `; ${hint}` : "";
      throw new UserError(`no rule of this variant matches "${pattern}"${advice}`);
    });
  const wanted = new Set(chosen);
  return rules.filter(({ id }) => wanted.has(id));
}
