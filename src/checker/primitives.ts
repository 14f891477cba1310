// Maps each kind of check that the built-in checker implements to the function that runs it.
// Other kinds are expanded into these before they get here.

import { needsOf } from "../ir/describe.js";
import { applyCheck, type CheckTable, type PlannedCheck } from "../ir/plan.js";
import { checkAntenna, checkGateAntenna } from "./antenna.js";
import { checkMeasure, checkNoEdges } from "./edge-checks.js";
import { checkNearest } from "./nearest.js";
import { checkCoverage, checkTotalArea } from "./totals.js";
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
  gateAntenna: checkGateAntenna,
  measure: checkMeasure,
  nearest: checkNearest,
  coverage: checkCoverage,
  totalArea: checkTotalArea,
  empty: (check, context) =>
    (context.layers.isEdges(check.layer) ? checkNoEdges : checkEmpty)(check, context),
};

export function runCheck(check: PlannedCheck, context: Context): Markers | NotChecked {
  return context.layers.anyEmpty(...needsOf(check)) ? [] : applyCheck(CHECKS, check, context);
}
