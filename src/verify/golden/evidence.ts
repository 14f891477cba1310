// Runs the engines on a folder of golden layouts, and compares each result with the layout's
// expectation.

import { layersUnder, operandsOf } from "../../ir/graph.js";
import type { Deck } from "../../ir/types.js";
import { UserError } from "../../support/errors.js";
import { countOf, listOf } from "../../support/text.js";
import type { Engine, Evidence } from "../types.js";
import { toleranceOf } from "./agreement.js";
import type { Expectation } from "./expectation.js";
import { readFolder } from "./folder.js";
import { isForeign, judgedBy, mismatchOf, requireRule } from "./scope.js";
import { runGolden, readGoldenLayout, type GoldenLayout } from "./layout.js";
import { differenceOf, wrongVerdicts } from "./vote.js";

/** The result of one variant on a folder. The lists hold paths of expectation files. */
export interface GoldenRun {
  evidence: Evidence[];
  checked: string[];
  drafts: string[];
  /** `foreign` is set if it is for another technology. */
  skipped: { path: string; reason: string; foreign: boolean }[];
  /** Files that are neither a layout nor an expectation. */
  ignored: string[];
  notes: string[];
}

/** Reads and checks the whole folder before any tool starts. */
export async function goldenEvidence(
  deck: Deck,
  engines: Engine[],
  folder: string,
): Promise<GoldenRun> {
  const { goldens, lone, others } = readFolder(folder);
  if (lone[0]) {
    const more = lone.length > 1 ? ` (nor have ${countOf(lone.length - 1, "more layout")})` : "";
    throw new UserError(
      `${lone[0].layout} has no expectation${more}: draft it with --update, or write ` +
        `${lone[0].wanted} with the lines "version: 1" and "expect: clean"`,
    );
  }
  const run: GoldenRun = {
    evidence: [],
    checked: [],
    drafts: [],
    skipped: [],
    ignored: others,
    notes: [],
  };
  const jobs = goldens.flatMap(({ layout, expectation }) => {
    const reason = mismatchOf(expectation, deck);
    if (reason !== undefined) {
      run.skipped.push({ path: expectation.path, reason, foreign: isForeign(expectation, deck) });
      return [];
    }
    for (const id of expectation.places.keys()) requireRule(expectation, deck, id, ["expect", id]);
    const judged = judgedBy(expectation, deck);
    return { expectation, judged, golden: readGoldenLayout(deck, layout, expectation.top) };
  });
  for (const { expectation, judged, golden } of jobs) {
    run.evidence.push(...(await judge(judged, engines, golden, expectation)));
    run.checked.push(expectation.path);
    if (expectation.draft) run.drafts.push(expectation.path);
    run.notes.push(...golden.notes);
  }
  return run;
}

async function judge(
  deck: Deck,
  engines: Engine[],
  golden: GoldenLayout,
  { places, draft }: Expectation,
): Promise<Evidence[]> {
  const resultsFor = await runGolden(golden, deck, engines);
  return deck.rules.flatMap((rule) => {
    const expected = (places.get(rule.id) ?? []).flat().map((bbox) => ({ bbox }));
    const tolerance = toleranceOf(deck, rule);
    const layers = layersUnder(deck, rule.checks.flatMap(operandsOf));
    // A draft only repeats the engines' answer, and any rule passes a layout that has none of its
    // layers.
    const proves = !draft && (expected.length > 0 || layers.some((id) => golden.drawn.has(id)));
    return resultsFor(rule).flatMap((result): Evidence[] => {
      const { tool } = result;
      const about = { rule: rule.id, tool, from: "golden", layout: golden.path } as const;
      const difference = differenceOf(result, expected, tolerance);
      if (difference) return wrongVerdicts(difference, about);
      if (!proves) return [];
      const isWhole = !differenceOf({ ...result, unchecked: undefined }, expected, tolerance);
      if (expected.length > 0 && isWhole) return [{ ...about, outcome: "fired" }];
      if (result.unchecked === undefined) return [{ ...about, outcome: "passed" }];
      return [{ ...about, outcome: "unsupported", detail: result.unchecked }];
    });
  });
}

/** What to say once, after the runs of all variants. A warning is a gap in what was proven. */
export function goldenRemarks(runs: GoldenRun[]): { notes: string[]; warnings: string[] } {
  if (runs.length === 0) return { notes: [], warnings: [] };
  const all = (list: "checked" | "drafts" | "ignored" | "notes"): string[] => [
    ...new Set(runs.flatMap((run) => run[list])),
  ];
  const checked = all("checked");
  const unused = runs[0]!.skipped.filter(({ path }) => !checked.includes(path));
  const foreign = unused.filter((each) => each.foreign);
  const reasons = [...new Set(foreign.map(({ reason }) => reason.replace(/^it is /, "")))];
  const notes = [
    `${countOf(checked.length, "golden layout")} checked` +
      (foreign.length > 0 ? `; left out: ${foreign.length} ${listOf(reasons, "or")}` : ""),
    ...all("notes"),
  ];
  const warnings = [
    ...(checked.length === 0 ? ["no golden layout applies to this run"] : []),
    ...unused.flatMap(({ path, reason, foreign }) =>
      foreign ? [] : `${path} was not used: ${reason}`,
    ),
    ...all("drafts").map(
      (path) => `${path} is a draft: review it, then remove its line "draft: true"`,
    ),
    ...all("ignored").map(
      (path) => `${path} was not used: a layout's name ends in .gds, .cif or .oas`,
    ),
  ];
  return { notes, warnings };
}
