// Constructions for the density and the area of all of a layer, or of its part on each polygon of another.

import type { CheckOf, Deck } from "../../ir/types.js";
import { type Construction, type Figure, twins } from "../construction.js";
import type { Box } from "../pattern.js";
import { type Area, areaOf, extentOf, minus } from "../sketch/area.js";
import { around, grown, moved, roundDown, roundUp } from "../sketch/boxes.js";
import { clear, cover } from "../sketch/needs.js";
import { sizeFor } from "../sketch/sizes.js";
import { quotientOf, ROUNDING } from "../sketch/sum-faults.js";
import { exactly } from "./parts.js";

type Sum = CheckOf<"coverage" | "totalArea">;

/** The side of a die in grid steps. It is the same for all rules, so that they can share a layout. */
const DIE = 2000;

function framed(deck: Deck, { layer, per = deck.boundary }: Sum, frame: Box, area: Area): Figure {
  const own = [cover(layer, area), clear(layer, minus(areaOf(frame), area))];
  const outline = per === undefined ? [] : exactly(deck, per, areaOf(frame)).claims;
  return { claims: [...outline, ...own], spot: frame };
}

/** The value on the grid that is just legal, and the step to one that is not. */
function limitFor({ bound }: Sum, value: number, grid: number): [number, number] {
  return bound === "min"
    ? [roundUp(value / ROUNDING, grid), -grid]
    : [roundDown(value * ROUNDING, grid), grid];
}

/** Two stripes at the ends of a square, so that they span it even if nothing else does. */
export function coverageCases(deck: Deck, check: CheckOf<"coverage">): Construction[][] {
  const { grid } = deck;
  const { layer, per } = check;
  const share = quotientOf(check.ratio);
  const least = (2 * sizeFor(deck, layer).sides[0] + 100 * grid) / (share || 1);
  const side =
    per === undefined
      ? DIE * grid
      : roundUp(Math.max(least, sizeFor(deck, per).sides[1]), 100 * grid);
  const [width, outward] = limitFor(check, share * side, grid);
  const figure = (past: number): Figure => {
    const half = roundDown(width / 2, grid);
    const stripes = areaOf([0, 0, width - half + past, side], [side - half, 0, side, side]);
    return framed(deck, check, [0, 0, side, side], stripes);
  };
  return width + outward < 0 || width + outward > side
    ? []
    : [twins("two stripes", outward, figure)];
}

export function totalAreaCases(deck: Deck, check: CheckOf<"totalArea">): Construction[][] {
  const { grid } = deck;
  const { layer, area, per } = check;
  const least = sizeFor(deck, layer).sides[0];
  const blocks = (count: number): Construction[] => {
    const height = Math.max(least, roundDown(Math.sqrt(area / count), grid));
    const [width, outward] = limitFor(check, area / height, grid);
    const second = count > 1 ? roundDown(width / 2, grid) : 0;
    return twins(count > 1 ? "two blocks" : "one block", outward, (past) => {
      const first: Box = [0, 0, width - second + past, height];
      const drawn = areaOf(first, moved([0, 0, second, height], width + height, 0));
      const room = per === undefined ? 0 : sizeFor(deck, per).sides[0];
      const frame = drawn.length > 0 ? around([first, extentOf(drawn)]) : first;
      return framed(deck, check, grown(frame, room), drawn);
    });
  };
  // Each layout for a whole die costs every tool a start.
  return per === undefined ? [blocks(2)] : [blocks(1), blocks(2)];
}
