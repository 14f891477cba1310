// Sums the evidence up into one status for each rule and tool, and decides whether the run failed.

import type { Deck, Rule } from "../ir/types.js";
import { groupBy } from "../support/group.js";
import { countOf } from "../support/text.js";
import type { Sheet } from "./sheets.js";
import { NO_RULE, type Evidence, type NotRun } from "./types.js";

export const STATUSES = ["agrees", "missed", "false-alarm", "unsupported", "untested"] as const;
export type Status = (typeof STATUSES)[number];

export interface Entry {
  rule: string;
  tool: string;
  status: Status;
  /** Why it is unsupported or untested. With any other status, what was not covered. */
  reason?: string;
  /** How many right verdicts of each kind. */
  fired: number;
  passed: number;
  /** The wrong verdicts: misses first, and other rules' patterns last. */
  findings: Evidence[];
}

/** One variant's entries, rule by rule and then tool by tool. */
export interface Matrix {
  deck: Deck;
  entries: Entry[];
  /** How many patterns there are, not counting their copies. */
  patterns: number;
  notes: string[];
  extras?: Extra[];
}

/** A category of an audited deck that flags legal layouts, and is no rule's check. */
export interface Extra {
  category: string;
  findings: Evidence[];
}

export interface Verification {
  tools: string[];
  notRun: NotRun[];
  /** The hand-written deck of an audit. */
  audited?: string;
  strict: boolean;
  notes: string[];
  /** Any warning fails a strict run. */
  warnings: string[];
  /** The file that `--patterns` wrote, and what is in it. */
  written?: { path: string; sheets: Sheet[] };
  matrices: Matrix[];
}

const ONLY_PERMITS = "it only permits something, so there is nothing to check";

export function entriesOf(deck: Deck, tools: string[], evidence: Evidence[]): Entry[] {
  const byRule = groupBy(evidence, ({ rule }) => rule);
  return deck.rules.flatMap((rule) => {
    const byTool = groupBy(byRule.get(rule.id) ?? [], ({ tool }) => tool);
    return tools.map((tool) => entryOf(rule, tool, byTool.get(tool) ?? []));
  });
}

export function extrasOf(evidence: Evidence[]): Extra[] {
  const alarms = evidence.filter(({ rule }) => rule === NO_RULE);
  return [...groupBy(alarms, ({ category }) => category!)].map(([category, findings]) => {
    return { category, findings };
  });
}

function entryOf(rule: Rule, tool: string, evidence: Evidence[]): Entry {
  const groups = groupBy(evidence, ({ outcome }) => outcome);
  const all = (outcome: Evidence["outcome"]): Evidence[] => groups.get(outcome) ?? [];
  const [fired, passed] = [all("fired").length, all("passed").length];
  const isOwn = ({ pattern }: Evidence): boolean => (pattern?.rule ?? rule.id) === rule.id;
  const alarms = all("false-alarm").filter(isOwn);
  const findings = [
    ...all("missed"),
    ...alarms,
    ...all("false-alarm").filter((one) => !isOwn(one)),
  ];
  const entry = (status: Status, reason?: string): Entry => {
    return { rule: rule.id, tool, status, ...(reason && { reason }), fired, passed, findings };
  };
  if (findings.length > 0) {
    // With both misses and false alarms, the status is the one with the higher rate on the rule's
    // own layouts.
    const missed = all("missed").length;
    return entry(missed > 0 && missed * passed >= alarms.length * fired ? "missed" : "false-alarm");
  }
  if (rule.checks.length === 0) return entry("unsupported", rule.unchecked ?? ONLY_PERMITS);

  const skipped = all("unsupported");
  const other = skipped.filter(({ cell }) => cell !== "slanted");
  const doubts = all("inconclusive");
  if (fired > 0 && passed > 0) {
    const isAlone = ({ pattern }: Evidence): boolean => pattern?.also.length === 0;
    const isProven = all("fired").some(isAlone);
    const hidden = doubts.filter((one) => one.pattern?.fires && (isAlone(one) || !isProven));
    const gaps = [
      rule.unchecked && `a part is not checked: ${rule.unchecked}`,
      // The usual gap has one wording, so that reports can list its rules together.
      skipped.some(({ cell }) => cell === "slanted") && "not checked at slanted edges",
      other[0] && `${countOf(other.length, "layout")} not checked: ${other[0].detail}`,
      hidden[0] && `${countOf(hidden.length, "layout")} not judged: ${hidden[0].detail}`,
    ];
    return entry("agrees", gaps.filter(Boolean).join("; "));
  }
  const gap = other[0] ?? (doubts.length > 0 ? undefined : skipped[0]);
  if (gap) return entry("unsupported", gap.detail);
  const lacking = fired > 0 ? "pass" : passed > 0 ? "fail" : "pass or fail";
  return entry(
    "untested",
    doubts.find(({ pattern }) => pattern?.fires === (fired === 0))?.detail ??
      `no layout shows it ${lacking}`,
  );
}

export function isWrong({ status }: Entry): boolean {
  return status === "missed" || status === "false-alarm";
}

/** Whether an entry fails the run. A rule that only permits leaves no gap, so it never does. */
export function fails(entry: Entry, strict: boolean): boolean {
  return isWrong(entry) || (strict && entry.status !== "agrees" && entry.reason !== ONLY_PERMITS);
}

export function countsOf(entries: Entry[]): Record<Status, number> {
  const byStatus = groupBy(entries, ({ status }) => status);
  const counts = STATUSES.map((status) => [status, byStatus.get(status)?.length ?? 0]);
  return Object.fromEntries(counts) as Record<Status, number>;
}

export function hasFailed({ matrices, strict, warnings }: Verification): boolean {
  const entries = matrices.flatMap((matrix) => matrix.entries);
  return (
    entries.some((entry) => fails(entry, strict)) ||
    matrices.some(({ extras }) => extras?.length) ||
    (strict && warnings.length > 0)
  );
}
