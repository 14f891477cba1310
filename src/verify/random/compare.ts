import type { Deck, Rule } from "../../ir/types.js";
import { reachOf } from "../golden/agreement.js";
import { ask, vote, type Opinion, type Vote } from "../golden/vote.js";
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
  const answers = await ask(engines, deck, sheet.layout);
  const fired: string[] = [];
  const disputes = deck.rules.flatMap((rule) => {
    const opinions = answers.opinionsOn(rule.id);
    const byClip = new Map<number, Opinion[]>();
    for (const [engine, { markers }] of opinions.entries()) {
      for (const marker of markers) {
        const clip = sheet.clipAt(marker.bbox);
        if (!byClip.has(clip))
          byClip.set(
            clip,
            opinions.map((each) => ({ ...each, markers: [] })),
          );
        byClip.get(clip)![engine]!.markers.push(marker);
      }
    }
    if (byClip.size > 0) fired.push(rule.id);
    const reach = reachOf(deck, rule);
    return [...byClip]
      .map(([clip, own]) => ({ clip, rule, ...vote(own, reach) }))
      .filter(({ dissent }) => dissent.length > 0);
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
