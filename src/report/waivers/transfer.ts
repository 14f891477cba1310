// Applies waivers to the markers of an outside tool. Tools shape markers differently, so each one is
// waived if the built-in checker's marker at the same place is.

import { searchIn } from "../../geometry/box-index.js";
import { grownBox, type Box } from "../../geometry/boxes.js";
import { distanceOf } from "../../ir/limits.js";
import type { Violations } from "../../ir/result.js";
import type { Deck, Rule } from "../../ir/types.js";
import { boxOf, isCovered, isSame, PER_MICRON } from "./boxes.js";
import { inOrder } from "./judge.js";
import type { Waiver } from "./waiver.js";

/** A marker of the built-in checker. */
export interface ReferenceMarker {
  box: Box;
  /** Whether nothing but its error fits in its box. */
  isSolid: boolean;
  /** Empty if it is not waived. */
  waivers: Waiver[];
}

/** How far a tool's marker may reach past the built-in checker's: the rule's distance, and rounding. */
export function toleranceOf(deck: Deck, rule: Rule): number {
  return Math.ceil(((distanceOf(rule) + 1) / deck.unitsPerMicron) * PER_MICRON);
}

/**
 * The waivers of each of a tool's markers of one rule. `byArea` decides where the built-in checker has
 * none. `met` has the waivers that met a marker, even one that stands since it also shows another error.
 */
export function transfer(
  found: Violations,
  reference: ReferenceMarker[],
  { tolerance, slack }: Leeway,
  byArea: (box: Box) => Waiver[],
): { verdicts: Waiver[][]; met: Set<Waiver> } {
  const markers = Array.from({ length: found.length }, (_, k) => ({
    box: boxOf(found.shapeAt(k).bbox),
  }));
  const inTool = partnersIn(markers, { tolerance, slack });
  const standing = new Set<object>();
  const met = new Set<Waiver>();
  /**
   * The tool has an equal marker for these, so anything else that it finds in their boxes is
   * another error.
   */
  const spent = new Set<ReferenceMarker>();
  for (const judged of reference) {
    const { box, waivers, isSolid } = judged;
    const partners = inTool(box);
    if (waivers.length === 0) for (const partner of partners) standing.add(partner);
    if (partners.length > 0) for (const waiver of waivers) met.add(waiver);
    if (!isSolid && partners.some((partner) => isSame(partner.box, box, slack))) spent.add(judged);
  }
  const inReference = partnersIn(reference, { tolerance, slack });
  const verdicts = markers.map((marker) => {
    const near = inReference(marker.box);
    if (standing.has(marker) || near.some(({ waivers }) => waivers.length === 0)) return [];
    const partners = near.filter(
      (each) => !spent.has(each) || isSame(each.box, marker.box, tolerance),
    );
    const surroundings = partners.map(({ box }) => grownBox(box, tolerance));
    return isCovered(marker.box, surroundings)
      ? inOrder(partners.flatMap(({ waivers }) => waivers))
      : byArea(marker.box);
  });
  return { verdicts, met };
}

/** In picometres: how far a tool's marker may reach past the built-in checker's, and how far by rounding alone. */
interface Leeway {
  tolerance: number;
  slack: number;
}

/** Finds the markers that show the same error as a box: equal ones, else touching, else near. */
function partnersIn<T extends { box: Box }>(
  markers: T[],
  { tolerance, slack }: Leeway,
): (box: Box) => T[] {
  const markersAt = searchIn(markers);
  return (box) => {
    const touching = markersAt(box);
    const equal = [0, slack].map((by) => touching.filter((marker) => isSame(marker.box, box, by)));
    return (
      [...equal, touching].find(({ length }) => length > 0) ?? markersAt(grownBox(box, tolerance))
    );
  };
}
