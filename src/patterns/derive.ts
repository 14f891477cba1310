// Turns the constructions of a check into patterns.

import { layersUnder } from "../ir/graph.js";
import type { Check, LayerId, Rule } from "../ir/types.js";
import { casesOf } from "./cases/cases.js";
import { type Completed, type Completer, isWithin, MOST_FLAWS } from "./complete.js";
import type { Construction } from "./construction.js";
import type { Pattern } from "./pattern.js";
import { isEmpty } from "./sketch/area.js";
import { roomier } from "./sketch/sizes.js";
import { type Sketch, sketchOf } from "./sketch/sketch.js";
import { slantedPatterns } from "./slanted.js";

type Depth = "plain" | "hard";

/** A rule needs its plain case, and can do without a hard one. */
const EFFORT = {
  plain: { tries: 300, patience: 60, rounds: 4 },
  hard: { tries: 60, patience: 25, rounds: 1 },
};

export function derive(completer: Completer, rule: Rule, check: Check, depth: Depth): Pattern[] {
  const { deck } = completer;
  let unused: LayerId[] = [];
  const draw = (
    construction: Construction,
    effort: Depth,
    waived: string[],
    twin?: Pattern,
  ): Pattern | undefined => {
    const allows = (sketch: Sketch): boolean => unused.every((layer) => isEmpty(sketch.on(layer)));
    const task = { ...construction, rule, checks: [check], allows };
    const start = twin && squeezed(completer, twin, construction);
    const like = start && completer.complete({ ...task, start }, EFFORT.hard, waived);
    const isGood = like && isWithin(like, waived);
    const afresh = isGood ? undefined : completer.complete(task, EFFORT[effort], waived);
    const found = like && (!afresh || like.flaws <= afresh.flaws) ? like : afresh;
    return found && patternOf(rule, construction, found);
  };
  const plainOf = ([constructions = []]: Construction[][]): Pattern[] =>
    constructions.reduce<Pattern[]>((drawn, construction) => {
      const pattern = draw(construction, "plain", drawn[0]?.also ?? [], drawn[0]);
      return pattern ? [...drawn, pattern] : drawn;
    }, []);

  let cases = casesOf(deck, check);
  let plain = plainOf(cases);
  const isHopeless =
    plain.length === cases[0]?.length && plain.every(({ also }) => also.length > MOST_FLAWS);
  if (flawsOf(plain, cases) > 0 && !isHopeless) {
    const larger = casesOf(roomier(deck), check);
    const other = plainOf(larger);
    if (flawsOf(other, larger) < flawsOf(plain, cases)) [cases, plain] = [larger, other];
  }
  const [first] = plain;
  if (!first || depth === "plain") return plain;

  // Hard cases stay on the plain one's layers, and do not flee to a fill layer that has fewer rules.
  const used = plain.flatMap(({ shapes }) => shapes.map(({ layer }) => layer));
  const isOneLayer = check.kind === "width" || check.kind === "space";
  if (isOneLayer)
    unused = layersUnder(deck, [check.layer]).filter((layer) => !used.includes(layer));

  // What the plain case cannot help breaking, the others will not either.
  const hard = cases.slice(1).flatMap((group) => {
    const drawn: Pattern[] = [];
    for (const construction of group) {
      const { also } = construction.fires ? plain.at(-1)! : first;
      const pattern = draw(construction, "hard", also, drawn[0]);
      if (!pattern || (!pattern.fires && pattern.also.length > also.length)) return [];
      drawn.push(pattern);
    }
    return drawn;
  });
  return [...plain, ...hard, ...(first.fires ? [] : slantedPatterns(deck, check, first))];
}

/** A pattern at the limit, with all that lies beyond its dimension moved to where its twin's ends. */
function squeezed(
  { deck }: Completer,
  { shapes, dimension }: Pattern,
  twin: Construction,
): Sketch | undefined {
  if (!dimension || !twin.dimension || dimension[2] === twin.dimension[2]) return undefined;
  const [from, by] = [dimension[2], twin.dimension[2] - dimension[2]];
  const shift = (value: number, at: number): number =>
    at % 2 === 0 && value >= from ? value + by : value;
  return sketchOf(
    deck,
    shapes.map((shape) => ({ ...shape, points: shape.points.map(shift) })),
  );
}

/** Worst is a missing pattern, then each other rule that a passing one breaks, then a failing one. */
function flawsOf(patterns: Pattern[], [plain = []]: Construction[][]): number {
  const broken = patterns.reduce(
    (sum, { fires, also }) => sum + also.length * (fires ? 1 : 100),
    0,
  );
  return 10_000 * (plain.length - patterns.length) + broken;
}

/**
 * The patterns for a picture of a check. If it measures something, that is one at the limit which breaks
 * as few other rules as can be found. Otherwise it is the fullest that passes, and the fullest that fails.
 */
export function illustrate(completer: Completer, rule: Rule, check: Check): Pattern[] {
  const bestOf = (constructions: Construction[]): Pattern[] => {
    let best: Pattern | undefined;
    for (const construction of constructions) {
      const task = { ...construction, rule, checks: [check] };
      const found = completer.complete(task, best ? EFFORT.hard : { ...EFFORT.plain, rounds: 1 });
      if (found && (!best || found.also.length < best.also.length))
        best = patternOf(rule, construction, found);
      if (best && (best.fires || best.also.length === 0)) break;
    }
    return best ? [best] : [];
  };
  const groups = casesOf(completer.deck, check);
  const [plain, ...hard] = groups.map((group) => group.find(({ dimension }) => dimension));
  // A hard case without `tighter` passes because it is exempt, so it does not show the limit.
  const measured = plain && bestOf([plain, ...hard.flatMap((each) => (each?.tighter ? each : []))]);
  if (measured?.length) return measured;
  const fullest = groups.flat().sort((a, b) => b.claims.length - a.claims.length);
  const both = [false, true].flatMap((fires) =>
    bestOf(fullest.filter((each) => each.fires === fires)),
  );
  if (check.kind !== "empty" || both.some(({ fires }) => fires)) return both;
  return derive(completer, rule, check, "hard").slice(-1);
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
