import type { Deck, NodeId } from "../../ir/types.js";
import { type Construction, failing, type Figure, passing, twins } from "../construction.js";
import type { Box } from "../pattern.js";
import { areaOf, minus } from "../sketch/area.js";
import { around, between, centred, grown, moved, roundDown, roundUp } from "../sketch/boxes.js";
import type { Of } from "../sketch/fault.js";
import { clear, cover, type Need } from "../sketch/needs.js";
import { chainsFrom } from "../sketch/nets.js";
import { sizeFor } from "../sketch/sizes.js";
import { BOTTOM, ending, figureOn, LEFT, legsOf, midline, RIGHT, TOP } from "./parts.js";

type Spacing = Of<"space" | "separation" | "partSpace" | "netSpace">;

/** Two figures: the first ends at x = `edge`, and the second is placed to its right. */
class Pair {
  readonly first: Box;
  readonly second: Box;
  /** Where the second figure starts, at the limit. */
  readonly limit: number;

  constructor(
    readonly deck: Deck,
    readonly a: NodeId,
    readonly b: NodeId,
    readonly min: number,
    boxes: [Box, Box] = [figureOn(deck, a, min), figureOn(deck, b, min)],
  ) {
    const edge = overhangOf(deck, a);
    this.first = moved(boxes[0], edge - boxes[0][2], 0);
    this.second = boxes[1];
    this.limit = roundUp(edge + min, deck.grid);
  }

  facing(x: number, ...more: Need[]): Figure {
    const { deck, a, b, first } = this;
    const second = moved(this.second, x, 0);
    const spot = between(first, second);
    const claims = [...ending(deck, a, first, RIGHT), ...ending(deck, b, second, LEFT), ...more];
    return { claims, spot, dimension: midline(spot) };
  }

  cornered(x: number, y: number): Figure {
    const { deck, a, b } = this;
    const [first, second] = [moved(this.first, 0, -this.first[3]), moved(this.second, x, y)];
    const spot = between(first, second);
    const claims = [
      ...ending(deck, a, first, RIGHT, TOP),
      ...ending(deck, b, second, LEFT, BOTTOM),
    ];
    return { claims, spot, dimension: spot };
  }
}

/** How far past the grid a layer's edges lie, if it is grown by a length that is off the grid. */
function overhangOf(deck: Deck, id: NodeId): number {
  const node = deck.nodes[id]!;
  if (node.op === "grow") return node.by % deck.grid;
  if (node.op === "and") return overhangOf(deck, node.a) || overhangOf(deck, node.b);
  return node.op === "or" ? overhangOf(deck, node.a) : 0;
}

export function spaceCases(deck: Deck, check: Spacing): Construction[][] {
  const { grid } = deck;
  const { min } = check;
  const [a, b] =
    "a" in check ? [check.a, check.b] : ["part" in check ? check.part : check.layer, check.layer];
  const pair = new Pair(deck, a, b, min);
  const tighter = { ...check, min: pair.limit - pair.first[2] + grid };
  const sideBySide = (name: string, two: Pair, ...more: Need[]): Construction[] =>
    twins(name, grid, (past) => two.facing(two.limit - past, ...more), tighter);
  const legs = legsOf(min, grid);

  const common = [
    sideBySide("side by side", pair),
    legs ? twins("corner to corner", grid, (past) => pair.cornered(legs[0], legs[1] - past)) : [],
  ];
  switch (check.kind) {
    case "space":
      return [
        ...common,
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

function contacts(pair: Pair, { allow }: Of<"separation">): Construction[][] {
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

/** Too close for two nets, but on one: joined as one shape, or wired through a conductor above. */
function ties({ deck, a, b, min }: Pair, check: Of<"netSpace">): Construction[][] {
  const network = deck.networks[check.network]!;
  const pair = new Pair(deck, a, b, min);
  const x = pair.limit - deck.grid;
  const [first, second] = [pair.first, moved(pair.second, x, 0)];
  const strapOn = (node: NodeId, ends: Box[]): Box => {
    const [left, , right] = around(ends);
    const [, bottom, , top] = ends[0]!;
    return [left, bottom, right, Math.max(top, bottom + sizeFor(deck, node).sides[0])];
  };

  const fromSecond = chainsFrom(network, b);
  const wired = chainsFrom(network, a).flatMap((up): Construction[] => {
    const hub = up.at(-1)!;
    const down = fromSecond.find((chain) => chain.at(-1) === hub);
    const isWire = deck.nodes[hub]!.op === "drawn" && !sizeFor(deck, hub).exact;
    const cuts = [...up, ...(down ?? [])].map((node) => sizeFor(deck, node)).filter((s) => s.exact);
    if (!down || !isWire || hub === a || hub === b || cuts.length === 0) return [];
    const stacks = [first, second].map((box) => centred(box, cuts[0]!.sides, deck.grid));
    const stacked = [up, down].flatMap((chain, end) =>
      chain.slice(1).map((node) => {
        const { sides, exact } = sizeFor(deck, node);
        return cover(node, exact ? centred(stacks[end]!, sides, deck.grid) : stacks[end]!);
      }),
    );
    const tied = pair.facing(x, ...stacked, cover(hub, strapOn(hub, stacks)));
    const untied = pair.facing(x, ...stacked, clear(hub, tied.spot));
    return [...passing("tied by a wire", tied), ...failing("wired, but not to each other", untied)];
  });
  const base: Box = [first[0], -pair.second[2], second[2], 0];
  const joined = a === b ? passing("a notch in one shape", pair.facing(x, cover(a, base))) : [];
  return [wired.slice(0, 2), joined];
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
