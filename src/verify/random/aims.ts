// Finds the lengths and layers that matter to each check, so that random clips can aim at its
// limit.

import { valuesOf } from "../../ir/describe.js";
import { operationOf } from "../../ir/operations.js";
import { isGlobal, nodesUnder, operandsOf } from "../../ir/graph.js";
import type { Check, Deck, LayerId, Node, NodeId } from "../../ir/types.js";
import type { Rng } from "./rng.js";

/** A check that a clip is drawn for. */
export interface Aim {
  check: Check;
  subjects: readonly NodeId[];
  /** The drawn layers that its subjects are derived from. */
  layers: NodeId[];
  /** The check's own lengths, and those in the derivation of its subjects. Never empty. */
  lengths: number[];
  /** The thresholds of `wider` among them. */
  wide: number[];
  /** All that its subjects are derived by. */
  nodes: Node[];
}

/** Without the rules on density and extents, which a sheet of clips says nothing about. */
export function localRules(deck: Deck): Deck {
  return { ...deck, rules: deck.rules.filter((rule) => !isGlobal(deck, rule.checks)) };
}

export function aimsOf(deck: Deck): Aim[] {
  const checks = deck.rules.flatMap((rule) => rule.checks);
  // Every clip that is off the grid tries the grid rules.
  const measuring = checks.filter(({ kind }) => kind !== "grid");
  return (measuring.length > 0 ? measuring : checks).map((check) => {
    const subjects = subjectsOf(check);
    const under = nodesUnder(deck, subjects);
    const nodes = under.map((id) => deck.nodes[id]!);
    const wide = nodes.flatMap((node) => (node.op === "wider" ? node.than : []));
    const sizings = nodes.flatMap((node) =>
      node.op === "wider"
        ? []
        : valuesOf(node, "length").flatMap((by) => (by > 1 ? [by, 2 * by] : [])),
    );
    const own = ownLengths(check).filter((length) => length > 0);
    const lengths = [
      ...own,
      ...own,
      ...own,
      ...(own.length > 0 ? own : [4 * deck.grid]),
      ...sizings,
    ];
    const layers = under.filter((id) => deck.nodes[id]!.op === "drawn");
    return { check, subjects, layers, lengths, wide, nodes };
  });
}

/** The two that a clip must have come first. */
function subjectsOf(check: Check): readonly NodeId[] {
  if (check.kind !== "gateAntenna") return operandsOf(check);
  return [...new Set([check.layers.at(-1)!, check.gate, ...operandsOf(check)])];
}

function ownLengths(check: Check): number[] {
  if (check.kind === "gateAntenna") return [];
  return [...valuesOf(check, "length"), ...valuesOf(check, "area").map(Math.sqrt)];
}

/** The drawn layers that are likely to give a node some area when they are laid over each other. */
export function recipeOf(deck: Deck, id: NodeId, rng: Rng): LayerId[] {
  const node = deck.nodes[id]!;
  if (node.op === "drawn") return [node.layer];
  const ways = operationOf(node).needs(node);
  const operands = ways.length > 1 ? rng.pick(ways) : ways[0]!;
  return [...new Set(operands.flatMap((operand) => recipeOf(deck, operand, rng)))];
}

/**
 * The layers that must stay Manhattan: those that form the cuts of an enclosure on opposite sides,
 * as tools measure a slanted cut differently.
 */
export function manhattanLayers(deck: Deck): Set<LayerId> {
  const checks = deck.rules.flatMap((rule) => rule.checks);
  const ids = new Set(
    checks.flatMap((check) => (check.kind === "oppositeEnclosure" ? check.inner : [])),
  );
  const layers = new Set<LayerId>();
  for (const id of ids) {
    const node = deck.nodes[id]!;
    if (node.op === "drawn") layers.add(node.layer);
    // A selection keeps whole polygons of its first operand.
    for (const operand of "negate" in node ? [node.a] : operandsOf(node)) ids.add(operand);
  }
  return layers;
}
