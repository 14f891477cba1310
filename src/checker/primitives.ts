// The checks that the built-in checker implements. Any other reaches it expanded into these.

import { needsOf } from "../ir/describe.js";
import { applyCheck, type CheckTable, type PlannedCheck } from "../ir/plan.js";
import { checkAntenna } from "./antenna.js";
import type { Context, Markers, NotChecked } from "./context.js";
import { checkEnclosure, checkExtension, checkOppositeEnclosure } from "./covering.js";
import { checkDensity } from "./density.js";
import {
  checkAngle,
  checkEmpty,
  checkGrid,
  checkLength,
  checkRectangle,
  checkSize,
} from "./form.js";
import { checkNetSpace, checkPartSpace, checkSeparation, checkWidthOrSpace } from "./spacing.js";

export const CHECKS: CheckTable<Context, Markers | NotChecked> = {
  width: checkWidthOrSpace,
  space: checkWidthOrSpace,
  separation: checkSeparation,
  partSpace: checkPartSpace,
  netSpace: checkNetSpace,
  enclosure: checkEnclosure,
  oppositeEnclosure: checkOppositeEnclosure,
  extension: checkExtension,
  maxLength: checkLength,
  size: checkSize,
  rectangle: checkRectangle,
  grid: checkGrid,
  angle: checkAngle,
  density: checkDensity,
  antenna: checkAntenna,
  empty: checkEmpty,
};

export function runCheck(check: PlannedCheck, context: Context): Markers | NotChecked {
  return context.layers.anyEmpty(...needsOf(check)) ? [] : applyCheck(CHECKS, check, context);
}
