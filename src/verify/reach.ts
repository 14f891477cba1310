// How far rules see, which decides how far apart patterns must lie.

import { inputsOf, layersUnder, nodesUnder, operandsOf, subjectsOf } from "../ir/graph.js";
import { limitOf } from "../ir/limits.js";
import type { Check, Deck, Rule } from "../ir/types.js";

/** Whether the verdict at one place depends on shapes anywhere in the layout. */
export function isGlobal(deck: Deck, { checks }: Rule): boolean {
  return checks.some(
    (check) =>
      check.kind === "density" ||
      nodesUnder(deck, inputsOf(deck, check)).some((id) => deck.nodes[id]!.op === "extent"),
  );
}

/** The rule's distance: tools cut their markers differently, within this much of each other. */
export function distanceOf({ checks }: Rule): number {
  const lengths = checks
    .map(limitOf)
    .flatMap((limit) => (limit?.dimension === 1 ? limit.amounts : []));
  return Math.max(0, ...lengths);
}

/** For each layer, the farthest that any of the rules looks from a shape on it. */
export function reachByLayer(deck: Deck, rules: Rule[]): number[] {
  const growth: number[] = [];
  for (const node of deck.nodes) {
    const inherited = Math.max(0, ...operandsOf(node).map((id) => growth[id]!));
    growth.push(inherited + (node.op === "grow" ? node.by : 0));
  }
  const reach = deck.layers.map(() => 0);
  for (const check of rules.flatMap(({ checks }) => checks)) {
    const far = outwards(check) + Math.max(...inputsOf(deck, check).map((id) => growth[id]!));
    for (const layer of layersUnder(deck, subjectsOf(check))) {
      reach[layer] = Math.max(reach[layer]!, far);
    }
  }
  return reach;
}

function outwards(check: Check): number {
  return "min" in check && check.kind !== "width" ? check.min : 0;
}

/** The least move that keeps every vertex on every grid. */
export function commonGrid({ grid, rules }: Deck): number {
  const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
  return rules
    .flatMap(({ checks }) => checks.flatMap((check) => (check.kind === "grid" ? check.step : [])))
    .reduce((a, b) => (a / gcd(a, b)) * b, grid);
}
