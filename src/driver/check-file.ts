// Checks a layout file with any engine, applies the waivers, and returns the report.

import { boundaryWarnings } from "../checker/boundary.js";
import type { CheckOptions } from "../checker/check.js";
import { type GroupChoice, isChosen, requireGroups, skippedNotes } from "../ir/groups.js";
import { type SortedResult, sortedResult, type Violations } from "../ir/result.js";
import type { Deck, Rule } from "../ir/types.js";
import { flatTotals } from "../layout/flatten.js";
import { layerLabel, type CellIndex, type Layout } from "../layout/model.js";
import { matchLayers, NothingToCheck, type Ownership } from "../layout/ownership.js";
import { readLayout } from "../layout/read.js";
import { chooseTop, topCells } from "../layout/top.js";
import { warningsUnder } from "../layout/warnings.js";
import { type Report, reportOf, type Run } from "../report/report.js";
import type { CheckedLayout as RuleChecker } from "../report/waivers/judge.js";
import type { Waiver, WaiverResult } from "../report/waivers/waiver.js";
import { UserError } from "../support/errors.js";
import { listOf } from "../support/text.js";
import { loadTool, type ToolName } from "../targets/registry.js";
import { selectRules } from "./select-rules.js";

export interface CheckRequest extends CheckOptions, GroupChoice {
  tool?: "builtin" | ToolName;
  /** Patterns of the ids of the rules to run. */
  rules?: readonly string[];
  /** The path of a waiver file. */
  waivers?: string;
  maxMarkers?: number;
  strict?: boolean;
  /** Whether each layer that has shapes and is unknown to the technology is an error. */
  strictLayers?: boolean;
  /** The `OPTION=VALUE` arguments that the deck was compiled with, for the report to show. */
  set?: readonly string[];
}

/** The layout as rulec read it. */
type CheckedLayout = RuleChecker & Ownership;

export type CellReport = Report & { subject: CheckedLayout };

/** What every cell of a run is checked with. */
export interface CheckSetup {
  request: CheckRequest;
  /** It has only the rules that were chosen. */
  deck: Deck;
  waivers: Waiver[] | undefined;
  selection: Pick<Run, "skipped" | "groups">;
}

export interface CheckedCell {
  subject: CheckedLayout;
  result: SortedResult;
  waiverResult: WaiverResult | undefined;
}

/**
 * Checks a layout with any engine, and prints nothing. rulec always reads the layout too, since
 * other readers pass over faults in silence.
 */
export async function checkFile(
  whole: Deck,
  path: string,
  request: CheckRequest & { top?: string },
): Promise<CellReport> {
  const setup = await setUp(whole, request);
  const layout = readLayout(path);
  return reportOn(setup, await checkCell(setup, layout, chooseTop(layout, request.top)));
}

export async function setUp(whole: Deck, request: CheckRequest): Promise<CheckSetup> {
  const matching = request.rules ? selectRules(whole.rules, request.rules) : whole.rules;
  if (matching.length === 0) throw new UserError(`${whole.technology} has no rules`);
  requireGroups(whole.rules, request);
  const rules = matching.filter((rule) => isChosen(rule, request));
  if (rules.length === 0) throw new UserError("no rule that matches is in the chosen groups");
  const waivers =
    request.waivers === undefined
      ? undefined
      : (await import("../report/waivers/read.js")).readWaivers(request.waivers, whole);
  const groups = skippedNotes(matching, request).map((note) => ({
    only: [...(request.group ?? [])],
    skipped: [...(request.skipGroup ?? [])],
    skippedRules: matching.flatMap((rule) => (isChosen(rule, request) ? [] : rule.id)),
    note,
  }))[0];
  const selection = { skipped: whole.rules.length - rules.length, groups };
  return { request, deck: { ...whole, rules }, waivers, selection };
}

/** `layout` must come from `readLayout`, since another tool opens the file of that name. */
export async function checkCell(
  { request, deck, waivers }: CheckSetup,
  layout: Layout,
  top: CellIndex,
): Promise<CheckedCell> {
  const { tool = "builtin", jobs, onProgress, profile } = request;
  const ownership = matchLayers(deck, layout, top);
  // A tool finds the only top cell by itself, however it spells that cell's name.
  const isOnlyTop = topCells(layout).every((cell) => cell === top);
  const options = { top: isOnlyTop ? layout.topName : layout.cells[top]!.name, read: layout };
  const isBuiltin = tool === "builtin";
  const found =
    tool === "builtin"
      ? await builtin(deck, layout, top, { jobs, onProgress, profile })
      : sortedResult(await loadTool(tool).then((run) => run(deck, layout.name, options)));
  const known = isBuiltin ? found : undefined;
  const check = ruleChecker(deck, layout, top, ownership.owners, { jobs, known });
  const subject = { layout, top, check, ...ownership };
  refuseFalseClean(deck, found, subject, tool);

  const result =
    known ?? (await (await import("./measure-markers.js")).measureMarkers(deck, found, subject));
  const waiverResult =
    waivers &&
    (await (
      await import("../report/waivers/apply.js")
    ).applyWaivers(waivers, deck, result, { ...subject, isBuiltin }));
  return { subject, result, waiverResult };
}

export function reportOn(
  { request, deck, selection }: CheckSetup,
  { subject, result, waiverResult }: CheckedCell,
): CellReport {
  const { tool = "builtin", set = [], maxMarkers, strict } = request;
  const { layout, top } = subject;
  const warnings = [
    ...warningsUnder(layout, [top], (layer) => subject.owners[layer]! >= 0),
    ...boundaryWarnings(deck, layout, top, subject.owners),
  ];
  const hasUnknownLayers = subject.notes.length > 0;
  const run = { tool, layout: layout.name, hasUnknownLayers, set, warnings, maxMarkers, strict };
  const errors = request.strictLayers
    ? subject.unknown.map((layer) => `${deck.technology} has no layer ${layer}`)
    : [];
  return { ...reportOf(deck, result, { ...run, ...selection, errors }, waiverResult), subject };
}

async function builtin(
  deck: Deck,
  layout: Layout,
  top: CellIndex,
  options: CheckOptions,
): Promise<SortedResult> {
  const { findViolations } = await import("../checker/check.js");
  return findViolations(deck, layout, top, options);
}

function refuseFalseClean(
  deck: Deck,
  result: SortedResult,
  subject: CheckedLayout,
  tool: string,
): void {
  const { layout, top, owners, counts } = subject;
  const [path, { name }] = [layout.name, layout.cells[top]!];
  if (result.top !== name && layout.cells.some((cell) => cell.name === result.top)) {
    throw new UserError(
      `${path}: ${tool} took "${result.top}" for the top cell, which is "${name}"`,
    );
  }

  // Another technology's numbers may all fall on marker layers, which few rules read.
  const drawn = [...owners.keys()].filter((index) => counts[index]! > 0);
  const hasMask = drawn.some((index) => deck.layers[owners[index]!]?.mask);
  if (!hasMask && deck.layers.some(({ mask }) => mask) && result.byRule.size === 0) {
    const labels = drawn.map((index) => layerLabel(layout.layers[index]!));
    throw new NothingToCheck(
      `${path}: cell "${name}" has no polygon on any mask layer of ${deck.technology}: it has ${listOf(labels, "and")}`,
    );
  }
}

/** Runs one rule in the built-in checker. What it found in the checked cell is kept, as several steps ask. */
function ruleChecker(
  deck: Deck,
  whole: Layout,
  top: CellIndex,
  owners: number[],
  { jobs, known }: { jobs: number | undefined; known: SortedResult | undefined },
): RuleChecker["check"] {
  const kept = new Map<Rule, Promise<Violations | undefined>>();
  const run: RuleChecker["check"] = async (rule, part, cell) => {
    const isDrawn = (each: CellIndex): number =>
      Number([...part.cells[each]!.shapes.keys()].some((layer) => owners[layer]! >= 0));
    // The checker refuses a cell without any of the technology's layers.
    if (flatTotals(part, cell, isDrawn)[cell] === 0) return undefined;
    return (await builtin({ ...deck, rules: [rule] }, part, cell, { jobs })).byRule.get(rule.id);
  };
  return async (rule, part, cell) => {
    if (part !== whole || cell !== top) return run(rule, part, cell);
    if (known) return known.byRule.get(rule.id);
    if (!kept.has(rule)) kept.set(rule, run(rule, part, cell));
    return kept.get(rule);
  };
}
