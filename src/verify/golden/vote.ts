// What each engine said of one rule, held against an expectation or against the other engines.

import type { Bbox, Result } from "../../ir/result.js";
import type { Deck } from "../../ir/types.js";
import { countOf, listOf } from "../../support/text.js";
import type { Engine, Evidence } from "../types.js";
import { byRule, unmatched } from "./agreement.js";
import { placeText } from "./places.js";

export interface Opinion {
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
  /** The opinion that most others agree with. */
  winner: Opinion;
  dissent: Difference[];
}

export interface Answers {
  results: Result[];
  /** One for each engine, in order. */
  opinionsOn(rule: string): Opinion[];
}

/** Runs the engines side by side. All have ended by the time that a failure is passed on. */
export async function ask(
  engines: Engine[],
  deck: Deck,
  layout: Parameters<Engine["run"]>[1],
): Promise<Answers> {
  const runs = engines.map((engine) => engine.run(deck, layout));
  await Promise.allSettled(runs);
  const results = await Promise.all(runs);
  const groups = results.map(({ violations }) => byRule(violations));
  const opinionsOn = (id: string): Opinion[] =>
    results.map(({ unchecked }, index) => ({
      tool: engines[index]!.name,
      markers: groups[index]!.get(id) ?? [],
      unchecked: unchecked.find(({ rule }) => rule === id)?.reason,
    }));
  return { results, opinionsOn };
}

/** Saying "unchecked" excuses a marker that is missing, but not one too many. */
export function differenceOf(
  { tool, markers, unchecked }: Opinion,
  expected: { bbox: Bbox }[],
  reach: number,
): Difference | undefined {
  const missed = unchecked === undefined ? unmatched(expected, markers, reach) : [];
  const extra = unmatched(markers, expected, reach);
  if (missed.length + extra.length === 0) return undefined;
  return { tool, missed: missed.map(({ bbox }) => bbox), extra: extra.map(({ bbox }) => bbox) };
}

/** A tie goes to the earlier opinion. One that is incomplete wins only if all are. */
export function vote(opinions: Opinion[], reach: number): Vote {
  const complete = opinions.filter(({ unchecked }) => unchecked === undefined);
  let best: Vote | undefined;
  for (const winner of complete.length > 0 ? complete : opinions) {
    const dissent = opinions.flatMap((other) =>
      other === winner ? [] : (differenceOf(other, winner.markers, reach) ?? []),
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

/** One piece of evidence for the first marker that is missing, and one for the first too many. */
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
