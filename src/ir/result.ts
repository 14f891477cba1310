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
  /** The lowest cell that holds the marker. An outside tool's runner leaves it to the driver. */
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

/** What tells a violation from another in the same box. Lengths are in microns. */
export interface MarkerShape extends Pick<Violation, "bbox" | "check" | "measured"> {
  /** Of the polygon that is marked. */
  area?: number;
  /** x and y of the ends of the two edges of a gap, if one is slanted. */
  edges?: number[];
}

/** One rule's violations, from the bottom left. There may be millions, so each is made when asked for. */
export interface Violations {
  readonly length: number;
  at(index: number): Violation;
  /** It is quicker than `at`, as it does not look for the cell. */
  shapeAt(index: number): MarkerShape;
}

/** A result as reports and waivers read it. */
export interface SortedResult extends Omit<Result, "violations"> {
  /** By the ids of the rules that fired. */
  byRule: Map<string, Violations>;
}

export function sortedResult(result: Result | SortedResult): SortedResult {
  if ("byRule" in result) return result;
  const { violations, ...rest } = result;
  const lists = new Map<string, Violation[]>();
  for (const violation of violations) {
    if (!lists.has(violation.rule)) lists.set(violation.rule, []);
    lists.get(violation.rule)!.push(violation);
  }
  const byRule = new Map<string, Violations>();
  for (const [rule, list] of lists) {
    list.sort(
      ({ bbox: a }, { bbox: b }) => a[1] - b[1] || a[0] - b[0] || a[3] - b[3] || a[2] - b[2],
    );
    const at = (index: number): Violation => list[index]!;
    byRule.set(rule, { length: list.length, at, shapeAt: at });
  }
  return { ...rest, byRule };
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
