// Decides whether two sets of markers show the same errors, although tools shape markers
// differently. They agree if each marker of either set lies within the rule's distance of a marker
// of the other.

import { boxIndex } from "../../geometry/box-index.js";
import { boxAround, grownBox } from "../../geometry/boxes.js";
import { distanceOf } from "../../ir/limits.js";
import type { Bbox, Result, Violation } from "../../ir/result.js";
import type { Deck, Rule } from "../../ir/types.js";
import { groupBy } from "../../support/group.js";

interface Marker {
  bbox: Bbox;
}

/** The longest side of a cluster, in rule distances. A larger box could hide a missing marker. */
const CLUSTER_SIDE = 5;

/** The rule's distance in microns, plus half a database unit for the rounding of decimals. */
export function toleranceOf(deck: Deck, rule: Rule): number {
  return (distanceOf(rule) + 0.5) / deck.unitsPerMicron;
}

/** The markers that none of `others` is within the tolerance of. */
export function unmatched<T extends Marker>(
  markers: T[],
  others: Marker[],
  tolerance: number,
): T[] {
  if (markers.length === 0) return [];
  const othersAt = boxIndex(others.length, (k) => others[k]!.bbox);
  return markers.filter(({ bbox }) => othersAt(grownBox(bbox, tolerance)).length === 0);
}

export function byRule(violations: Violation[]): Map<string, Violation[]> {
  return groupBy(violations, ({ rule }) => rule);
}

/** The markers that only one of two results has. */
export function disagreements(
  deck: Deck,
  first: Result,
  second: Result,
): { rule: string; bbox: Bbox; only: "first" | "second" }[] {
  const groups = { first: byRule(first.violations), second: byRule(second.violations) };
  return deck.rules.flatMap((rule) =>
    (["first", "second"] as const).flatMap((only) => {
      const own = groups[only].get(rule.id) ?? [];
      const others = groups[only === "first" ? "second" : "first"].get(rule.id) ?? [];
      const lone = unmatched(own, others, toleranceOf(deck, rule));
      return lone.map(({ bbox }) => ({ rule: rule.id, bbox, only }));
    }),
  );
}

/**
 * Joins markers that touch, such as the four sides of a cut, into one box, as long as that box is at
 * most a few times the rule's distance.
 */
export function clustered(markers: Marker[], tolerance: number): Bbox[] {
  const markersAt = boxIndex(markers.length, (k) => markers[k]!.bbox);
  const seen = new Uint8Array(markers.length);
  return markers.flatMap((_, first): Bbox[] => {
    if (seen[first]) return [];
    const group = new Set([first]);
    for (const k of group) for (const next of markersAt(markers[k]!.bbox)) group.add(next);
    for (const k of group) seen[k] = 1;
    const boxes = [...group].map((k) => markers[k]!.bbox);
    const around = boxAround(boxes.flat());
    const side = Math.max(around[2] - around[0], around[3] - around[1]);
    return side <= CLUSTER_SIDE * tolerance ? [around] : boxes;
  });
}
