import { operandsOf } from "../../ir/graph.js";
import type { NodeId, CheckOf, Deck, OperationOf } from "../../ir/types.js";
import { type Construction, failing, type Figure, passing, twins } from "../construction.js";
import type { Box } from "../pattern.js";
import { areaOf, extentOf, minus } from "../sketch/area.js";
import { between, grown, moved, roundDown, spanning } from "../sketch/boxes.js";
import { clear, cover, type Need } from "../sketch/needs.js";
import { groundsOf, largestBelow, sizeFor } from "../sketch/sizes.js";
import { arrayOf } from "../sketch/steering.js";
import { Pair } from "./pair.js";
import { ending, exactly, LEFT, legsOf, midline, RIGHT } from "./parts.js";

type Spacing = CheckOf<"space" | "separation" | "partSpace" | "netSpace">;

export function spaceCases(deck: Deck, check: Spacing): Construction[][] {
  const { grid } = deck;
  const { min } = check;
  const [a, b = a] = operandsOf(check) as [NodeId, NodeId?];
  const pair = new Pair(deck, a, b, min);
  const tighter = { ...check, min: pair.limit - pair.first[2] + grid };
  const sideBySide = (name: string, two: Pair, ...more: Need[]): Construction[] =>
    twins(name, grid, (past) => two.facing(two.limit - past, ...more), tighter);
  const legs = legsOf(min, grid);

  const array = groundsOf(deck, a)
    .map((id) => deck.nodes[id]!)
    .find((node) => node.op === "inArray");
  if (array && check.kind !== "separation") return arrays(pair, array, tighter);

  const common = [
    sideBySide("side by side", pair),
    legs ? twins("corner to corner", grid, (past) => pair.cornered(legs[0], legs[1] - past)) : [],
  ];
  switch (check.kind) {
    case "space":
      return [
        ...common,
        floors(pair, tighter),
        ...notches(pair, tighter),
        failing("corners that touch", pair.cornered(0, 0)),
      ];
    case "separation":
      return [...common, ...contacts(pair, check)];
    case "netSpace":
      return [...common, ...ties(pair, check)];
    case "partSpace": {
      const both = new Pair(deck, a, a, min);
      return [...common, sideBySide("two of a kind", both), ...narrowParts(pair)];
    }
  }
}

/** Only the last column comes closer. It may do so in an array that has a row too few. */
function arrays(
  { deck, a, first, limit }: Pair,
  array: OperationOf<"inArray">,
  tighter: Spacing,
): Construction[][] {
  const { grid } = deck;
  const space = Math.min(limit, largestBelow(array.compare, array.space, grid));
  const figure = (x: number, rows: number): Figure => {
    const last = arrayOf(moved(first, x - first[0], 0), [1, rows], space);
    const cuts = areaOf(...arrayOf(first, [1 - array.count, rows], space), ...last);
    const spot = spanning(extentOf(cuts), 0, 0, x);
    const { claims } = exactly(deck, array.a, cuts);
    if (rows === array.count && x <= space) claims.push(cover(a, cuts));
    return { claims, spot, dimension: midline(spanning(first, 0, 0, x)) };
  };
  const isTight = space === limit;
  return [
    twins(
      "an array",
      grid,
      (past) => figure(limit - past, array.count),
      isTight ? tighter : undefined,
    ),
    passing("an array with a row too few", figure(limit - grid, array.count - 1)),
  ];
}

function notches(pair: Pair, tighter: Spacing): Construction[][] {
  const { deck, a, first, second, limit } = pair;
  if (sizeFor(deck, a).exact) return [];
  const base = (x: number): Box => [first[0], -second[2], x + second[2], 0];
  const hole = (past: number): Figure => {
    const spot: Box = [0, 0, limit - past, 2 * limit];
    const wall = minus(areaOf(grown(spot, second[2])), areaOf(spot));
    return { claims: [cover(a, wall), clear(a, spot)], spot, dimension: midline(spot) };
  };
  const notch = (past: number): Figure => pair.facing(limit - past, cover(a, base(limit - past)));
  return [twins("a notch", deck.grid, notch, tighter), twins("a hole", deck.grid, hole, tighter)];
}

function contacts(pair: Pair, { allow }: CheckOf<"separation">): Construction[][] {
  const mayAbut = allow === "abutting" || allow === "overlap";
  const mayOverlap = allow === "crossing" || allow === "overlap";
  const inward = Math.max(
    pair.deck.grid,
    roundDown(Math.min(-pair.first[0], pair.second[2]) / 2, pair.deck.grid),
  );
  return [
    (mayAbut ? passing : failing)("abutting", pair.facing(0)),
    (mayOverlap ? passing : failing)("overlapping", {
      ...pair.facing(-inward),
      dimension: undefined,
    }),
  ];
}

/** Too close for two nets, but on one: wired together, or joined as one shape. */
function ties(pair: Pair, { network }: CheckOf<"netSpace">): Construction[][] {
  const { deck, a, b, first, second } = pair;
  const x = pair.limit - deck.grid;
  const wired = pair.wired(x, network);
  const base: Box = [first[0], -second[2], x + second[2], 0];
  return [
    wired ? passing("tied by a wire", wired.tied) : [],
    wired ? failing("wired, but not to each other", wired.untied) : [],
    a === b ? passing("a notch in one shape", pair.facing(x, cover(a, base))) : [],
  ];
}

/** Where another rule asks for more between nets, two shapes at this limit must be on one. */
function floors(pair: Pair, tighter: Spacing): Construction[] {
  const { deck, a, limit } = pair;
  const byNet = deck.rules
    .flatMap(({ checks }) => checks.filter((check) => check.kind === "netSpace"))
    .find((check) => check.a === a && check.b === a);
  const tied = (past: number): Figure | undefined =>
    byNet && pair.wired(limit - past, byNet.network)?.tied;
  return tied(0) ? twins("tied by a wire", deck.grid, (past) => tied(past)!, tighter) : [];
}

/** What is not wide keeps only the ordinary space, even if it hangs on a plate. */
function narrowParts({ deck, a, b, min, second, limit }: Pair): Construction[][] {
  const part = deck.nodes[a]!;
  if (part.op !== "wider") return [];
  const { grid } = deck;
  const side = roundDown(part.than, grid);
  const threshold = new Pair(deck, b, b, min, [[0, 0, side, 2 * side], second]);
  const plate = new Pair(deck, a, b, min).first;

  const tail: Box = [-second[2], plate[3], 0, plate[3] + 2 * limit + second[3]];
  const wire = moved(second, limit - grid, tail[3] - second[3]);
  const claims = [cover(a, plate), ...ending(deck, b, tail, RIGHT), ...ending(deck, b, wire, LEFT)];
  const spot = between(tail, wire);
  const narrow = threshold.facing(limit - grid, ...ending(deck, b, threshold.first, LEFT));
  return [
    passing("exactly as wide as the threshold", narrow),
    passing("a plate's narrow tail", { claims, spot, dimension: midline(spot) }),
  ];
}
