// Runs the engines on many random clips at once, and finds the clips and rules on which they
// disagree.

import type { Deck, Rule } from "../../ir/types.js";
import { groupBy } from "../../support/group.js";
import { toleranceOf } from "../golden/agreement.js";
import { runEngines, vote, type Vote } from "../golden/vote.js";
import type { Engine } from "../types.js";
import type { Clip } from "./clip.js";
import { sheetOf } from "./sheet.js";

/** A rule on which the engines disagree in one clip. Its boxes are places on the sheet. */
export interface Dispute extends Vote {
  /** An index into the clips. */
  clip: number;
  rule: Rule;
}

export interface Comparison {
  disputes: Dispute[];
  /** The rules that fired in any engine. */
  fired: string[];
  /** The tools that left a rule unchecked. */
  incomplete: string[];
}

/** Runs each engine once, on one sheet of all the clips. */
export async function compare(deck: Deck, engines: Engine[], clips: Clip[]): Promise<Comparison> {
  const sheet = sheetOf(deck, clips);
  const answers = await runEngines(engines, deck, sheet.layout);
  const fired: string[] = [];
  const disputes = deck.rules.flatMap((rule) => {
    const ruleResults = answers.resultsFor(rule.id);
    const byClip = ruleResults.map(({ markers }) =>
      groupBy(markers, ({ bbox }) => sheet.clipAt(bbox)),
    );
    const marked = new Set(byClip.flatMap((groups) => [...groups.keys()]));
    if (marked.size > 0) fired.push(rule.id);
    return [...marked].flatMap((clip) => {
      const own = ruleResults.map((each, k) => ({ ...each, markers: byClip[k]!.get(clip) ?? [] }));
      const outcome = vote(own, toleranceOf(deck, rule));
      return outcome.dissent.length > 0 ? { clip, rule, ...outcome } : [];
    });
  });
  const incomplete = engines.flatMap(({ name }, index) =>
    answers.results[index]!.unchecked.length > 0 ? name : [],
  );
  return { disputes, fired, incomplete };
}

/** Disputes of one kind have the same rule, and the same tools on the same side. */
export function kindOf({ rule, dissent }: Vote & { rule: Rule }): string {
  const sides = dissent.map(({ tool, missed }) => [tool, missed.length > 0]);
  return JSON.stringify([rule.id, sides]);
}
