// Turns the constructions of a check into patterns.

import type { Check, Rule } from "../ir/types.js";
import { casesOf } from "./cases/cases.js";
import type { Completer } from "./complete.js";
import type { Construction } from "./construction.js";
import type { Pattern } from "./pattern.js";
import { roomier } from "./sketch/sizes.js";
import { slantedPatterns } from "./slanted.js";

export type Depth = "plain" | "hard";

/** Sketches to try for a plain case, which a rule needs, and for a hard one, which it can do without. */
const TRIES = { plain: 300, hard: 60 };
/** So a plain case may have up to three rules waived. */
const ROUNDS = 4;

type Draw = (
  construction: Construction,
  tries: number,
  waived: string[],
  rounds?: number,
) => Pattern | undefined;

export function derive(completer: Completer, rule: Rule, check: Check, depth: Depth): Pattern[] {
  const { deck } = completer;
  const draw: Draw = (construction, tries, waived, rounds) => {
    const found = completer.complete(
      { ...construction, rule, checks: [check] },
      tries,
      waived,
      rounds,
    );
    if (!found) return undefined;
    const { name, fires, spot, dimension } = construction;
    const shapes = found.sketch.shapes();
    return {
      rule: rule.id,
      name,
      fires,
      origin: "derived",
      shapes,
      spot,
      dimension,
      also: found.also,
    };
  };

  let cases = casesOf(deck, check);
  let plain = plainPatterns(cases[0] ?? [], draw);
  if (flawsOf(plain, cases) > 0) {
    const larger = casesOf(roomier(deck), check);
    const other = plainPatterns(larger[0] ?? [], draw);
    if (flawsOf(other, larger) < flawsOf(plain, cases)) [cases, plain] = [larger, other];
  }
  const [first] = plain;
  if (!first || depth === "plain") return plain;

  // What the plain case cannot help breaking, the others will not either.
  const hard = cases.slice(1).flatMap((group) => {
    const drawn: Pattern[] = [];
    for (const construction of group) {
      const { also } = construction.fires ? plain.at(-1)! : first;
      const pattern = draw(construction, TRIES.hard, also);
      if (!pattern || (!pattern.fires && pattern.also.length > also.length)) return [];
      drawn.push(pattern);
    }
    return drawn;
  });
  return [...plain, ...hard, ...(first.fires ? [] : slantedPatterns(deck, check, first))];
}

function plainPatterns(constructions: Construction[], draw: Draw): Pattern[] {
  const patterns: Pattern[] = [];
  for (const construction of constructions) {
    const pattern = draw(construction, TRIES.plain, patterns[0]?.also ?? [], ROUNDS);
    if (pattern) patterns.push(pattern);
  }
  return patterns;
}

/** A missing pattern is worse than any number of other rules that a passing one breaks. */
function flawsOf(patterns: Pattern[], [plain = []]: Construction[][]): number {
  const broken = patterns.flatMap(({ fires, also }) => (fires ? [] : also));
  return 1000 * (plain.length - patterns.length) + broken.length;
}
