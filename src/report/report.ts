import {
  allUnchecked,
  type Result,
  type SortedResult,
  sortedResult,
  type Unchecked,
  type Violation,
} from "../ir/result.js";
import type { Deck, Rule } from "../ir/types.js";
import type { CheckReport } from "./published.js";
import type { Waiver, WaiverUse, WaiverResult } from "./waivers/waiver.js";

/** How many markers a report lists, unless the run says otherwise. */
export const MAX_MARKERS = 100_000;

export interface Run {
  tool: string;
  /** The layout's path as given. */
  layout: string;
  /** How many of the technology's rules were not asked for. */
  skipped: number;
  /** Set if groups were chosen or skipped. `note` says so in a sentence. */
  groups?: (NonNullable<CheckReport["groups"]> & { note: string }) | undefined;
  /** Whether the cell has shapes on a layer that the technology does not know, perhaps a mistyped one. */
  hasUnknownLayers?: boolean;
  /** The `OPTION=VALUE` arguments. */
  set: readonly string[];
  /** Errors that belong to no rule and have no marker. No waiver excuses them. */
  errors?: string[];
  /** Faults of the layout file, which count as warnings. A report adds its stale waivers. */
  warnings: string[];
  /** Set only if it was asked for. It may be Infinity. */
  maxMarkers?: number | undefined;
  /** Whether warnings and unchecked rules fail the run. */
  strict?: boolean | undefined;
}

export interface Finding {
  rule: Rule;
  /** All of its markers, listed or not. */
  count: number;
  /** How many of them are listed. */
  listed: number;
  /** The listed ones, from the bottom left. Each is made when it is asked for. */
  violations: Iterable<ListedViolation>;
}

export type ListedViolation = Violation & { waiver?: Waiver };

/** One run's findings, in the order in which every format lists them. */
export interface Report extends Run {
  deck: Deck;
  top: string;
  errors: string[];
  /** The rules with markers that are not waived. */
  findings: Finding[];
  /** The rules with waived markers. */
  waived: Finding[];
  waivers: WaiverUse[];
  unchecked: Unchecked[];
  notes: string[];
  summary: Record<"errors" | "warnings" | "unchecked" | "waived" | "unlisted", number>;
}

export function reportOf(
  deck: Deck,
  found: Result | SortedResult,
  run: Run,
  waiverResult?: WaiverResult,
): Report {
  const result = sortedResult(found);
  const { waivers = [], warnings: stale = [] } = waiverResult ?? {};
  const [standing, excused] = [false, true].map((isWaived) =>
    deck.rules.flatMap((rule) => groupOf(rule, result, isWaived, waiverResult)),
  ) as [Group[], Group[]];

  const room = run.maxMarkers ?? MAX_MARKERS;
  const findings = shareOut(standing, room - excused.length);
  const waived = shareOut(excused, room - listedIn(findings));

  const warnings = [...run.warnings, ...stale];
  const unchecked = allUnchecked(deck, result.unchecked);
  const summary = {
    errors: run.errors?.length ?? 0,
    warnings: warnings.length,
    unchecked: unchecked.length,
    waived: countIn(waived),
    unlisted: countIn([...findings, ...waived]) - listedIn([...findings, ...waived]),
  };
  for (const { rule, count } of findings) summary[`${rule.severity}s`] += count;
  const { top } = result;
  const notes = [
    ...(run.groups ? [run.groups.note] : []),
    ...result.notes,
    ...(waiverResult?.notes ?? []),
  ];
  return {
    errors: [],
    ...run,
    deck,
    top,
    findings,
    waived,
    waivers,
    unchecked,
    warnings,
    notes,
    summary,
  };
}

export function hasFailed({ summary, strict }: Report): boolean {
  return summary.errors + (strict ? summary.warnings + summary.unchecked : 0) > 0;
}

/** Nothing found, nothing excused, and nothing left out. */
export function isClean({ summary, skipped, hasUnknownLayers }: Report): boolean {
  const { errors, warnings, unchecked, waived } = summary;
  return errors + warnings + unchecked + waived + skipped === 0 && !hasUnknownLayers;
}

export function listedIn(findings: Finding[]): number {
  return findings.reduce((sum, { listed }) => sum + listed, 0);
}

/** Converts the listed markers of some findings, one at a time. */
export function* mapListed<T>(
  findings: Finding[],
  convert: (rule: Rule, violation: ListedViolation) => T,
): Iterable<T> {
  for (const { rule, violations } of findings)
    for (const each of violations) yield convert(rule, each);
}

function countIn(findings: Finding[]): number {
  return findings.reduce((sum, { count }) => sum + count, 0);
}

/** Either the waived markers of a rule, or all its others. */
interface Group {
  rule: Rule;
  count: number;
  at: (index: number) => ListedViolation;
}

function groupOf(
  rule: Rule,
  { byRule }: SortedResult,
  isWaived: boolean,
  waiverResult?: WaiverResult,
): Group[] {
  const all = byRule.get(rule.id);
  const waiverOf = waiverResult?.waiverOf.get(rule.id);
  if (!all) return [];
  if (!waiverOf) return isWaived ? [] : [{ rule, count: all.length, at: (k) => all.at(k) }];
  const members = new Int32Array(all.length);
  let count = 0;
  for (let k = 0; k < all.length; k++) if (waiverOf[k]! >= 0 === isWaived) members[count++] = k;
  const at = (index: number): ListedViolation => {
    const k = members[index]!;
    return isWaived ? { ...all.at(k), waiver: waiverResult!.waivers[waiverOf[k]!] } : all.at(k);
  };
  return count > 0 ? [{ rule, count, at }] : [];
}

/**
 * Divides the number of markers to list equally among the rules, and passes on what one does not
 * need. Each rule lists at least one.
 */
function shareOut(findings: Group[], room: number): Finding[] {
  const shares = new Map<Group, number>();
  for (const finding of findings.toSorted((a, b) => a.count - b.count)) {
    const equal = Math.floor(room / (findings.length - shares.size));
    const share = Math.min(finding.count, Math.max(1, equal));
    shares.set(finding, share);
    room -= share;
  }
  return findings.map((group) => sampleOf(group, shares.get(group)!));
}

/** Evenly spaced, since the first ones alone would make the rest of the layout look clean. */
function sampleOf({ rule, count, at }: Group, listed: number): Finding {
  function* sample(): Iterator<ListedViolation> {
    for (let k = 0; k < listed; k++) yield at(Math.floor((k * count) / listed));
  }
  return { rule, count, listed, violations: { [Symbol.iterator]: sample } };
}
