// Runs the engines on one layout, and compares their markers for a rule with an expectation, or with
// each other by majority vote. Golden layouts and random clips both use it.

import type { Bbox, Result } from "../../ir/result.js";
import type { Deck } from "../../ir/types.js";
import { countOf, listOf } from "../../support/text.js";
import type { Engine, Evidence } from "../types.js";
import { byRule, unmatched } from "./agreement.js";
import { placeText } from "./places.js";

export interface RuleResult {
  tool: string;
  markers: { bbox: Bbox }[];
  /** The tool's reason, if it left the rule or a part of it unchecked. */
  unchecked: string | undefined;
}

export interface Difference {
  tool: string;
  missed: Bbox[];
  extra: Bbox[];
}

export interface Vote {
  /** The engine that most others agree with. */
  winner: RuleResult;
  dissent: Difference[];
}

export interface EngineResults {
  results: Result[];
  /** One for each engine, in order. */
  resultsFor(rule: string): RuleResult[];
}

/** Runs the engines side by side. All have ended by the time that a failure is passed on. */
export async function runEngines(
  engines: Engine[],
  deck: Deck,
  layout: Parameters<Engine["run"]>[1],
): Promise<EngineResults> {
  const runs = engines.map((engine) => engine.run(deck, layout));
  await Promise.allSettled(runs);
  const results = await Promise.all(runs);
  const groups = results.map(({ violations }) => byRule(violations));
  const resultsFor = (id: string): RuleResult[] =>
    results.map(({ unchecked }, index) => ({
      tool: engines[index]!.name,
      markers: groups[index]!.get(id) ?? [],
      unchecked: unchecked.find(({ rule }) => rule === id)?.reason,
    }));
  return { results, resultsFor };
}

/** A tool that left the rule unchecked may lack markers, but it may not have extra ones. */
export function differenceOf(
  { tool, markers, unchecked }: RuleResult,
  expected: { bbox: Bbox }[],
  tolerance: number,
): Difference | undefined {
  const missed = unchecked === undefined ? unmatched(expected, markers, tolerance) : [];
  const extra = unmatched(markers, expected, tolerance);
  if (missed.length + extra.length === 0) return undefined;
  return { tool, missed: missed.map(({ bbox }) => bbox), extra: extra.map(({ bbox }) => bbox) };
}

/** A tie goes to the earlier tool. A tool that left the rule unchecked wins only if all did. */
export function vote(ruleResults: RuleResult[], tolerance: number): Vote {
  const complete = ruleResults.filter(({ unchecked }) => unchecked === undefined);
  let best: Vote | undefined;
  for (const winner of complete.length > 0 ? complete : ruleResults) {
    const dissent = ruleResults.flatMap((other) =>
      other === winner ? [] : (differenceOf(other, winner.markers, tolerance) ?? []),
    );
    if (!best || dissent.length < best.dissent.length) best = { winner, dissent };
    if (dissent.length === 0) break;
  }
  return best!;
}

/** "7.2: unlike builtin, magic has no marker at (1, 2)" */
export function disputeText(rule: string, { winner, dissent }: Vote): string {
  return `${rule}: unlike ${winner.tool}, ${dissent.map(differenceText).join("; ")}`;
}

function differenceText({ tool, missed, extra }: Difference): string {
  const first = (boxes: Bbox[]): string =>
    placeText(boxes[0]!) +
    (boxes.length > 1 ? ` and ${countOf(boxes.length - 1, "more place")}` : "");
  const parts = [
    ...(missed.length > 0 ? [`no marker at ${first(missed)}`] : []),
    ...(extra.length > 0 ? [`an extra marker at ${first(extra)}`] : []),
  ];
  return `${tool} has ${listOf(parts, "and")}`;
}

/** One piece of evidence for the first missing marker, and one for the first extra marker. */
export function wrongVerdicts(
  { tool, missed, extra }: Difference,
  about: Pick<Evidence, "rule" | "from" | "layout">,
): Evidence[] {
  const verdicts = [
    ["missed", missed],
    ["false-alarm", extra],
  ] as const;
  return verdicts.flatMap(([outcome, [bbox, ...rest]]) => {
    const more = rest.length > 0 && { detail: `and ${countOf(rest.length, "more place")}` };
    return bbox ? { ...about, tool, outcome, bbox, ...more } : [];
  });
}
