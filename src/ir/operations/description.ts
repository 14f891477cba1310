// All that rulec knows about a layer operation, apart from how an engine computes it.

import type { Fields, LayerId, NodeId, Values } from "../fields.js";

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
  /** What its result is made of, if not polygons. */
  gives?: "edges";
  /** Set if the order of the two operands makes no difference. */
  symmetric?: true;
  words(node: Values<F>, say: Words): string;
  /** The result is empty unless all nodes of one of these lists have something on them. */
  needs(node: Values<F>): NodeId[][];
  /** The result lies within the union of each of these lists. */
  within(node: Values<F>): NodeId[][];
  /** How far it looks from an edge, or moves one, or Infinity if shapes anywhere in the layout can change it. */
  reach(node: Values<F>): number;
  /** How far the result can stick out of the bounding box of its operands. */
  growth(node: Values<F>): number;
  /** What is wrong with values that the schema lets through. */
  fault?(node: Values<F>): string | false;
}

export function describe<F extends Fields>(
  fields: F,
  description: Omit<OperationDescription<F>, "fields">,
): OperationDescription<F> {
  return { fields, ...description };
}

type Pair = { a: NodeId; b: NodeId };

export const onlyA = ({ a }: { a: NodeId }): NodeId[][] => [[a]];
export const both = ({ a, b }: Pair): NodeId[][] => [[a, b]];
export const either = ({ a, b }: Pair): NodeId[][] => [[a], [b]];
export const not = (negate: boolean): string => (negate ? "not " : "");

export function infix(operator: string): (node: Pair, say: Words) => string {
  return ({ a, b }, say) => `${say.node(a, "left")} ${operator} ${say.node(b)}`;
}

export const IN_PLACE = { reach: () => 0, growth: () => 0 };
export const PART_OF_A = { ...IN_PLACE, needs: onlyA, within: onlyA };
