import { reachOf } from "../../ir/describe.js";
import { networksOf, nodesRead } from "../../ir/graph.js";
import type { Unchecked } from "../../ir/result.js";
import type { Check, Deck, GdsNumber, LayerId } from "../../ir/types.js";
import { UserError } from "../../support/errors.js";
import { listOf } from "../../support/text.js";
import { Planes } from "./planes.js";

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

export function unsupported(deck: Deck): Unchecked[] {
  const { leftOut } = new Planes(deck);
  return deck.rules.flatMap(({ id, checks }) =>
    [...new Set(checks.flatMap((check) => whyUnsupported(deck, check, leftOut) ?? []))].map(
      (reason) => ({ rule: id, reason }),
    ),
  );
}

export function whyUnsupported(deck: Deck, check: Check, leftOut: LayerId[]): string | undefined {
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
