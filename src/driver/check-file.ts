// Checks a layout file with any engine, applies the waivers, and returns the report.

import { boundaryWarnings } from "../checker/boundary.js";
import type { CheckOptions } from "../checker/check.js";
import { type GroupChoice, isChosen, requireGroups, skippedNotes } from "../ir/groups.js";
import { type SortedResult, sortedResult, type Violations } from "../ir/result.js";
import type { Deck, Rule } from "../ir/types.js";
import { flatTotals } from "../layout/flatten.js";
import { layerLabel, type CellIndex, type Layout } from "../layout/model.js";
import { matchLayers, type Ownership } from "../layout/ownership.js";
import { readLayout } from "../layout/read.js";
import { chooseTop } from "../layout/top.js";
import { warningsUnder } from "../layout/warnings.js";
import { type Report, reportOf } from "../report/report.js";
import type { CheckedLayout as RuleChecker } from "../report/waivers/judge.js";
import { UserError } from "../support/errors.js";
import { listOf } from "../support/text.js";
import { loadTool, type ToolName } from "../targets/registry.js";
import { selectRules } from "./select-rules.js";

export interface CheckRequest extends CheckOptions, GroupChoice {
  tool?: "builtin" | ToolName;
  top?: string;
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

/**
 * Checks a layout with any engine, and prints nothing. rulec always reads the layout too, since
 * other readers pass over faults in silence.
 */
export async function checkFile(
  whole: Deck,
  path: string,
  request: CheckRequest,
): Promise<Report & { subject: CheckedLayout }> {
  const { tool = "builtin", set = [], maxMarkers, strict, jobs, onProgress } = request;
  const matching = request.rules ? selectRules(whole.rules, request.rules) : whole.rules;
  if (matching.length === 0) throw new UserError(`${whole.technology} has no rules`);
  requireGroups(whole.rules, request);
  const rules = matching.filter((rule) => isChosen(rule, request));
  if (rules.length === 0) throw new UserError("no rule that matches is in the chosen groups");
  const deck = { ...whole, rules };
  const waivers =
    request.waivers === undefined
      ? undefined
      : (await import("../report/waivers/read.js")).readWaivers(request.waivers, whole);

  const layout = readLayout(path);
  const top = chooseTop(layout, request.top);
  const ownership = matchLayers(deck, layout, top);
  const options = { top: request.top ?? layout.topName, read: layout };
  const isBuiltin = tool === "builtin";
  const found =
    tool === "builtin"
      ? await builtin(deck, layout, top, { jobs, onProgress })
      : sortedResult(await loadTool(tool).then((run) => run(deck, path, options)));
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
  const warnings = [
    ...warningsUnder(layout, [top], (layer) => subject.owners[layer]! >= 0),
    ...boundaryWarnings(deck, layout, top, subject.owners),
  ];
  const skipped = whole.rules.length - rules.length;
  const groups = skippedNotes(matching, request).map((note) => ({
    only: [...(request.group ?? [])],
    skipped: [...(request.skipGroup ?? [])],
    skippedRules: matching.flatMap((rule) => (isChosen(rule, request) ? [] : rule.id)),
    note,
  }))[0];
  const hasUnknownLayers = subject.notes.length > 0;
  const run = { tool, layout: path, skipped, hasUnknownLayers, set, warnings, maxMarkers, strict };
  const errors = request.strictLayers
    ? subject.unknown.map((layer) => `${deck.technology} has no layer ${layer}`)
    : [];
  return { ...reportOf(deck, result, { ...run, errors, groups }, waiverResult), subject };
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
    throw new UserError(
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
