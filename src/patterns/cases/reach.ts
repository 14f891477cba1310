// Constructions for a greatest distance.

import type { CheckOf, Deck } from "../../ir/types.js";
import { type Construction, failing, type Figure, twins } from "../construction.js";
import type { Box } from "../pattern.js";
import { areaOf, grow, minus } from "../sketch/area.js";
import { around, between, grown, moved, roundDown, roundUp, spanning } from "../sketch/boxes.js";
import { clear, cover, type Need } from "../sketch/needs.js";
import { sizeFor } from "../sketch/sizes.js";
import {
  ALL_SIDES,
  BOTTOM,
  ending,
  exactly,
  figureOn,
  LEFT,
  midline,
  RIGHT,
  TOP,
} from "./parts.js";

export function distanceCases(deck: Deck, check: CheckOf<"distance">): Construction[][] {
  const { grid } = deck;
  const { a, b, max, within, everywhere } = check;
  const limit = roundDown(max, grid);
  const own = figureOn(deck, a);
  const other = figureOn(deck, b, everywhere ? own[3] : 0);
  const home = (...boxes: Box[]): Need[] =>
    within === undefined ? [] : [cover(within, around(boxes))];

  // The point from which the distance is measured is the origin, or lies straight above it.
  const placed = (first: Box, second: Box, spot: Box, dimension: Box): Figure => ({
    claims: [
      ...ending(deck, a, first, ...(everywhere ? ALL_SIDES : [RIGHT, TOP])),
      ...ending(deck, b, second, LEFT, BOTTOM),
      ...home(first, second),
    ],
    spot: around([first, spot]),
    dimension,
  });
  const first = everywhere ? own : moved(own, -own[2], 0);
  const level = (x: number): Figure => {
    const spot = spanning(between(first, moved(other, x, 0)), 0, 0, x);
    return placed(first, moved(other, x, 0), spot, midline(spot));
  };
  const slanting = (x: number, y: number): Figure =>
    placed(
      everywhere ? first : moved(first, 0, -first[3]),
      moved(other, x, y),
      [0, 0, x, y],
      [0, 0, x, y],
    );
  const x = roundDown(0.8 * max, grid);
  const y = roundDown(Math.sqrt(max * max - x * x), grid);
  const tighter = limit > grid ? { ...check, max: limit - grid } : undefined;
  const alone = [cover(a, own), ...home(own), clear(b, grown(own, limit + grid))];
  return [
    twins("straight across", grid, (past) => level(limit + past), tighter),
    twins("on a diagonal", grid, (past) => slanting(x, y + past)),
    failing("with nothing near", { claims: alone, spot: own }),
    ...(within === undefined ? [] : detours(deck, check, within)),
  ];
}

/** Near enough in a straight line, but not on the layer that the way must stay on. */
function detours(deck: Deck, check: CheckOf<"distance">, within: number): Construction[][] {
  const { grid } = deck;
  const { a, b, max, step = 0 } = check;
  const [own, other] = [figureOn(deck, a), figureOn(deck, b)];
  const room = sizeFor(deck, within).sides[0];
  const gap = roundUp(Math.max(max / 3, 2 * step), grid);
  const second = moved(other, own[2] + 2 * room + gap, 0);
  if (second[0] > max) return [];
  const homes = [grown(own, room), grown(second, room)];
  const whole = around(homes);
  const figure = (...boxes: Box[]): Figure => {
    const area = areaOf(...boxes);
    const slit = minus(grow(area, grid), area);
    const claims = [...exactly(deck, a, areaOf(own)).claims, cover(b, second)];
    return { claims: [...claims, cover(within, area), clear(within, slit)], spot: own };
  };
  const top = whole[3] + roundUp(max, grid);
  const arms = homes.map((box) => spanning(box, 1, box[1], top));
  return [
    failing("in another polygon", figure(...homes)),
    failing("too far around a bend", figure(...arms, spanning(whole, 1, top, top + room))),
  ];
}
