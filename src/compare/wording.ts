// What the formats of `rulec compare` share.

import { describeRule } from "../ir/describe.js";
import { measureOf } from "../report/measure.js";
import { describeMeasure } from "../report/text.js";
import { countOf, listOf, oneLine } from "../support/text.js";
import { type Comparison, lackedIn } from "./compare.js";
import { type Difference, differs, type RuleComparison } from "./comparison.js";

export function titleOf({ deck, request, cells }: Comparison): string {
  const { layout, top } = cells[0]!;
  const subject =
    cells.length > 1 ? `${cells.length} cells` : `${layout.name}, cell ${layout.cells[top]!.name}`;
  const rules = [deck.technology, deck.variant, ...(request.set ?? [])].join(" ");
  return oneLine(`${subject}: ${rules} against ${listOf(request.deck, "and")}`);
}

export function totalsOf({
  rules,
}: Comparison): Record<"differing" | "both" | "onlyRulec" | "onlyDeck", number> {
  const sum = (count: (entry: RuleComparison) => number): number =>
    rules.reduce((total, entry) => total + count(entry), 0);
  return {
    differing: rules.filter(differs).length,
    both: sum(({ both }) => both),
    onlyRulec: sum(({ onlyRulec }) => onlyRulec.length),
    onlyDeck: sum(({ onlyDeck }) => onlyDeck.length),
  };
}

export function summaryOf(comparison: Comparison): string {
  const { differing, both, onlyRulec, onlyDeck } = totalsOf(comparison);
  const { notInDeck, notInRulec } = lackedIn(comparison);
  return (
    `${countOf(differing, "rule")} with differences: ${countOf(both, "marker")} found by both, ` +
    `${onlyRulec} only by rulec, ${onlyDeck} only by the deck; ` +
    `the deck lacks ${countOf(notInDeck.length, "rule")}, and rulec ${notInRulec.length}`
  );
}

/** The rules that either side has markers for, with those that differ first. */
export function markedRules({ rules }: Comparison): RuleComparison[] {
  return [...rules.filter(differs), ...rules.filter((entry) => !differs(entry) && entry.both > 0)];
}

export function remarkOf({ rule, categories, unchecked }: RuleComparison): string {
  if (!rule) return "not in the source";
  if (unchecked) return `unchecked in rulec: ${unchecked}`;
  return categories.size === 0 ? "not in the deck" : "";
}

export function descriptionOf({ rule }: RuleComparison): string {
  return rule ? describeRule(rule) : "";
}

/** Evenly spaced, since the first ones alone would make the rest of the layout look alike. */
export function sampleOf(differences: Difference[], most: number): Difference[] {
  const length = Math.min(most, differences.length);
  return Array.from(
    { length },
    (_, k) => differences[Math.floor((k * differences.length) / length)]!,
  );
}

/** Who found a marker, where, and what more is known of it. */
export function rowOf(
  { deck, cells }: Comparison,
  { id, rule }: RuleComparison,
  difference: Difference,
): string[] {
  const { cell, bbox, category } = difference;
  const violation = difference.violation?.();
  const measure = violation && measureOf(deck, rule!, violation);
  const { name } = cell.layout.cells[cell.top]!;
  const details = [
    measure && describeMeasure(measure),
    violation && violation.cell !== name && `in ${violation.cell}`,
    category !== undefined && category !== id && `"${category}"`,
  ];
  const where = cells.length > 1 ? ` of ${name} in ${cell.layout.name}` : "";
  return [
    violation ? "only rulec" : "only the deck",
    `(${bbox[0]}, ${bbox[1]}) to (${bbox[2]}, ${bbox[3]}) um${where}`,
    details.filter(Boolean).join(", "),
  ];
}

export function lackLines(comparison: Comparison): [heading: string, ids: string][] {
  const { notInDeck, notInRulec } = lackedIn(comparison);
  const lines: [string, string][] = [
    ["Rules that the deck has no category for", notInDeck.join(", ")],
    ["Rules of the deck that rulec does not check", notInRulec.join(", ")],
  ];
  return lines.filter(([, ids]) => ids !== "");
}
