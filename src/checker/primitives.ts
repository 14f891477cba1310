import { narrowParts, narrowSpaces } from "../geometry/distances.js";
import { wider } from "../geometry/sizing.js";
import type { Primitive } from "../ir/types.js";
import { checkAntenna } from "./antenna.js";
import { type Context, markGaps, markPolygons, type Outcome } from "./context.js";
import { checkEnclosure, checkExtension, checkOppositeEnclosure } from "./covering.js";
import { checkDensity } from "./density.js";
import {
  checkAngle,
  checkArea,
  checkGrid,
  checkLength,
  checkRectangle,
  checkSize,
} from "./form.js";
import { checkNetSpace, checkPartSpace, checkSeparation } from "./spacing.js";

export function runCheck(check: Primitive, context: Context): Outcome {
  const { layers, units } = context;
  switch (check.kind) {
    case "width":
    case "space": {
      if (check.min === 0) return [];
      const search = check.kind === "width" ? narrowParts : narrowSpaces;
      return markGaps(search(layers.get(check.layer), check.min * units.perDeckUnit), units);
    }
    case "maxWidth":
      return markPolygons(wider(layers.get(check.layer), check.max * units.perDeckUnit));
    case "empty":
      return markPolygons(layers.get(check.layer));
    case "separation":
      return checkSeparation(check, context);
    case "partSpace":
      return checkPartSpace(check, context);
    case "netSpace":
      return checkNetSpace(check, context);
    case "enclosure":
      return checkEnclosure(check, context);
    case "oppositeEnclosure":
      return checkOppositeEnclosure(check, context);
    case "extension":
      return checkExtension(check, context);
    case "area":
      return checkArea(check, context);
    case "maxLength":
      return checkLength(check, context);
    case "size":
      return checkSize(check, context);
    case "rectangle":
      return checkRectangle(check, context);
    case "grid":
      return checkGrid(check, context);
    case "angle":
      return checkAngle(check, context);
    case "density":
      return checkDensity(check, context);
    case "antenna":
      return checkAntenna(check, context);
  }
}
