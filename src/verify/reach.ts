// Works out how far the rules see around a shape, which decides how far apart patterns must lie.

import { checkOf, needsOf, reachOf } from "../ir/describe.js";
import { nodesRead, operandsOf, possibleNodes } from "../ir/graph.js";
import { leastDistanceOf } from "../ir/limits.js";
import { operationOf } from "../ir/operations.js";
import type { Deck, NodeId, Operation, Rule, Shape } from "../ir/types.js";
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
  const growth = overhangsOf(deck);
  const needs = new Map(
    nodesRead(deck, checks).map((id) => [id, growth[id]! + sightOf(deck.nodes[id]!)]),
  );
  for (const check of checks) {
    const isOfOne = checkOf(check).marks === "neck" || reachOf(check) === 0;
    const distance = isOfOne ? 0 : leastDistanceOf(check);
    if (distance === 0) continue;
    const [rarer] = needsOf(check).toSorted((a, b) => counts[a]! - counts[b]!) as [NodeId];
    needs.set(rarer, Math.max(needs.get(rarer) ?? 0, distance + growth[rarer]!));
  }
  return possible.map((nodes) =>
    Math.max(0, ...[...needs].map(([id, far]) => (nodes[id] ? far : 0))),
  );
}

/** How far each node can stick out of what is drawn. What lies within another layer goes no further than that. */
function overhangsOf({ nodes }: Deck): number[] {
  const overhangs: number[] = [];
  const widest = (ids: readonly NodeId[]): number =>
    Math.max(0, ...ids.map((id) => overhangs[id]!));
  for (const node of nodes) {
    const operation = operationOf(node);
    const grown = widest(operandsOf(node)) + operation.growth(node);
    overhangs.push(Math.min(grown, ...operation.within(node).map(widest)));
  }
  return overhangs;
}

/** How far an operation looks across empty space without growing. */
function sightOf(node: Operation): number {
  return ["facing", "inArray", "growWithin"].includes(node.op) ? reachOf(node) : 0;
}

/** The least move that keeps every vertex on every grid. */
export function commonGrid({ grid, rules }: Deck): number {
  return rules
    .flatMap(({ checks }) => checks.flatMap((check) => (check.kind === "grid" ? check.step : [])))
    .reduce((a, b) => (a / gcd(a, b)) * b, grid);
}
