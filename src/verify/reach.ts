// How far rules see, which decides how far apart patterns must lie.

import { inputsOf, nodesUnder, operandsOf, subjectsOf } from "../ir/graph.js";
import type { Deck, NodeId, Rule, Shape } from "../ir/types.js";
import { gcd } from "../support/numbers.js";

/** Whether the verdict at one place depends on shapes anywhere in the layout. */
export function isGlobal(deck: Deck, { checks }: Rule): boolean {
  return checks.some(
    (check) =>
      check.kind === "density" ||
      nodesUnder(deck, inputsOf(deck, check)).some((id) => deck.nodes[id]!.op === "extent"),
  );
}

/** Which nodes can have anything on them in a layout with these shapes. */
export function possibleNodes({ nodes }: Deck, shapes: Shape[]): boolean[] {
  const drawn = new Set(shapes.map(({ layer }) => layer));
  const possible: boolean[] = [];
  for (const node of nodes) {
    const operands = operandsOf(node).map((id) => possible[id]!);
    const needsBoth = ["and", "interacting", "inside"].includes(node.op);
    if (node.op === "drawn") possible.push(drawn.has(node.layer));
    else if (node.op === "or" || node.op === "xor") possible.push(operands.includes(true));
    else if (needsBoth && !("negate" in node && node.negate))
      possible.push(!operands.includes(false));
    else possible.push(operands[0] ?? true);
  }
  return possible;
}

/**
 * How much room each drawing needs around it. A distance between two layers is kept by the drawings
 * that have the rarer of the two, so that a rule for bond pads does not spread out all metal.
 */
export function marginsOf(deck: Deck, rules: Rule[], drawings: Shape[][]): number[] {
  const checks = rules.flatMap((rule) => rule.checks);
  const possible = drawings.map((shapes) => possibleNodes(deck, shapes));
  const counts = deck.nodes.map((_, id) => possible.filter((nodes) => nodes[id]).length);
  const growth: number[] = [];
  for (const node of deck.nodes) {
    const inherited = Math.max(0, ...operandsOf(node).map((id) => growth[id]!));
    growth.push(inherited + (node.op === "grow" ? node.by : 0));
  }

  const needs = new Map<NodeId, number>();
  for (const id of nodesUnder(
    deck,
    checks.flatMap((check) => inputsOf(deck, check)),
  )) {
    if (deck.nodes[id]!.op === "grow") needs.set(id, growth[id]!);
  }
  for (const check of checks) {
    if (!("min" in check) || check.kind === "width") continue;
    const sides = "inner" in check ? [check.inner] : subjectsOf(check);
    const [rarer] = sides.sort((a, b) => counts[a]! - counts[b]!) as [NodeId];
    needs.set(rarer, Math.max(needs.get(rarer) ?? 0, check.min + growth[rarer]!));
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
