// Boolean operations on regions, and the merging of outlines into a region.

import { hasSlantedEdge } from "./edges.js";
import { CORNER_STRIDE, cornersOf, type Operand } from "./events.js";
import { Region } from "./region.js";
import { sweepCorners, sweepPair } from "./manhattan/sweep.js";
import { ManhattanTracer } from "./manhattan/tracer.js";
import { sweep } from "./slanted/sweep.js";
import { SlantedTracer } from "./slanted/tracer.js";

/** `not` is a minus b. */
export type BooleanOperation = "and" | "or" | "not" | "xor";

/** Bit 1 keeps what is in a alone, bit 2 what is in b alone, and bit 3 what is in both. */
const TRUTH: Record<BooleanOperation, number> = { and: 0b1000, or: 0b1110, not: 0b10, xor: 0b110 };

export function combine(a: Region, operation: BooleanOperation, b: Region): Region {
  const truth = TRUTH[operation];
  if (b.isEmpty) return truth & 0b10 ? a : b;
  if (a.isEmpty) return truth & 0b100 ? b : a;
  if (!a.isManhattan || !b.isManhattan) return trace(a, b, truth, false);
  const tracer = new ManhattanTracer(truth, a.count + b.count);
  sweepPair(a, b, tracer);
  return tracer.finish();
}

/** Merges outlines into the region where the winding number is positive, or is not zero. */
export function fill(outlines: Operand, rule: "positive" | "nonzero"): Region {
  if (rule === "nonzero" || hasSlantedEdge(outlines.coordinates)) {
    return trace(outlines, Region.empty, TRUTH.or, rule === "nonzero");
  }
  const corners = cornersOf(outlines);
  return fillCorners(corners, corners.length);
}

/** Like `fill` for Manhattan outlines, given the sorted events of their horizontal edges. */
export function fillCorners(corners: Int32Array, end: number): Region {
  if (end === 0) return Region.empty;
  const tracer = new ManhattanTracer(TRUTH.or, end / CORNER_STRIDE);
  sweepCorners(corners, end, tracer);
  return tracer.finish();
}

function trace(a: Operand, b: Operand, truth: number, negativeCounts: boolean): Region {
  const vertices =
    (a.coordinates.length + b.coordinates.length) / 4 + (a.corners?.length ?? 0) / CORNER_STRIDE;
  const tracer = new SlantedTracer(truth, negativeCounts, vertices);
  sweep(a, b, tracer);
  return tracer.finish();
}
