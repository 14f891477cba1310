import type { Deck, LayerId, Network, NodeId, Operation, Primitive } from "./types.js";

/** The nodes that an operation reads. */
export function operandsOf(node: Operation): NodeId[] {
  if ("b" in node) return [node.a, node.b];
  return "a" in node && node.a !== undefined ? [node.a] : [];
}

/** The most operations in a row from a drawn layer. Engines may recurse that deep. */
export const DEEPEST_NODE = 1_000;

/** `depths` are those of the earlier nodes. */
export function depthOf(node: Operation, depths: number[]): number {
  return Math.max(0, ...operandsOf(node).map((id) => (depths[id] ?? 0) + 1));
}

/** Some nodes and all that they are derived from, operands first. */
export function nodesUnder({ nodes }: Deck, roots: NodeId[]): NodeId[] {
  const ids = new Set(roots);
  for (const id of ids) for (const operand of operandsOf(nodes[id]!)) ids.add(operand);
  return [...ids].sort((a, b) => a - b);
}

/** The drawn layers that some nodes are derived from. */
export function layersUnder(deck: Deck, roots: NodeId[]): LayerId[] {
  const nodes = nodesUnder(deck, roots).map((id) => deck.nodes[id]!);
  return nodes.flatMap((node) => (node.op === "drawn" ? node.layer : []));
}

/** The nodes that a check measures. */
export function subjectsOf(check: Primitive): NodeId[] {
  switch (check.kind) {
    case "separation":
    case "netSpace":
      return [check.a, check.b];
    case "partSpace":
      return [check.part, check.layer];
    case "enclosure":
    case "oppositeEnclosure":
      return [check.inner, check.outer];
    case "extension":
      return [check.layer, check.past];
    case "density":
      return check.exclude === undefined ? [check.layer] : [check.layer, check.exclude];
    case "antenna":
      return [check.layer, check.gate];
    case "width":
    case "maxWidth":
    case "maxLength":
    case "space":
    case "area":
    case "size":
    case "grid":
    case "angle":
    case "rectangle":
    case "empty":
      return [check.layer];
  }
}

export function networkOf(deck: Deck, check: Primitive): Network | undefined {
  return "network" in check ? deck.networks[check.network] : undefined;
}

/** Every node that a check needs at hand: its subjects, its conductors and the boundary. */
export function inputsOf(deck: Deck, check: Primitive): NodeId[] {
  const boundary = check.kind === "density" && deck.boundary !== undefined ? [deck.boundary] : [];
  const conductors = networkOf(deck, check)?.conductors ?? [];
  return [...new Set([...subjectsOf(check), ...conductors, ...boundary])];
}
