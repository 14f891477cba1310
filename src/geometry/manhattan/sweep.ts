// The plane sweep for Manhattan geometry. It visits the same points as slanted/sweep.ts, but is
// faster because every point has just four quadrants around it.

import { CORNER_STRIDE } from "../events.js";
import { Scratch } from "../memory.js";
import type { Region } from "../region.js";

// The fields of a horizontal line.
const Y = 0;
const BELOW = 1;
const ABOVE = 2;
const WINDING = 3;
/** The visitor may store what it likes in these two fields. */
export const FIRST_TAG = 4;
export const SECOND_TAG = 5;
const STRIDE = 6;

/** A line that has ended has this value in its ABOVE field. */
const ENDED = -1;

export interface ManhattanVisitor {
  /**
   * A point, and the winding numbers in its quadrants. `line` indexes `lines` for the line through
   * the point, on either side. `below` does so for the next line down, or is -1 if a vertical edge
   * leads here from the point before.
   */
  visit(
    x: number,
    y: number,
    southWest: number,
    southEast: number,
    northWest: number,
    northEast: number,
    lines: Int32Array,
    line: number,
    below: number,
  ): void;
}

const lineSpace = new Scratch();
const hintSpace = new Scratch();
const eventSpace = new Scratch();

/** Winding numbers are 1 in a alone, 2 in b alone and 3 in both. */
export function sweepPair(a: Region, b: Region, visitor: ManhattanVisitor): void {
  const events = eventSpace.take(CORNER_STRIDE * (a.count + b.count));
  sweepCorners(events, mergeVertices(a.coordinates, b.coordinates, events), visitor);
}

/** Merges the vertices of two regions into events. Each vertex starts or ends a horizontal edge. */
function mergeVertices(a: Int32Array, b: Int32Array, events: Int32Array): number {
  let end = 0;
  for (let i = 0, j = 0; i < a.length || j < b.length; end += CORNER_STRIDE) {
    const fromA =
      j === b.length || (i < a.length && (a[i] === b[j] ? a[i + 1]! <= b[j + 1]! : a[i]! < b[j]!));
    const from = fromA ? a : b;
    const at = fromA ? i : j;
    const y = from[at + 1]!;
    events[end] = from[at]!;
    events[end + 1] = y;
    events[end + 2] = (from[at + 3] === y ? 1 : -1) << (fromA ? 0 : 1);
    if (fromA) i += 4;
    else j += 4;
  }
  return end;
}

/** `corners`, up to `end`, holds x, y and a weight, sorted by x, then y. */
export function sweepCorners(corners: Int32Array, end: number, visitor: ManhattanVisitor): void {
  let bottom = corners[1]!;
  let top = bottom;
  for (let at = 1; at < end; at += CORNER_STRIDE) {
    const y = corners[at]!;
    if (y < bottom) bottom = y;
    if (y > top) top = y;
  }
  // For each band of heights, the line at which the last search there ended.
  const bands = Math.min(1 << 14, end >> 2);
  const shift = Math.max(0, Math.clz32(bands | 1) - Math.clz32(top - bottom));
  const hints = hintSpace.take(((top - bottom) >>> shift) + 1);
  hints.fill(0, 0, ((top - bottom) >>> shift) + 1);

  // A linked list between two lines that no point reaches. A line that has ended still points down.
  const lines = lineSpace.take(STRIDE * (end / CORNER_STRIDE + 3));
  lines[Y] = -(2 ** 30) - 1;
  lines[ABOVE] = STRIDE;
  lines[WINDING] = 0;
  lines[STRIDE + Y] = 2 ** 30 + 1;
  passCorners(corners, end, lines, hints, bottom, shift, visitor);
}

function passCorners(
  corners: Int32Array,
  end: number,
  lines: Int32Array,
  hints: Int32Array,
  bottom: number,
  shift: number,
  visitor: ManhattanVisitor,
): void {
  let unused = 2 * STRIDE;
  let under = 0;
  let west = 0;
  let east = 0;
  for (let at = 0; at < end;) {
    const x = corners[at]!;
    let y = corners[at + 1]!;
    let below = -1;
    if (west === east) {
      const band = (y - bottom) >>> shift;
      let hint = hints[band]!;
      while (lines[hint + ABOVE] === ENDED || lines[hint + Y]! >= y) hint = lines[hint + BELOW]!;
      if (lines[under + Y]! >= y || lines[hint + Y]! > lines[under + Y]!) under = hint;
      while (lines[lines[under + ABOVE]! + Y]! < y) under = lines[under + ABOVE]!;
      hints[band] = below = under;
      west = east = lines[under + WINDING]!;
    }
    const next = lines[under + ABOVE]!;
    let step = 0;
    // A vertical edge crosses each line on its way to the next corner.
    if (lines[next + Y]! < y) y = lines[next + Y]!;
    else {
      do step += corners[at + 2]!;
      while ((at += CORNER_STRIDE) < end && corners[at + 1] === y && corners[at] === x);
    }
    const arrives = lines[next + Y] === y;
    const northWest = arrives ? lines[next + WINDING]! : west;
    const northEast = (east + northWest - west + step) | 0;
    const line = arrives ? next : unused;
    visitor.visit(x, y, west, east, northWest, northEast, lines, line, below);

    if (northEast !== east) {
      lines[line + WINDING] = northEast;
      if (!arrives) {
        unused += STRIDE;
        lines[line + Y] = y;
        lines[line + BELOW] = under;
        lines[line + ABOVE] = next;
        lines[under + ABOVE] = lines[next + BELOW] = line;
      }
      under = line;
    } else if (arrives) {
      const above = lines[line + ABOVE]!;
      lines[under + ABOVE] = above;
      lines[above + BELOW] = under;
      lines[line + ABOVE] = ENDED;
    }
    west = northWest;
    east = northEast;
  }
}
