import { mapped, valuesOf } from "./describe.js";
import { inputsOf, nodesUnder } from "./graph.js";
import type { Deck, Label, Node, NodeId } from "./types.js";

/** Drops the nodes and networks that no rule, connection or boundary needs. */
export function prune(deck: Deck): Deck {
  const checks = deck.rules.flatMap((rule) => rule.checks);
  const live = new Set(
    nodesUnder(deck, [
      ...checks.flatMap((check) => inputsOf(deck, check)),
      ...deck.connections.flatMap(({ lower, upper, cut }) => [lower, upper, cut ?? lower]),
      ...(deck.boundary === undefined ? [] : [deck.boundary]),
    ]),
  );
  const used = new Set(checks.flatMap((check) => valuesOf(check, "network")));
  const [nodeId, networkId] = [renumbering(live), renumbering(used)];
  const nodes = deck.nodes
    .filter((_, id) => live.has(id))
    .map((node) => mapped(node, "node", nodeId));
  const rules = deck.rules.map((rule) => ({
    ...rule,
    checks: rule.checks.map((check) => mapped(check, "network", networkId)),
  }));
  const networks = deck.networks.filter((_, id) => used.has(id));
  return withNodes({ ...deck, networks, rules }, nodes, nodeId);
}

/** The deck with another list of nodes, in which `nodeId` finds each of its own. */
export function withNodes(deck: Deck, nodes: Node[], nodeId: (id: NodeId) => NodeId): Deck {
  const moved = (label: Label): Label => ({ ...label, conductor: nodeId(label.conductor) });
  return {
    ...deck,
    nodes,
    ...(deck.boundary !== undefined && { boundary: nodeId(deck.boundary) }),
    connections: deck.connections.map(({ lower, upper, cut, source }) => ({
      lower: nodeId(lower),
      upper: nodeId(upper),
      ...(cut !== undefined && { cut: nodeId(cut) }),
      source,
    })),
    labels: deck.labels.map(moved),
    networks: deck.networks.map(({ conductors, links, labels }) => ({
      conductors: conductors.map(nodeId),
      links: links.map(([a, b]) => [nodeId(a), nodeId(b)]),
      labels: labels.map(moved),
    })),
    rules: deck.rules.map((rule) => ({
      ...rule,
      checks: rule.checks.map((check) => mapped(check, "node", nodeId)),
    })),
  };
}

function renumbering(kept: Set<number>): (id: number) => number {
  const ids = new Map([...kept].sort((a, b) => a - b).map((id, index) => [id, index]));
  return (id) => ids.get(id)!;
}
