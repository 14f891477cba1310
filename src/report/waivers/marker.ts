// Whether a marker of the layout shows the error that a cell has by itself. That it lies in the box of
// the cell's marker proves nothing: the box of a diagonal or of an L holds much else.

import { boxAround, boxHolds, type Box } from "../../geometry/boxes.js";
import { Segment } from "../../geometry/segment.js";
import type { MarkerShape } from "../../ir/result.js";
import type { Check, Rule } from "../../ir/types.js";
import { type Transform, transformX, transformY } from "../../layout/transform.js";
import { boxOf, isCovered, isSame, meets, picometres } from "./boxes.js";

/** Its box and edges are in picometres. */
export interface Marker extends Omit<MarkerShape, "bbox"> {
  box: Box;
}

/** These mark the gap between two edges, which other shapes can shorten or other copies continue. */
const GAPS = new Set<Check["kind"]>([
  ...(["width", "space", "separation", "partSpace", "netSpace"] as const),
  ...(["enclosure", "extension"] as const),
]);

export function markerOf({ bbox, check, measured, area, edges }: MarkerShape): Marker {
  return { box: boxOf(bbox), check, measured, area, edges: edges?.map(picometres) };
}

/** A cell's marker in a copy that is turned by quarters. */
export function placed({ box, check, measured, area, edges }: Marker, t: Transform): Marker {
  const place = (points: number[]): number[] =>
    points.map((_, at) =>
      Math.round((at & 1 ? transformY : transformX)(t, points[at & ~1]!, points[at | 1]!)),
    );
  return { box: boxAround(place(box)), check, measured, area, edges: edges && place(edges) };
}

export function isGap(rule: Rule, { check, measured }: Marker): boolean {
  return measured !== undefined && GAPS.has(rule.checks[check!]!.kind);
}

/** Whether the error is just what its box shows, so that nothing else fits in there. */
export function fillsBox(rule: Rule, marker: Marker): boolean {
  const [left, bottom, right, top] = marker.box;
  if (marker.area === undefined) {
    return (
      left === right || bottom === top || (isGap(rule, marker) && axesAcross(marker).length > 0)
    );
  }
  return isNear(picometres(picometres(marker.area)), (right - left) * (top - bottom));
}

/** Whether two markers show one error, whole. The box of a slanted gap is rounded, by up to `slack`. */
export function isSameMarker(a: Marker, b: Marker, slack: number): boolean {
  if (!isAlike(a, b) || !isNear(a.area, b.area)) return false;
  return isSame(a.box, b.box, a.edges && b.edges ? slack : 0);
}

/** Whether `own`, a cell's marker, may be a part of a marker that is not the same as it, or may hold that marker. */
export function mayShare(rule: Rule, marker: Marker, own: Marker): boolean {
  if (marker.check !== own.check || !meets(marker.box, own.box)) return false;
  if (!isGap(rule, marker)) return boxHolds(marker.box, own.box) && !isSame(marker.box, own.box);
  if (!isAlike(marker, own)) return false;
  // A gap is the same only between the same two lines.
  if (marker.edges) return !!own.edges && areInLine(marker.edges, own.edges);
  // A square does not tell which way it was measured.
  const [axis, second] = axesAcross(marker);
  if (axis === undefined || second !== undefined || own.edges) return false;
  return marker.box[axis] === own.box[axis] && marker.box[axis + 2] === own.box[axis + 2];
}

/** Whether parts for which `mayShare` holds leave nothing of a marker over. */
export function isMadeOf(marker: Marker, parts: Marker[]): boolean {
  const boxes = parts.map(({ box }) => box);
  const area = parts.reduce((sum, part) => sum + (part.area ?? 0), 0);
  const hasArea = marker.area === undefined || area > marker.area || isNear(area, marker.area);
  return hasArea && isCovered(marker.box, boxes);
}

/** The axes along which the box of a Manhattan gap is as long as the gap was measured. */
function axesAcross({ box, measured, edges }: Marker): number[] {
  if (edges) return [];
  return [0, 1].filter(
    (axis) => Math.abs(box[axis + 2]! - box[axis]! - picometres(measured!)) <= 1,
  );
}

function areInLine(first: number[], second: number[]): boolean {
  const [[a, b], [c, d]] = [segmentsOf(first), segmentsOf(second)];
  return (a.isInLineWith(c) && b.isInLineWith(d)) || (a.isInLineWith(d) && b.isInLineWith(c));
}

function segmentsOf(ends: number[]): [Segment, Segment] {
  const from = (at: number): Segment =>
    new Segment(ends[at]!, ends[at + 1]!, ends[at + 2]!, ends[at + 3]!);
  return [from(0), from(4)];
}

function isAlike(a: Marker, b: Marker): boolean {
  return a.check === b.check && isNear(a.measured, b.measured);
}

/** Turning a cell, or adding areas up, changes the last bits of a value. */
function isNear(a: number | undefined, b: number | undefined): boolean {
  return a === b || (a !== undefined && b !== undefined && Math.abs(a - b) <= 1e-11 * a);
}
