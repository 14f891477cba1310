import type { CheckOf, Deck } from "../../ir/types.js";
import { nodesUnder } from "../../ir/graph.js";
import { type Construction, failing, type Figure, passing, twins } from "../construction.js";
import type { Box } from "../pattern.js";
import { areaOf, minus } from "../sketch/area.js";
import { beside, grown, roundDown, roundUp, spanning } from "../sketch/boxes.js";
import { clear, cover } from "../sketch/needs.js";
import { largestBelow, sizeFor } from "../sketch/sizes.js";
import { ALL_SIDES, ending, figureOn, legsOf, midline, RIGHT, TOP } from "./parts.js";

export function enclosureCases(deck: Deck, check: CheckOf<"enclosure">): Construction[][] {
  const { grid } = deck;
  const { inner, outer, min } = check;
  const limit = roundUp(min, grid);
  const box = figureOn(deck, inner);
  const [, , right, top] = box;
  const whole = grown(box, limit);

  const reaching = (d: number): Figure => {
    const spot = spanning(box, 0, right, right + d);
    const covering = spanning(whole, 0, whole[0], right + d);
    // Only in front of the inner figure, so that the rest of the cover may grow as other rules ask.
    const edge = clear(outer, spanning(box, 0, right + d, right + d + grid));
    const claims = [...ending(deck, inner, box, RIGHT), cover(outer, covering), edge];
    return { claims, spot, ...(d > 0 && { dimension: midline(spot) }) };
  };
  const bitten = (x: number, y: number): Figure => {
    const bite: Box = [right + x, top + y, whole[2] + limit, whole[3] + limit];
    const covering = minus(areaOf(grown(box, 2 * limit)), areaOf(bite));
    const spot: Box = [right, top, right + x, top + y];
    const claims = [
      ...ending(deck, inner, box, RIGHT, TOP),
      cover(outer, covering),
      clear(outer, bite),
    ];
    return { claims, spot, dimension: spot };
  };
  const legs = legsOf(min, grid);
  return [
    twins("one side", grid, (past) => reaching(limit - past), { ...check, min: limit + grid }),
    legs ? twins("an inner corner", grid, (past) => bitten(legs[0], legs[1] - past)) : [],
    limit > grid ? failing("flush", reaching(0)) : [],
    limit > 0 ? failing("sticking out", reaching(-grid)) : [],
    failing("no cover", { claims: [cover(inner, box), clear(outer, whole)], spot: box }),
  ];
}

export function oppositeCases(deck: Deck, check: CheckOf<"oppositeEnclosure">): Construction[][] {
  const { grid } = deck;
  const { inner, outer } = check;
  const limit = roundUp(check.min, grid);
  const box = figureOn(deck, inner);
  // Cuts may be selected by how little cover they have on one side.
  const selected = nodesUnder(deck, [inner]).flatMap((id) => {
    const node = deck.nodes[id]!;
    return node.op === "facing" ? largestBelow(node.compare, node.distance, grid) : [];
  });
  const short = Math.min(limit - grid, ...selected);
  const margins = (left: number, bottom: number, right: number, top: number): Figure => {
    const covering: Box = [-left, -bottom, box[2] + right, box[3] + top];
    const claims = [cover(inner, box), ...ending(deck, outer, covering, ...ALL_SIDES)];
    return { claims, spot: box, dimension: midline(beside(box, RIGHT, right)) };
  };
  const tighter = { ...check, min: limit + grid };
  return [
    twins("left and right", grid, (past) => margins(limit, short, limit - past, short), tighter),
    failing("two sides that meet", margins(limit, limit, short, short)),
    passing("all four sides", margins(limit, limit, limit, limit)),
  ];
}

export function extensionCases(deck: Deck, check: CheckOf<"extension">): Construction[][] {
  const { grid } = deck;
  const { layer, past: under } = check;
  const limit = roundUp(check.min, grid);
  const wide = sizeFor(deck, under).sides[0];
  const thick = Math.max(...nodesUnder(deck, [layer]).map((id) => sizeFor(deck, id).sides[0]));
  const crossed: Box = [-wide, -grid, 0, thick + grid];

  const reaching = (d: number): Figure => {
    const bar: Box = [-wide - limit, 0, d, thick];
    const spot = spanning(bar, 0, 0, d);
    const claims = [...ending(deck, under, crossed, RIGHT), ...ending(deck, layer, bar, RIGHT)];
    return { claims, spot, ...(d > 0 && { dimension: midline(spot) }) };
  };
  const inside = reaching(-Math.max(grid, roundDown(wide / 2, grid)));
  return [
    twins("straight across", grid, (past) => reaching(limit - past), {
      ...check,
      min: limit + grid,
    }),
    limit > grid ? failing("flush", reaching(0)) : [],
    failing("ending inside", { ...inside, spot: spanning(inside.spot, 0, -wide, 0) }),
  ];
}
