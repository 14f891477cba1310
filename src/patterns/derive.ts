// Turns the constructions of a check into patterns.

import type { Check, Rule } from "../ir/types.js";
import { casesOf } from "./cases/cases.js";
import type { Completed, Completer } from "./complete.js";
import type { Construction } from "./construction.js";
import type { Pattern } from "./pattern.js";

/** Sketches to try for a plain case, which a rule needs, and for a hard one, which it can do without. */
const TRIES = { plain: 300, hard: 60 };
/** So a plain case may have up to three rules waived. */
const ROUNDS = 4;

export function derive(completer: Completer, rule: Rule, check: Check): Pattern[] {
  const [plain = [], ...hard] = casesOf(completer.deck, check);
  const run = (
    construction: Construction,
    tries: number,
    waived: string[],
    rounds = 1,
  ): Completed | undefined =>
    completer.complete({ ...construction, rule, checks: [check] }, tries, waived, rounds);

  // What the plain case cannot help breaking, the others will not either.
  let waived: string[] = [];
  const patterns = plain.flatMap((construction) => {
    const found = run(construction, TRIES.plain, waived, ROUNDS);
    if (found) waived = found.also;
    return found ? patternOf(rule, construction, found) : [];
  });
  if (patterns.length === 0) return [];

  for (const group of hard) {
    const drawn: Pattern[] = [];
    for (const construction of group) {
      const found = run(construction, TRIES.hard, construction.fires ? waived : patterns[0]!.also);
      const isUseful =
        found && (construction.fires || found.also.length <= patterns[0]!.also.length);
      if (!isUseful) break;
      drawn.push(patternOf(rule, construction, found));
    }
    if (drawn.length === group.length) patterns.push(...drawn);
  }
  return patterns;
}

function patternOf(rule: Rule, construction: Construction, { sketch, also }: Completed): Pattern {
  const { name, fires, spot, dimension } = construction;
  return {
    rule: rule.id,
    name,
    fires,
    origin: "derived",
    shapes: sketch.shapes(),
    spot,
    dimension,
    also,
  };
}
