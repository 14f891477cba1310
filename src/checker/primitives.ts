import type { Primitive } from "../ir/types.js";
import { checkAntenna } from "./antenna.js";
import { type Context, type Markers, markPolygon, type NotChecked } from "./context.js";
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
import { checkNetSpace, checkPartSpace, checkSeparation, checkWidthOrSpace } from "./spacing.js";

export function runCheck(check: Primitive, context: Context): Markers | NotChecked {
  const { layers, engine } = context;
  switch (check.kind) {
    case "width":
    case "space":
      return checkWidthOrSpace(check, context);
    case "maxWidth":
      return engine.mark(layers.wider(check.layer, check.max), markPolygon);
    case "empty":
      return engine.mark(layers.get(check.layer), markPolygon);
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
