// The test patterns of each kind of check.

import type { CheckOf, Deck, Primitive } from "../../ir/types.js";
import type { Construction } from "../construction.js";
import { antennaCases, gateAntennaCases } from "./antennas.js";
import * as covers from "./covers.js";
import * as forms from "./forms.js";
import * as measures from "./measures.js";
import { distanceCases } from "./reach.js";
import { spaceCases } from "./spaces.js";
import * as sums from "./sums.js";
import * as widths from "./widths.js";

const CASES: {
  [Kind in Primitive["kind"]]: (deck: Deck, check: CheckOf<Kind>) => Construction[][];
} = {
  width: widths.widthCases,
  maxWidth: widths.maxWidthCases,
  exactWidth: widths.exactWidthCases,
  maxLength: widths.maxLengthCases,
  space: spaceCases,
  separation: spaceCases,
  partSpace: spaceCases,
  netSpace: spaceCases,
  enclosure: covers.enclosureCases,
  oppositeEnclosure: covers.oppositeCases,
  extension: covers.extensionCases,
  area: forms.areaCases,
  size: forms.sizeCases,
  grid: forms.gridCases,
  angle: forms.angleCases,
  rectangle: forms.rectangleCases,
  empty: forms.emptyCases,
  antenna: antennaCases,
  // A window needs a whole layout: see density.ts.
  density: () => [],
  coverage: sums.coverageCases,
  totalArea: sums.totalAreaCases,
  measure: measures.measureCases,
  maxMeasure: measures.maxMeasureCases,
  edgeLength: measures.edgeLengthCases,
  minLength: forms.minLengthCases,
  box: forms.boxCases,
  distance: distanceCases,
  nearest: (deck, check) => distanceCases(deck, { ...check, kind: "distance", everywhere: false }),
  gateAntenna: gateAntennaCases,
};

/** The constructions for a check, in groups that stand or fall together. The first is the plain case. */
export function casesOf(deck: Deck, check: Primitive): Construction[][] {
  return CASES[check.kind](deck, check as never);
}
