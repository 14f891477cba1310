// How large to draw a figure, so that it likely keeps the rules of its layers.

import { operationOf } from "../../ir/operations.js";
import type { Deck, NodeId } from "../../ir/types.js";
import { roundUp } from "./boxes.js";

export interface Size {
  sides: [number, number];
  /** A rule fixes both sides, as for a cut. */
  exact: boolean;
}

/** A node, and those that a figure on it is drawn on too. Of a union, the first stands for both. */
export function groundsOf(deck: Deck, id: NodeId): NodeId[] {
  const node = deck.nodes[id]!;
  const holders = operationOf(node).within(node);
  return [id, ...holders.flatMap(([first]) => groundsOf(deck, first!))];
}

const known = new WeakMap<Deck, Size[]>();

export function sizeFor(deck: Deck, id: NodeId): Size {
  if (!known.has(deck)) known.set(deck, []);
  return (known.get(deck)![id] ??= estimate(deck, id));
}

/** The same rules, with figures four times as large where their size is free. */
export function roomier(deck: Deck): Deck {
  const copy = { ...deck };
  const sizes = deck.nodes.map((_, id): Size => {
    const { sides, exact } = sizeFor(deck, id);
    return { sides: exact ? sides : [4 * sides[0], 4 * sides[1]], exact };
  });
  known.set(copy, sizes);
  return copy;
}

function estimate(deck: Deck, id: NodeId): Size {
  const { nodes, grid } = deck;
  const grounds = groundsOf(deck, id);
  const checks = deck.rules.flatMap((rule) => rule.checks);
  const sizes = checks.filter((check) => check.kind === "size");
  const size =
    sizes.find(({ layer }) => grounds.includes(layer)) ??
    sizes.find(({ layer }) => groundsOf(deck, layer).some((ground) => grounds.includes(ground)));
  if (size) return { sides: [size.short, size.long], exact: true };

  const isAkin = (layer: NodeId): boolean => {
    const node = nodes[layer]!;
    const isUnion = node.op === "or" && (grounds.includes(node.a) || grounds.includes(node.b));
    return isUnion || grounds.includes(layer);
  };
  const widths = checks.filter((check) => check.kind === "width");
  const least = [
    ...widths.filter(({ layer }) => isAkin(layer)).map(({ min }) => min),
    ...grounds.flatMap((ground) => {
      const node = nodes[ground]!;
      if (node.op === "grow") return sizeFor(deck, node.a).sides[0] + 2 * roundUp(node.by, grid);
      return node.op === "wider" ? node.than + 1 : [];
    }),
  ];
  // Without a width of its own, a layer has the least that is asked of a part of it.
  const ofParts = widths
    .filter(({ layer }) => groundsOf(deck, layer).includes(id))
    .map(({ min }) => min);
  const fallback = ofParts.length > 0 ? Math.min(...ofParts) : 4 * grid;
  const side = roundUp(least.length > 0 ? Math.max(...least) : fallback, grid);
  return { sides: [side, side], exact: false };
}
