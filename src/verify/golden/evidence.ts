// Holds each engine to the expectations of a folder of golden layouts.

import { layersUnder, subjectsOf } from "../../ir/graph.js";
import type { Deck } from "../../ir/types.js";
import { UserError } from "../../support/errors.js";
import { countOf, listOf } from "../../support/text.js";
import type { Engine, Evidence } from "../types.js";
import { reachOf } from "./agreement.js";
import type { Expectation } from "./expectation.js";
import { readFolder } from "./folder.js";
import { isForeign, judgedBy, mismatchOf, requireRule } from "./scope.js";
import { askAbout, readSubject, type Subject } from "./subject.js";
import { differenceOf, wrongVerdicts } from "./vote.js";

/** What one variant made of a folder. Its lists hold the paths of expectations. */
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
    return { expectation, judged, subject: readSubject(deck, layout, expectation.top) };
  });
  for (const { expectation, judged, subject } of jobs) {
    run.evidence.push(...(await judge(judged, engines, subject, expectation)));
    run.checked.push(expectation.path);
    if (expectation.draft) run.drafts.push(expectation.path);
    run.notes.push(...subject.notes);
  }
  return run;
}

async function judge(
  deck: Deck,
  engines: Engine[],
  subject: Subject,
  { places, draft }: Expectation,
): Promise<Evidence[]> {
  const opinionsOn = await askAbout(subject, deck, engines);
  return deck.rules.flatMap((rule) => {
    const expected = (places.get(rule.id) ?? []).flat().map((bbox) => ({ bbox }));
    const reach = reachOf(deck, rule);
    const layers = layersUnder(deck, rule.checks.flatMap(subjectsOf));
    // A draft is the engines' own answer, and a rule passes trivially where none of its layers is.
    const proves = !draft && (expected.length > 0 || layers.some((id) => subject.drawn.has(id)));
    return opinionsOn(rule).flatMap((opinion): Evidence[] => {
      const { tool } = opinion;
      const about = { rule: rule.id, tool, from: "golden", layout: subject.path } as const;
      const difference = differenceOf(opinion, expected, reach);
      if (difference) return wrongVerdicts(difference, about);
      if (!proves) return [];
      const isWhole = !differenceOf({ ...opinion, unchecked: undefined }, expected, reach);
      if (expected.length > 0 && isWhole) return [{ ...about, outcome: "fired" }];
      if (opinion.unchecked === undefined) return [{ ...about, outcome: "passed" }];
      return [{ ...about, outcome: "unsupported", detail: opinion.unchecked }];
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
