// What a deck says about where verdicts change, and about how to draw its derived layers.

import { nodesUnder, operandsOf, subjectsOf } from "../../ir/graph.js";
import type { Check, Deck, LayerId, NodeId } from "../../ir/types.js";
import { isGlobal } from "../reach.js";
import type { Dice } from "./dice.js";

/** A check that a clip is drawn for. */
export interface Aim {
  check: Check;
  subjects: NodeId[];
  /** The drawn layers that its subjects are derived from. */
  layers: NodeId[];
  /** The check's own lengths, and those in the derivation of its subjects. Never empty. */
  lengths: number[];
  /** The thresholds of `wider` among them. */
  wide: number[];
}

/** Without the rules on density and extents, which a sheet of clips says nothing about. */
export function localRules(deck: Deck): Deck {
  return { ...deck, rules: deck.rules.filter((rule) => !isGlobal(deck, rule)) };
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
    const sizings = nodes.flatMap((node) => ("by" in node ? [node.by, 2 * node.by] : []));
    const own = ownLengths(check).filter((length) => length > 0);
    const lengths = [
      ...own,
      ...own,
      ...own,
      ...(own.length > 0 ? own : [4 * deck.grid]),
      ...sizings,
    ];
    const layers = under.filter((id) => deck.nodes[id]!.op === "drawn");
    return { check, subjects, layers, lengths, wide };
  });
}

function ownLengths(check: Check): number[] {
  if ("min" in check) return [check.min];
  if ("max" in check) return [check.max];
  if (check.kind === "size") return [check.short, check.long];
  return check.kind === "area" ? [Math.sqrt(check.area)] : [];
}

/** Drawn layers which, laid over each other, are likely to give some of a node. */
export function recipeOf(deck: Deck, id: NodeId, dice: Dice): LayerId[] {
  const node = deck.nodes[id]!;
  const of = (...ids: NodeId[]): LayerId[] => [
    ...new Set(ids.flatMap((operand) => recipeOf(deck, operand, dice))),
  ];
  switch (node.op) {
    case "drawn":
      return [node.layer];
    case "and":
      return of(node.a, node.b);
    case "or":
    case "xor":
      return of(dice.pick([node.a, node.b]));
    case "interacting":
    case "inside":
      return node.negate ? of(node.a) : of(node.a, node.b);
    case "outside":
      return node.negate ? of(node.a, node.b) : of(node.a);
    case "extent":
      return [];
    case "not":
    case "grow":
    case "shrink":
    case "wider":
    case "holes":
    case "withArea":
      return of(node.a);
  }
}

/** The layers that outline the cuts of an enclosure on opposite sides, whose slants tools measure differently. */
export function uprightLayers(deck: Deck): Set<LayerId> {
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
