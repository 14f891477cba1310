import { inputsOf, nodesUnder } from "./graph.js";
import type { Deck, NetworkId, NodeId } from "./types.js";

/** The fields of nodes, checks, connections and labels that hold a node's id. */
const NODE_FIELDS = [
  ...["a", "b", "part", "inner", "outer", "past", "gate", "exclude"],
  ...["lower", "upper", "cut", "conductor"],
];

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
  const used = new Set<NetworkId>(
    checks.flatMap((check) => ("network" in check ? check.network : [])),
  );

  const nodeId = renumbering(live);
  const networkId = renumbering(used);
  const moved = <T extends object>(item: T): T => {
    const isCheck = "kind" in item;
    const fields = Object.entries(item).map(([field, value]: [string, unknown]) => {
      if (field === "network") return [field, networkId(value as NetworkId)];
      const isNode = NODE_FIELDS.includes(field) || (isCheck && field === "layer");
      return [field, isNode ? nodeId(value as NodeId) : value];
    });
    return Object.fromEntries(fields) as T;
  };

  return {
    ...deck,
    nodes: deck.nodes.filter((_, id) => live.has(id)).map(moved),
    ...(deck.boundary !== undefined && { boundary: nodeId(deck.boundary) }),
    connections: deck.connections.map(moved),
    labels: deck.labels.map(moved),
    networks: deck.networks
      .filter((_, id) => used.has(id))
      .map(({ conductors, links, labels }) => ({
        conductors: conductors.map(nodeId),
        links: links.map(([a, b]) => [nodeId(a), nodeId(b)]),
        labels: labels.map(moved),
      })),
    rules: deck.rules.map((rule) => ({ ...rule, checks: rule.checks.map(moved) })),
  };
}

function renumbering(kept: Set<number>): (id: number) => number {
  const ids = new Map([...kept].sort((a, b) => a - b).map((id, index) => [id, index]));
  return (id) => ids.get(id)!;
}
