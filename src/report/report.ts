import { allUnchecked, type Result, type Unchecked, type Violation } from "../ir/result.js";
import type { Deck, Rule } from "../ir/types.js";

export interface Run {
  tool: string;
  /** The layout's path as given. */
  layout: string;
  /** How many of the technology's rules were not asked for. */
  skipped: number;
  /** The `OPTION=VALUE` arguments. */
  set: readonly string[];
  /** Faults of the layout file, which count as warnings. */
  warnings: string[];
}

/** One run's findings, in the order in which every format lists them. */
export interface Report extends Run {
  deck: Deck;
  top: string;
  /** The rules that fired, each with its markers from the bottom left. */
  findings: { rule: Rule; violations: Violation[] }[];
  unchecked: Unchecked[];
  notes: string[];
  summary: { errors: number; warnings: number; unchecked: number };
}

export function reportOf(deck: Deck, result: Result, run: Run): Report {
  const byRule = new Map<string, Violation[]>(deck.rules.map(({ id }) => [id, []]));
  for (const violation of result.violations) byRule.get(violation.rule)!.push(violation);
  const findings = deck.rules
    .map((rule) => ({ rule, violations: byRule.get(rule.id)!.sort(byPlace) }))
    .filter(({ violations }) => violations.length > 0);

  const unchecked = allUnchecked(deck, result.unchecked);
  const summary = { errors: 0, warnings: run.warnings.length, unchecked: unchecked.length };
  for (const { rule, violations } of findings) summary[`${rule.severity}s`] += violations.length;
  return { ...run, deck, top: result.top, findings, unchecked, notes: result.notes, summary };
}

function byPlace({ bbox: a }: Violation, { bbox: b }: Violation): number {
  return a[1] - b[1] || a[0] - b[0] || a[3] - b[3] || a[2] - b[2];
}
