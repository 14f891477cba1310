// The operations on layers of polygons.

import {
  AREA,
  BELOW,
  COMPARISON,
  COUNT,
  FLAG,
  integer,
  LAYER,
  LENGTH,
  NODE,
  oneOf,
  optional,
  TEXT,
} from "../fields.js";
import { both, describe, either, IN_PLACE, infix, not, onlyA, PART_OF_A } from "./description.js";

export const MOST_STEPS = 1000;

const PAIR = { a: NODE, b: NODE };
const UNION = { ...IN_PLACE, symmetric: true, needs: either, within: both } as const;

function countText(min: number, max: number | undefined): string {
  if (max === undefined) return min === 1 ? "" : ` count >= ${min}`;
  return min === max ? ` count == ${min}` : ` count ${min} .. ${max}`;
}

export const POLYGON_OPERATIONS = {
  drawn: describe(
    { layer: LAYER },
    {
      ...IN_PLACE,
      words: ({ layer }, say) => say.layer(layer),
      needs: () => [[]],
      within: () => [],
    },
  ),
  and: describe(PAIR, {
    ...IN_PLACE,
    symmetric: true,
    words: infix("&"),
    needs: both,
    within: either,
  }),
  or: describe(PAIR, { ...UNION, words: infix("+") }),
  not: describe(PAIR, { ...PART_OF_A, words: infix("-") }),
  xor: describe(PAIR, { ...UNION, words: infix("^") }),
  grow: describe(
    { a: NODE, by: LENGTH },
    {
      words: ({ a, by }, say) => `${say.node(a)} grown ${say.length(by)}`,
      needs: onlyA,
      within: () => [],
      reach: ({ by }) => by,
      growth: ({ by }) => by,
    },
  ),
  shrink: describe(
    { a: NODE, by: LENGTH },
    {
      ...PART_OF_A,
      words: ({ a, by }, say) => `${say.node(a)} shrunk ${say.length(by)}`,
      reach: ({ by }) => by,
    },
  ),
  wider: describe(
    { a: NODE, than: { ...LENGTH, halved: true } },
    {
      ...PART_OF_A,
      words: ({ a, than }, say) => `${say.node(a)} wider ${say.length(than)}`,
      reach: ({ than }) => than,
    },
  ),
  holes: describe(
    { a: NODE },
    {
      ...IN_PLACE,
      words: ({ a }, say) => `holes of ${say.node(a)}`,
      needs: onlyA,
      within: () => [],
    },
  ),
  /** The bounding box of `a` or, without it, of the polygons on all of `Deck.layers`. */
  extent: describe(
    { a: optional(NODE) },
    {
      words: ({ a }, say) => (a === undefined ? "extent" : `extent of ${say.node(a)}`),
      needs: ({ a }) => [a === undefined ? [] : [a]],
      within: () => [],
      reach: () => Infinity,
      growth: () => 0,
    },
  ),

  // Selections keep whole polygons of a: those that match or, with `negate`, the others.

  /** Polygons that touch or overlap from `min` to `max` polygons of b. */
  interacting: describe(
    { ...PAIR, min: COUNT, max: optional(COUNT), negate: FLAG },
    {
      ...PART_OF_A,
      words: ({ a, b, min, max, negate }, say) =>
        `${say.node(a)} ${not(negate)}interacting ${say.node(b)}${countText(min, max)}`,
      needs: (node) => (node.negate ? onlyA(node) : both(node)),
      fault: ({ min, max = min }) => min > max && "has a min above its max",
    },
  ),
  inside: describe(
    { ...PAIR, negate: FLAG },
    {
      ...PART_OF_A,
      words: ({ a, b, negate }, say) => `${say.node(a)} ${not(negate)}inside ${say.node(b)}`,
      needs: (node) => (node.negate ? onlyA(node) : both(node)),
    },
  ),
  outside: describe(
    { ...PAIR, negate: FLAG },
    {
      ...PART_OF_A,
      words: ({ a, b, negate }, say) =>
        `${say.node(a)} ${negate ? "overlapping" : "outside"} ${say.node(b)}`,
      needs: (node) => (node.negate ? both(node) : onlyA(node)),
    },
  ),
  withArea: describe(
    { a: NODE, compare: COMPARISON, area: AREA, negate: FLAG },
    {
      ...PART_OF_A,
      words: ({ a, compare, area, negate }, say) =>
        `${say.node(a)} ${not(negate)}with area ${compare} ${say.area(area)}`,
    },
  ),
  /** By the shorter or the longer side of the polygon's bounding box. */
  withSide: describe(
    { a: NODE, side: oneOf("width", "length"), compare: COMPARISON, length: LENGTH, negate: FLAG },
    {
      ...PART_OF_A,
      words: ({ a, side, compare, length, negate }, say) =>
        `${say.node(a)} ${not(negate)}having ${side} ${compare} ${say.length(length)}`,
    },
  ),
  rectangles: describe(
    { a: NODE },
    { ...PART_OF_A, words: ({ a }, say) => `rectangles of ${say.node(a)}` },
  ),
  squares: describe(
    { a: NODE },
    { ...PART_OF_A, words: ({ a }, say) => `squares of ${say.node(a)}` },
  ),
  /** Polygons with a text of any cell in or on them. In the pattern, "*" is any text and "?" any character. */
  labelled: describe(
    { a: NODE, pattern: TEXT, texts: LAYER, negate: FLAG },
    {
      ...PART_OF_A,
      words: ({ a, pattern, texts, negate }, say) =>
        `${say.node(a)} ${not(negate)}labelled ${JSON.stringify(pattern)} on ${say.layer(texts)}`,
    },
  ),
  /** The polygons of square arrays with at least `count` rows and columns, whose spaces compare so. */
  inArray: describe(
    { a: NODE, count: { ...COUNT, schema: integer(2, 32) }, compare: BELOW, space: LENGTH },
    {
      ...PART_OF_A,
      words: ({ a, count, compare, space }, say) =>
        `${say.node(a)} in array ${count} x ${count} spaced ${compare} ${say.length(space)}`,
      reach: ({ space }) => space,
    },
  ),

  boxes: describe(
    { a: NODE },
    {
      ...IN_PLACE,
      words: ({ a }, say) => `boxes of ${say.node(a)}`,
      needs: onlyA,
      within: () => [],
    },
  ),
  /** `a & b`, grown by `by` in steps, and cut back to b after each. The last step may be shorter. */
  growWithin: describe(
    { ...PAIR, by: LENGTH, step: LENGTH },
    {
      words: ({ a, b, by, step }, say) =>
        `${say.node(a)} grown ${say.length(by)} inside of ${say.node(b)} step ${say.length(step)}`,
      needs: both,
      within: ({ b }) => [[b]],
      reach: ({ step }) => step,
      growth: ({ by }) => by,
      fault: ({ by, step }) => by > MOST_STEPS * step && `takes more than ${MOST_STEPS} steps`,
    },
  ),
};
