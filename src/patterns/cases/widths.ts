import type { CheckOf, Deck } from "../../ir/types.js";
import { type Construction, failing, type Figure, passing, twins } from "../construction.js";
import type { Box } from "../pattern.js";
import { areaOf } from "../sketch/area.js";
import { roundDown, roundUp } from "../sketch/boxes.js";
import { clear, cover } from "../sketch/needs.js";
import { sizeFor } from "../sketch/sizes.js";
import { ALL_SIDES, ending, LEFT, legsOf, midline, RIGHT } from "./parts.js";

export function widthCases(deck: Deck, check: CheckOf<"width">): Construction[][] {
  const { grid } = deck;
  const { layer, min } = check;
  const limit = roundUp(min, grid);
  const tighter = { ...check, min: limit + grid };
  const length = 2 * Math.max(limit, sizeFor(deck, layer).sides[1]);
  const line = (past: number): Box => [0, 0, limit - past, length];
  const heads = areaOf(
    [-limit, -2 * limit, 2 * limit, 0],
    [-limit, length, 2 * limit, length + 2 * limit],
  );

  // Two squares that overlap at a corner, which leaves a neck between two inner corners.
  const diagonal = (x: number, y: number): Omit<Construction, "name" | "fires"> => {
    const lower: Box = [x - 2 * limit, y - 2 * limit, x, y];
    const notches = areaOf([-limit, y, 0, y + limit], [x, -limit, x + limit, 0]);
    return {
      claims: [cover(layer, areaOf(lower, [0, 0, 2 * limit, 2 * limit])), clear(layer, notches)],
      spot: [0, 0, x, y],
      dimension: [0, y, x, 0],
    };
  };
  const legs = legsOf(min, grid);

  // A width of one step has no thinner shape on the grid.
  if (limit === grid) return [];
  return [
    ...[[], [cover(layer, heads)]].map((ends) =>
      twins(
        ends.length > 0 ? "a neck" : "a line",
        grid,
        (past) => ({
          claims: [...ending(deck, layer, line(past), LEFT, RIGHT), ...ends],
          spot: line(past),
          dimension: midline(line(past)),
        }),
        tighter,
      ),
    ),
    legs ? twins("a diagonal neck", grid, (past) => diagonal(legs[0], legs[1] - past)) : [],
    failing("corners that touch", diagonal(0, 0)),
  ];
}

export function maxWidthCases(deck: Deck, { layer, max }: CheckOf<"maxWidth">): Construction[][] {
  const limit = roundDown(max, deck.grid);
  return [2, 1].map((tall) =>
    twins(tall > 1 ? "a line" : "a square", deck.grid, (past) => {
      const box: Box = [0, 0, limit + past, tall * (limit + past)];
      return { claims: ending(deck, layer, box, ...ALL_SIDES), spot: box, dimension: midline(box) };
    }),
  );
}

export function exactWidthCases(
  deck: Deck,
  { layer, width }: CheckOf<"exactWidth">,
): Construction[][] {
  const line = (side: number): Figure => {
    const box: Box = [0, 0, side, 3 * width];
    return { claims: ending(deck, layer, box, ...ALL_SIDES), spot: box, dimension: midline(box) };
  };
  return [
    [...passing("exact", line(width)), ...failing("one step wider", line(width + deck.grid))],
    width > deck.grid ? failing("one step narrower", line(width - deck.grid)) : [],
  ];
}

export function maxLengthCases(deck: Deck, { layer, max }: CheckOf<"maxLength">): Construction[][] {
  const limit = roundDown(max, deck.grid);
  return [2, 1].map((share) =>
    twins(share > 1 ? "an oblong" : "a square", deck.grid, (past) => {
      const box: Box = [0, 0, limit + past, roundUp(limit / share, deck.grid)];
      return { claims: ending(deck, layer, box, ...ALL_SIDES), spot: box, dimension: midline(box) };
    }),
  );
}
