// Tools cut markers differently, so theirs take the verdict of the built-in checker's at that place.

import type { Box } from "../../geometry/boxes.js";
import { distanceOf } from "../../ir/distance.js";
import type { Violation } from "../../ir/result.js";
import type { Deck, Rule } from "../../ir/types.js";
import { grown, isCovered, isSame, PER_MICRON, searchIn } from "./boxes.js";
import { inOrder, type Judged, type Marker, markerOf } from "./judge.js";
import type { Waiver } from "./waiver.js";

/** How far a tool's marker may reach past the built-in checker's: the rule's distance, and rounding. */
export function toleranceOf(deck: Deck, rule: Rule): number {
  return Math.ceil(((distanceOf(rule) + 1) / deck.unitsPerMicron) * PER_MICRON);
}

/**
 * Judges a tool's markers of one rule. `byArea` decides where the built-in checker has none. `met`
 * has the waivers that met a marker, even one that stands since it also shows another error.
 */
export function transfer(
  violations: Violation[],
  reference: Judged[],
  tolerance: number,
  byArea: (box: Box) => Waiver[],
): { judged: Judged[]; met: Set<Waiver> } {
  const markers = violations.map(markerOf);
  const [inTool, inReference] = [partnersIn(markers, tolerance), partnersIn(reference, tolerance)];
  const standing = new Set<Marker>();
  const met = new Set<Waiver>();
  for (const { box, waivers } of reference) {
    const partners = inTool(box);
    if (waivers.length === 0) for (const partner of partners) standing.add(partner);
    if (partners.length > 0) for (const waiver of waivers) met.add(waiver);
  }
  const judged = markers.map((marker) => {
    const partners = inReference(marker.box);
    const waivers = inOrder(partners.flatMap((partner) => partner.waivers));
    if (standing.has(marker) || partners.some((partner) => partner.waivers.length === 0)) {
      return { ...marker, waivers: [] };
    }
    const surroundings = partners.map(({ box }) => grown(box, tolerance));
    return {
      ...marker,
      waivers: isCovered(marker.box, surroundings) ? waivers : byArea(marker.box),
    };
  });
  return { judged, met };
}

/** Finds the markers that show the same error as a box: equal ones, else touching, else near. */
function partnersIn<T extends Marker>(markers: T[], tolerance: number): (box: Box) => T[] {
  const markersAt = searchIn(markers);
  return (box) => {
    const touching = markersAt(box);
    const equal = touching.filter((marker) => isSame(marker.box, box));
    return [equal, touching].find(({ length }) => length > 0) ?? markersAt(grown(box, tolerance));
  };
}
