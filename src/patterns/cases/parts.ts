// What the constructions of all checks share.

import type { Deck, NodeId } from "../../ir/types.js";
import type { Figure } from "../construction.js";
import type { Box } from "../pattern.js";
import { type Area, extentOf, grow, minus } from "../sketch/area.js";
import { beside, roundUp } from "../sketch/boxes.js";
import { clear, cover, type Need } from "../sketch/needs.js";
import { sizeFor } from "../sketch/sizes.js";

export const [LEFT, BOTTOM, RIGHT, TOP] = [0, 1, 2, 3];
export const ALL_SIDES = [LEFT, BOTTOM, RIGHT, TOP];

/** In grid steps. A line that would be longer for its area is drawn wider. */
export const LONGEST_WIRE = 40_000;

/** A layer covers a box, and ends at some of its sides. */
export function ending(deck: Deck, node: NodeId, box: Box, ...sides: number[]): Need[] {
  return [cover(node, box), ...sides.map((side) => clear(node, beside(box, side, deck.grid)))];
}

/** A polygon of a layer is this area, no more and no less. */
export function exactly(deck: Deck, node: NodeId, area: Area): Figure {
  const claims = [cover(node, area), clear(node, minus(grow(area, deck.grid), area))];
  return { claims, spot: extentOf(area), dimension: midline(extentOf(area)) };
}

/** A figure's box at the origin: as small as its layer allows, but at least `tall` unless it is a cut. */
export function figureOn(deck: Deck, node: NodeId, tall = 0): Box {
  const { sides, exact } = sizeFor(deck, node);
  return [0, 0, sides[0], exact ? sides[1] : Math.max(sides[1], roundUp(tall, deck.grid))];
}

/** Two legs on the grid, each under `min`, of the shortest diagonal that reaches it with the first. */
export function legsOf(min: number, grid: number): [number, number] | undefined {
  for (let x = roundUp(0.6 * min, grid); x < min; x += grid) {
    const y = roundUp(Math.sqrt(min * min - x * x), grid);
    if (y < min && y > grid) return [x, y];
  }
  return undefined;
}

/** A level line through the middle of a box. */
export function midline([left, bottom, right, top]: Box): Box {
  return [left, (bottom + top) / 2, right, (bottom + top) / 2];
}
