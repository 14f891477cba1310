// Works out how far the rules see around a shape, which decides how far apart patterns must lie.

import { checkOf, needsOf } from "../ir/describe.js";
import { growthsOf, nodesRead, possibleNodes } from "../ir/graph.js";
import { leastDistanceOf } from "../ir/limits.js";
import type { Deck, NodeId, Rule, Shape } from "../ir/types.js";
import { gcd } from "../support/numbers.js";

/** Which nodes can have anything on them in a layout with these shapes. */
export function nodesOn(deck: Deck, shapes: Shape[]): boolean[] {
  const drawn = new Set(shapes.map(({ layer }) => layer));
  return possibleNodes(deck, (layer) => drawn.has(layer));
}

/**
 * How much room each drawing needs around it. A distance between two layers is kept by the drawings
 * that have the rarer of the two, so that a rule for bond pads does not spread out all metal.
 */
export function marginsOf(deck: Deck, rules: Rule[], drawings: Shape[][]): number[] {
  const checks = rules.flatMap((rule) => rule.checks);
  const possible = drawings.map((shapes) => nodesOn(deck, shapes));
  const counts = deck.nodes.map((_, id) => possible.filter((nodes) => nodes[id]).length);
  const growth = growthsOf(deck);
  const needs = new Map(nodesRead(deck, checks).map((id) => [id, growth[id]!]));
  for (const check of checks) {
    const distance = checkOf(check).marks === "neck" ? 0 : leastDistanceOf(check);
    if (distance === 0) continue;
    const [rarer] = needsOf(check).sort((a, b) => counts[a]! - counts[b]!) as [NodeId];
    needs.set(rarer, Math.max(needs.get(rarer) ?? 0, distance + growth[rarer]!));
  }
  return possible.map((nodes) =>
    Math.max(0, ...[...needs].map(([id, far]) => (nodes[id] ? far : 0))),
  );
}

/** The least move that keeps every vertex on every grid. */
export function commonGrid({ grid, rules }: Deck): number {
  return rules
    .flatMap(({ checks }) => checks.flatMap((check) => (check.kind === "grid" ? check.step : [])))
    .reduce((a, b) => (a / gcd(a, b)) * b, grid);
}
