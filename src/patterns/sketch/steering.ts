// What makes a polygon match the test of a selection, or fail it.

import type { Deck, NodeId, OperationOf } from "../../ir/types.js";
import type { Box } from "../pattern.js";
import { and, type Area, areaOf, extentOf, grow, meets, minus, polygonsOf } from "./area.js";
import { beside, centred, enlarged, moved, roundUp, sideOf, spanning } from "./boxes.js";
import { clear, cover, type Need } from "./needs.js";
import { largestBelow, MOST_PARTNERS, pitchOf, rangeOf, sizeFor } from "./sizes.js";
import type { Sketch } from "./sketch.js";

type Relating = OperationOf<"interacting" | "inside" | "outside">;
type Selection =
  Relating | OperationOf<"withArea" | "withSide" | "rectangles" | "squares" | "inArray">;

export function polygonAt(sketch: Sketch, node: NodeId, place: Area): Area | undefined {
  return polygonsOf(sketch.at(node)).find((each) => meets(each, place));
}

/** Choices for the polygon at some place. */
export function steering(sketch: Sketch, node: Selection, place: Area, match: boolean): Need[][] {
  const { deck } = sketch;
  const { grid } = deck;
  const { a } = node;
  const polygon = polygonAt(sketch, a, place);
  if (!polygon) return [];
  const box = extentOf(polygon);
  const covering = (boxes: Box[]): Need[][] => boxes.map((each) => [cover(a, each)]);
  const trimmed = [clear(a, and(minus(grow(place, grid), place), polygon))];
  switch (node.op) {
    case "rectangles": {
      const tab = beside(moved(box, 0, -grid), 2, grid);
      return covering([match ? box : tab]);
    }
    case "squares": {
      const side = Math.max(sideOf(box, 0), sideOf(box, 1));
      return covering(match ? enlarged(box, side, side) : enlarged(box, 0, 3 * side));
    }
    case "inArray":
      if (!match) return [];
      return [-1, 1].flatMap((x) =>
        [1, -1].map((y) => {
          const space = largestBelow(node.compare, node.space, grid);
          return [cover(a, areaOf(...arrayOf(box, [x * node.count, y * node.count], space)))];
        }),
      );
    case "withSide": {
      const [least] = rangeOf(node.compare, node.length, !match, grid);
      const isTall = sideOf(box, 1) >= sideOf(box, 0);
      const [x, y] = node.side === "width" ? [least, least] : isTall ? [0, least] : [least, 0];
      return [...covering(least > 0 ? enlarged(box, x, y) : []), trimmed];
    }
    case "withArea": {
      const [least] = rangeOf(node.compare, node.area, !match, 1);
      const long = roundUp(least / sideOf(box, 0), grid);
      const larger = [...enlarged(box, 0, long), ...enlarged(box, roundUp(Math.sqrt(least), grid))];
      return [...covering(least > 0 ? larger : []), trimmed];
    }
    default:
      return relating(deck, node, polygon, match);
  }
}

/** Columns and rows of copies of a box. A negative count goes left or down. */
export function arrayOf(box: Box, [columns, rows]: [number, number], space: number): Box[] {
  const steps = (count: number, pitch: number): number[] =>
    Array.from({ length: Math.abs(count) }, (_, at) => Math.sign(count) * at * pitch + 0);
  return steps(columns, sideOf(box, 0) + space).flatMap((x) =>
    steps(rows, sideOf(box, 1) + space).map((y) => moved(box, x, y)),
  );
}

/** As many figures as a count asks for, in a row on a polygon or on a tail of it. */
function rows(deck: Deck, { a, b, min }: OperationOf<"interacting">, box: Box): Need[][] {
  if (min > MOST_PARTNERS) return [];
  const [pitch, { sides }] = [pitchOf(deck, b), sizeFor(deck, b)];
  const [column] = enlarged(box, pitch, 0).slice(-1) as [Box];
  return [box[1], box[3] + pitch].map((bottom) => {
    const first = centred(spanning(column, 1, bottom, bottom + pitch), sides, deck.grid);
    const figures = arrayOf(first, [1, min], pitch - sides[1]);
    const ground = spanning(column, 1, box[1], bottom + min * pitch);
    return [cover(a, ground), ...figures.map((figure) => cover(b, figure))];
  });
}

function relating(deck: Deck, node: Relating, polygon: Area, match: boolean): Need[][] {
  const { b } = node;
  const box = extentOf(polygon);
  const { sides, exact } = sizeFor(deck, b);
  // Where the polygon itself must stay as it is, a tail of it can reach onto the other layer or off it.
  const tails = (isOn: boolean): Need[][] =>
    sizeFor(deck, node.a).exact
      ? []
      : [0, 3, 1].map((k) => {
          const [near, far] = [1, 2].map((n) => beside(box, k, n * sides[0])) as [Box, Box];
          return [cover(node.a, far), (isOn ? cover : clear)(b, minus(areaOf(far), areaOf(near)))];
        });
  if (node.op === "inside")
    return match ? [[cover(b, polygon)]] : [[clear(b, polygon)], ...tails(false)];
  if (match === (node.op === "outside")) {
    return [[clear(b, node.op === "outside" ? polygon : grow(polygon, deck.grid))]];
  }

  const at = (...flanks: number[]): Need[] => flanks.map((k) => cover(b, beside(box, k, sides[0])));
  // What is thinner than the grid lies along an edge, or at a corner.
  if (sides[0] < deck.grid || deck.nodes[b]!.op === "strips") {
    const corner = moved([0, 0, ...sides], box[0], box[1]);
    const flanks = [0, 1, 2, 3].map((k) => beside(box, k, -sides[0]));
    return [...(sides[1] < deck.grid ? [corner] : flanks).map((each) => [cover(b, each)]), at(0)];
  }
  if (node.op === "interacting" && node.min > 1)
    return [
      ...(node.min <= 4 ? [at(1, 3), at(0, 2), at(0, 1, 2, 3)] : []),
      ...rows(deck, node, box),
    ];
  const [whole, middle] = [[cover(b, polygon)], [cover(b, centred(box, sides, deck.grid))]];
  const overlaps = exact ? [middle] : sizeFor(deck, node.a).exact ? [whole] : [whole, middle];
  return node.op === "outside"
    ? [...overlaps, ...tails(true)]
    : [...overlaps, at(0), at(3), at(2), ...tails(true)];
}
