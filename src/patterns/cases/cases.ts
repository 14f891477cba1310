import type { Deck, Primitive } from "../../ir/types.js";
import type { Construction } from "../construction.js";
import { antennaCases } from "./antennas.js";
import { enclosureCases, extensionCases, oppositeCases } from "./covers.js";
import {
  angleCases,
  areaCases,
  emptyCases,
  gridCases,
  rectangleCases,
  sizeCases,
} from "./forms.js";
import { spaceCases } from "./spaces.js";
import { maxLengthCases, maxWidthCases, widthCases } from "./widths.js";

/** The constructions for a check, in groups that stand or fall together. The first is the plain case. */
export function casesOf(deck: Deck, check: Primitive): Construction[][] {
  switch (check.kind) {
    case "width":
      return widthCases(deck, check);
    case "maxWidth":
      return maxWidthCases(deck, check);
    case "maxLength":
      return maxLengthCases(deck, check);
    case "space":
    case "separation":
    case "partSpace":
    case "netSpace":
      return spaceCases(deck, check);
    case "enclosure":
      return enclosureCases(deck, check);
    case "oppositeEnclosure":
      return oppositeCases(deck, check);
    case "extension":
      return extensionCases(deck, check);
    case "area":
      return areaCases(deck, check);
    case "size":
      return sizeCases(deck, check);
    case "grid":
      return gridCases(deck, check);
    case "angle":
      return angleCases(deck, check);
    case "rectangle":
      return rectangleCases(deck, check);
    case "empty":
      return emptyCases(deck, check);
    case "antenna":
      return antennaCases(deck, check);
    // A window needs a whole layout: see density.ts.
    case "density":
      return [];
  }
}
