// How nodes and checks depend on each other.

import { reachOf, valuesOf } from "./describe.js";
import { operationOf } from "./operations.js";
import type { Deck, LayerId, Network, NodeId, Operation, Primitive } from "./types.js";

const known = new WeakMap<Operation | Primitive, NodeId[]>();

/** The nodes that an operation reads, or that a check measures. */
export function operandsOf(item: Operation | Primitive): readonly NodeId[] {
  let operands = known.get(item);
  if (!operands) known.set(item, (operands = valuesOf(item, "node")));
  return operands;
}

/** The most operations in a row from a drawn layer. Engines may recurse that deep. */
export const DEEPEST_NODE = 1_000;

/** `depths` are those of the earlier nodes. */
export function depthOf(node: Operation, depths: number[]): number {
  return Math.max(0, ...operandsOf(node).map((id) => (depths[id] ?? 0) + 1));
}

/** Some nodes and all that they are derived from, operands first. */
export function nodesUnder({ nodes }: Deck, roots: readonly NodeId[]): NodeId[] {
  const ids = new Set(roots);
  for (const id of ids) for (const operand of operandsOf(nodes[id]!)) ids.add(operand);
  return [...ids].sort((a, b) => a - b);
}

/** The drawn layers that some nodes are derived from. */
export function layersUnder(deck: Deck, roots: readonly NodeId[]): LayerId[] {
  const nodes = nodesUnder(deck, roots).map((id) => deck.nodes[id]!);
  return nodes.flatMap((node) => (node.op === "drawn" ? node.layer : []));
}

export function networksOf(deck: Deck, check: Primitive): Network[] {
  return valuesOf(check, "network").map((id) => deck.networks[id]!);
}

/** The deck's boundary, if the check depends on it. */
export function boundaryOf({ boundary }: Deck, check: Primitive): NodeId[] {
  return reachOf(check) === Infinity && boundary !== undefined ? [boundary] : [];
}

/** Every node that a check needs at hand: its subjects, its conductors and the boundary. */
export function inputsOf(deck: Deck, check: Primitive): NodeId[] {
  const conductors = networksOf(deck, check).flatMap((network) => network.conductors);
  return [...new Set([...operandsOf(check), ...conductors, ...boundaryOf(deck, check)])];
}

/** Every node that some checks need, operands first. */
export function nodesRead(deck: Deck, checks: readonly Primitive[]): NodeId[] {
  const inputs = checks.flatMap((check) => inputsOf(deck, check));
  return nodesUnder(deck, inputs);
}

/** Whether the verdict at one place depends on shapes anywhere in the layout. */
export function isGlobal(deck: Deck, checks: readonly Primitive[]): boolean {
  const nodes = nodesRead(deck, checks).map((id) => deck.nodes[id]!);
  return [...checks, ...nodes].some((item) => reachOf(item) === Infinity);
}

/** For each node, whether it can have anything on it in a layout that draws only some layers. */
export function possibleNodes({ nodes }: Deck, isDrawn: (layer: LayerId) => boolean): boolean[] {
  const possible: boolean[] = [];
  for (const node of nodes) {
    const ways = operationOf(node).needs(node);
    possible.push(
      node.op === "drawn"
        ? isDrawn(node.layer)
        : ways.some((ids) => ids.every((id) => possible[id])),
    );
  }
  return possible;
}

/** For each node, the drawn layers without any one of which it is empty. */
export function essentialLayers({ nodes }: Deck): LayerId[][] {
  const essential: LayerId[][] = [];
  for (const node of nodes) {
    const ways = operationOf(node).needs(node);
    essential.push(node.op === "drawn" ? [node.layer] : layersOfEveryWay(ways, essential));
  }
  return essential;
}

/** The drawn layers that are essential to some node of each list. */
export function layersOfEveryWay(ways: (readonly NodeId[])[], essential: LayerId[][]): LayerId[] {
  const [first = [], ...others] = ways.map((ids) => ids.flatMap((id) => essential[id]!));
  return [...new Set(first)].filter((layer) => others.every((way) => way.includes(layer)));
}

/** For each node, how far it can stick out of what is drawn. A slanted corner goes up to twice as far. */
export function growthsOf({ nodes }: Deck): number[] {
  const growths: number[] = [];
  for (const node of nodes) {
    const inherited = Math.max(0, ...operandsOf(node).map((id) => growths[id]!));
    growths.push(inherited + operationOf(node).growth(node));
  }
  return growths;
}
