import { oneLine } from "../support/text.js";
import type { Deck, Severity } from "./types.js";

/** Left, bottom, right and top in microns, in the coordinates of the top cell. */
export type Bbox = [number, number, number, number];

export interface Violation {
  rule: string;
  severity: Severity;
  bbox: Bbox;
  /** Which of the rule's checks fired, where the tool tells. */
  check?: number;
  /** What the tool measured, where it does: microns, square microns or a plain ratio. */
  measured?: number;
  /** The lowest cell that holds the marker, where the tool tells. */
  cell?: string;
}

export interface Unchecked {
  rule: string;
  reason: string;
}

/** What any engine found when it ran a deck on a layout. */
export interface Result {
  top: string;
  violations: Violation[];
  unchecked: Unchecked[];
  /** Remarks on the layout that belong to no rule. */
  notes: string[];
}

/** What a tool leaves unchecked, with what no tool can check: one entry a rule, in the rules' order. */
export function allUnchecked({ rules }: Deck, byTool: Unchecked[]): Unchecked[] {
  return rules.flatMap(({ id, unchecked }) => {
    const found = byTool.filter(({ rule }) => rule === id).map(({ reason }) => reason);
    const reasons = new Set(unchecked ? [unchecked, ...found] : found);
    return reasons.size > 0 ? { rule: id, reason: [...reasons].join("; ") } : [];
  });
}

/** Indented lines, on which rules that share a reason stand together. */
export function uncheckedLines(unchecked: Unchecked[]): string[] {
  const byReason = new Map<string, string[]>();
  for (const { rule, reason } of unchecked)
    byReason.set(reason, [...(byReason.get(reason) ?? []), rule]);
  return [...byReason].map(([reason, ids]) => `  ${ids.join(", ")}: ${oneLine(reason)}`);
}
