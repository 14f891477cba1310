import { type Plan, planOf } from "../../ir/plan.js";
import { prune } from "../../ir/prune.js";
import { reachOf } from "../../ir/describe.js";
import { networksOf, nodesRead } from "../../ir/graph.js";
import type { Unchecked } from "../../ir/result.js";
import type { Check, Deck, GdsNumber, LayerId } from "../../ir/types.js";
import { UserError } from "../../support/errors.js";
import { listOf } from "../../support/text.js";
import { Lowering } from "./lower.js";
import { Planes } from "./planes.js";
import { CHECKS } from "./table.js";

export const MAX_GDS_NUMBER = 255;

export function isReadable({ layer, datatype = 0 }: GdsNumber): boolean {
  return Math.max(layer, datatype) <= MAX_GDS_NUMBER;
}

/** The highest layer and datatype that the deck leaves free, for the script's marks on slanted edges. */
export function slantNumber({ layers }: Deck): [layer: number, datatype: number] {
  const taken = layers.flatMap(({ gds }) => gds);
  const isFree = (layer: number): boolean =>
    !taken.some((n) => n.layer === layer && (n.datatype ?? MAX_GDS_NUMBER) === MAX_GDS_NUMBER);
  for (let layer = MAX_GDS_NUMBER; layer >= 0; layer--) {
    if (isFree(layer)) return [layer, MAX_GDS_NUMBER];
  }
  throw new UserError(`Magic needs one GDS layer on which datatype ${MAX_GDS_NUMBER} is free`);
}

/** The layers whose texts join nets. */
export function labelledLayers({ networks }: Deck): LayerId[] {
  return [...new Set(networks.flatMap(({ labels }) => labels.map(({ texts }) => texts)))];
}

/** The plan without what Magic cannot check, and for each rule the reasons for that. */
export function magicPlanOf(deck: Deck): { plan: Plan; gaps: Map<string, string[]> } {
  const whole = planOf(deck, CHECKS);
  const { leftOut } = new Planes(deck);
  const lowering = new Lowering(whole);
  const gaps = new Map<string, string[]>();
  const rules = whole.rules.map((rule) => {
    const reasons = rule.checks.map(
      (check) => lowering.lackFor(check) ?? missingPlanes(whole, check, leftOut),
    );
    gaps.set(rule.id, [...new Set(reasons.filter((reason) => reason !== undefined))]);
    return { ...rule, checks: rule.checks.filter((_, index) => !reasons[index]) };
  });
  return { plan: prune({ ...whole, rules }) as Plan, gaps };
}

export function unsupported(deck: Deck): Unchecked[] {
  return [...magicPlanOf(deck).gaps].flatMap(([rule, reasons]) =>
    reasons.map((reason) => ({ rule, reason })),
  );
}

function missingPlanes(deck: Deck, check: Check, leftOut: LayerId[]): string | undefined {
  if (leftOut.length === 0) return undefined;
  const read = new Set(
    networksOf(deck, check).flatMap(({ labels }) => labels.map(({ texts }) => texts)),
  );
  let readsExtent = reachOf(check) === Infinity;
  for (const id of nodesRead(deck, [check])) {
    const node = deck.nodes[id]!;
    if (node.op === "drawn") read.add(node.layer);
    readsExtent ||= node.op === "extent" && node.a === undefined;
  }
  const missing = leftOut.filter((layer) => readsExtent || read.has(layer));
  const names = missing.map((layer) => deck.layers[layer]!.name);
  return names.length > 0 ? `Magic has no plane left for ${listOf(names, "and")}` : undefined;
}
