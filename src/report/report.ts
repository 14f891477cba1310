import { allUnchecked, type Result, type Unchecked, type Violation } from "../ir/result.js";
import type { Deck, Rule } from "../ir/types.js";
import type { Waiver, WaiverUse, Waiving } from "./waivers/waiver.js";

/** How many markers a report lists, unless the run says otherwise. */
export const MAX_MARKERS = 100_000;

export interface Run {
  tool: string;
  /** The layout's path as given. */
  layout: string;
  /** How many of the technology's rules were not asked for. */
  skipped: number;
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
  /** The listed ones, from the bottom left. */
  violations: (Violation & { waiver?: Waiver })[];
}

/** One run's findings, in the order in which every format lists them. */
export interface Report extends Run {
  deck: Deck;
  top: string;
  /** The rules with markers that stand. */
  findings: Finding[];
  /** The rules with waived markers. */
  waived: Finding[];
  waivers: WaiverUse[];
  unchecked: Unchecked[];
  notes: string[];
  summary: Record<"errors" | "warnings" | "unchecked" | "waived" | "unlisted", number>;
}

export function reportOf(deck: Deck, result: Result, run: Run, waiving?: Waiving): Report {
  const { waivers = [], waiverOf, warnings: stale = [] } = waiving ?? {};
  const standing = findingsOf(deck, result.violations, (marker) => !waiverOf?.has(marker));
  const excused = findingsOf(deck, result.violations, (marker) => !!waiverOf?.has(marker));

  const room = run.maxMarkers ?? MAX_MARKERS;
  const findings = shareOut(standing, room - excused.length);
  const waived = shareOut(excused, room - listedIn(findings)).map((finding) => ({
    ...finding,
    violations: finding.violations.map((marker) => ({ ...marker, waiver: waiverOf!.get(marker) })),
  }));

  const warnings = [...run.warnings, ...stale];
  const unchecked = allUnchecked(deck, result.unchecked);
  const summary = {
    errors: run.errors?.length ?? 0,
    warnings: warnings.length,
    unchecked: unchecked.length,
    waived: waiverOf?.size ?? 0,
    unlisted: result.violations.length - listedIn(findings) - listedIn(waived),
  };
  for (const { rule, count } of findings) summary[`${rule.severity}s`] += count;
  const { top } = result;
  const notes = [...result.notes, ...(waiving?.notes ?? [])];
  return { ...run, deck, top, findings, waived, waivers, unchecked, warnings, notes, summary };
}

export function hasFailed({ summary, strict }: Report): boolean {
  return summary.errors + (strict ? summary.warnings + summary.unchecked : 0) > 0;
}

/** Nothing found, nothing excused, and nothing left out. */
export function isSpotless({ summary, skipped, hasUnknownLayers }: Report): boolean {
  const { errors, warnings, unchecked, waived } = summary;
  return errors + warnings + unchecked + waived + skipped === 0 && !hasUnknownLayers;
}

export function listedIn(findings: Finding[]): number {
  return findings.reduce((sum, { violations }) => sum + violations.length, 0);
}

function findingsOf(deck: Deck, all: Violation[], keep: (marker: Violation) => boolean): Finding[] {
  const byRule = new Map<string, Violation[]>(deck.rules.map(({ id }) => [id, []]));
  for (const violation of all) if (keep(violation)) byRule.get(violation.rule)!.push(violation);
  return deck.rules.flatMap((rule) => {
    const violations = byRule.get(rule.id)!.sort(byPlace);
    return violations.length > 0 ? { rule, count: violations.length, violations } : [];
  });
}

/** Rules get equal shares of the room, and pass on what they do not need. Each gets at least one. */
function shareOut(findings: Finding[], room: number): Finding[] {
  const shares = new Map<Finding, number>();
  for (const finding of findings.toSorted((a, b) => a.count - b.count)) {
    const equal = Math.floor(room / (findings.length - shares.size));
    const share = Math.min(finding.count, Math.max(1, equal));
    shares.set(finding, share);
    room -= share;
  }
  return findings.map((each) => ({
    ...each,
    violations: sampleOf(each.violations, shares.get(each)!),
  }));
}

/** Evenly spaced, since the first ones alone would make the rest of the layout look clean. */
function sampleOf<T>(items: T[], length: number): T[] {
  return Array.from({ length }, (_, k) => items[Math.floor((k * items.length) / length)]!);
}

function byPlace({ bbox: a }: Violation, { bbox: b }: Violation): number {
  return a[1] - b[1] || a[0] - b[0] || a[3] - b[3] || a[2] - b[2];
}
