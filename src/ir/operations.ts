// The operations that derive one layer from others. docs/reference/checks.md defines them.

import { AREA, COUNT, FLAG, LAYER, LENGTH, NODE, oneOf, optional } from "./fields.js";
import type { Described, Fields, LayerId, NodeId, Values } from "./fields.js";

/** Puts the values of fields into the words of the rule language. */
export interface Words {
  /** In parentheses if it needs them. It needs none on the left of an operation like its own. */
  node(id: NodeId, side?: "left"): string;
  layer(id: LayerId): string;
  length(units: number): string;
  area(units: number): string;
}

export interface OperationDescription<F extends Fields = Fields> {
  fields: F;
  /** Set if the order of the two operands makes no difference. */
  symmetric?: true;
  words(node: Values<F>, say: Words): string;
  /** The result is empty unless all nodes of one of these lists have something on them. */
  needs(node: Values<F>): NodeId[][];
  /** The result lies within the union of each of these lists. */
  within(node: Values<F>): NodeId[][];
  /** How far it moves edges in all, or Infinity if shapes anywhere in the layout can change it. */
  reach(node: Values<F>): number;
  /** How far the result can stick out of the bounding box of its operands. */
  growth(node: Values<F>): number;
  /** What is wrong with values that the schema lets through. */
  fault?(node: Values<F>): string | false;
}

function describe<F extends Fields>(
  fields: F,
  description: Omit<OperationDescription<F>, "fields">,
): OperationDescription<F> {
  return { fields, ...description };
}

const PAIR = { a: NODE, b: NODE };
type Pair = Values<typeof PAIR>;

const onlyA = ({ a }: { a: NodeId }): NodeId[][] => [[a]];
const both = ({ a, b }: Pair): NodeId[][] => [[a, b]];
const either = ({ a, b }: Pair): NodeId[][] => [[a], [b]];
const not = (negate: boolean): string => (negate ? "not " : "");

function infix(operator: string): (node: Pair, say: Words) => string {
  return ({ a, b }, say) => `${say.node(a, "left")} ${operator} ${say.node(b)}`;
}

const IN_PLACE = { reach: () => 0, growth: () => 0 };
const PART_OF_A = { ...IN_PLACE, needs: onlyA, within: onlyA };
const UNION = { ...IN_PLACE, symmetric: true, needs: either, within: both } as const;

function countText(min: number, max: number | undefined): string {
  if (max === undefined) return min === 1 ? "" : ` count >= ${min}`;
  return min === max ? ` count == ${min}` : ` count ${min} .. ${max}`;
}

export type Comparison = "<" | "<=" | "==" | ">=" | ">";
const COMPARISON = oneOf<Comparison>("<", "<=", "==", ">=", ">");

export const OPERATIONS = {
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
};

export type Operation = Described<"op", typeof OPERATIONS>;
export type OperationOf<Op extends Operation["op"]> = Extract<Operation, { op: Op }>;

export function operationOf({ op }: Operation): OperationDescription {
  return OPERATIONS[op];
}

export function compares(value: number | bigint, by: Comparison, limit: number | bigint): boolean {
  return value < limit ? by.includes("<") : by.includes(value > limit ? ">" : "=");
}
