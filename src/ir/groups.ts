// Choosing rules by their groups, and saying what that leaves out.

import { UserError } from "../support/errors.js";
import { didYouMean } from "../support/suggest.js";
import { countOf, listOf, oneLine } from "../support/text.js";
import type { Rule } from "./types.js";

export interface GroupChoice {
  /** Only the rules that are in one of these groups. */
  group?: readonly string[] | undefined;
  /** None of the rules that are in one of these, even if `group` names them. */
  skipGroup?: readonly string[] | undefined;
}

/** In the order in which they first appear. */
export function groupsOf(rules: Rule[]): string[] {
  return [...new Set(rules.flatMap(({ groups = [] }) => groups))];
}

export function isChosen({ groups = [] }: Rule, { group, skipGroup }: GroupChoice): boolean {
  const isIn = (name: string): boolean => groups.includes(name);
  return (!group || group.some(isIn)) && !skipGroup?.some(isIn);
}

/** Refuses an unknown group and a choice that leaves nothing, since either could pass as clean. */
export function requireGroups(rules: Rule[], choice: GroupChoice): void {
  const known = groupsOf(rules);
  const names = [...(choice.group ?? []), ...(choice.skipGroup ?? [])];
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const all = known.length > 0 ? `the groups are ${listOf(known, "and")}` : "there are no groups";
    const hint = didYouMean(unknown, known) ?? all;
    throw new UserError(`no rule of this variant is in a group "${oneLine(unknown)}"; ${hint}`);
  }
  if (rules.length > 0 && !rules.some((rule) => isChosen(rule, choice)))
    throw new UserError("this choice of groups leaves no rule to check");
}

/** One sentence on the rules that a choice leaves out, or none if it names no group. */
export function skippedNotes(rules: Rule[], choice: GroupChoice): string[] {
  const named = (word: string, names: readonly string[] = []): string[] => {
    const distinct = [...new Set(names)];
    if (distinct.length === 0) return [];
    return [`${word} the group${distinct.length > 1 ? "s" : ""} ${listOf(distinct, "and")}`];
  };
  const reasons = [...named("outside", choice.group), ...named("in", choice.skipGroup)];
  const count = rules.filter((rule) => !isChosen(rule, choice)).length;
  return reasons.length > 0 ? [`skipped ${countOf(count, "rule")} ${reasons.join(", or ")}`] : [];
}
