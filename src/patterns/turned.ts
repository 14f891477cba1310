// Patterns for a check of diagonal edges. They are drawn upright for the same check at a smaller
// scale, and then turned by 45 degrees and enlarged by the root of two, which keeps them on the grid.

import { mapped } from "../ir/describe.js";
import { nodesUnder, operandsOf } from "../ir/graph.js";
import type { Check, Deck, Node, Operation, Rule } from "../ir/types.js";
import { Completer } from "./complete.js";
import { derive } from "./derive.js";
import type { Box, Pattern } from "./pattern.js";
import { boundsOf, cornersOf } from "./sketch/boxes.js";
import { rulesAtRisk } from "./sketch/faults.js";

/** These depend on the axes, so turning a layout changes what they give. */
const UPRIGHT: (Operation["op"] | Check["kind"])[] = [
  ...(["extent", "boxes", "rectangles", "squares", "withSide", "inArray", "growWithin"] as const),
  ...(["size", "box", "minLength", "maxLength", "rectangle", "oppositeEnclosure"] as const),
  ...(["grid", "angle", "density", "coverage", "totalArea", "distance"] as const),
];

function smaller<T extends Node | Check>(item: T): T {
  const shorter = mapped(item, "length", (length) => length * Math.SQRT1_2);
  return mapped(shorter, "area", (area) => area / 2);
}

const turned = (points: number[]): number[] =>
  points.map((value, at) => (at % 2 === 0 ? value - points[at + 1]! : value + points[at - 1]!));

/** Nothing for a check that reads no diagonal edges. */
export function turnedPatterns(deck: Deck, rule: Rule, check: Check): Pattern[] {
  const under = nodesUnder(deck, rule.checks.flatMap(operandsOf)).map((id) => deck.nodes[id]!);
  const isDiagonal = nodesUnder(deck, operandsOf(check))
    .map((id) => deck.nodes[id]!)
    .some((node) => node.op === "atAngle" && (node.degrees === 45) !== node.negate);
  const kinds = [...under.map(({ op }) => op), ...rule.checks.map(({ kind }) => kind)];
  if (!isDiagonal || kinds.some((kind) => UPRIGHT.includes(kind))) return [];

  const nodes = deck.nodes.map((node): Node => {
    return node.op === "atAngle"
      ? { ...node, degrees: node.degrees === 45 ? 90 : 45 }
      : smaller(node);
  });
  const own = { ...rule, checks: rule.checks.map(smaller) };
  const completer = new Completer({ ...deck, nodes, rules: [own] });
  return derive(completer, own, own.checks[rule.checks.indexOf(check)]!, "plain").map((pattern) => {
    const shapes = pattern.shapes.map((shape) => ({ ...shape, points: turned(shape.points) }));
    return {
      ...pattern,
      name: `at 45 degrees, ${pattern.name.replace("at the limit", "nearest the limit")}`,
      shapes,
      spot: boundsOf(turned(cornersOf(pattern.spot))),
      dimension: pattern.dimension && (turned(pattern.dimension) as Box),
      also: rulesAtRisk(deck, shapes).filter((id) => id !== rule.id),
    };
  });
}
