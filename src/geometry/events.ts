// A sweep needs only the ends of edges that are not vertical. Crossing an edge upwards adds its
// weight to the winding number if it heads right, and takes it away if it heads left. Either way
// that is one event with the weight at its start, and one with the opposite weight at its end.

import { node } from "./slanted/noding.js";
import { IntList, sortRecords } from "./records.js";

/** Closed outlines, as a list of edges in any order. A `Region` is one. */
export interface Operand {
  coordinates: Int32Array;
  /**
   * For each edge, the edge before it. It is given only if the edges are sorted by their starts.
   */
  previous?: Int32Array;
  /** What each edge adds to the winding number, if not 1. */
  weights?: Int32Array;
  /** Further events of horizontal edges, which the sweep may reorder. */
  corners?: Int32Array;
}

/** The event of a horizontal edge has an x, a y and a weight. */
export const CORNER_STRIDE = 3;
/** The event of a slanted edge has x, y, its weights in a and b, and its direction to the right. */
export const RAY_STRIDE = 6;

/** Each list is sorted by x, then y. */
export interface Events {
  aCorners: Int32Array;
  bCorners: Int32Array;
  rays: Int32Array;
}

export function eventsOf(a: Operand, b: Operand): Events {
  const slanted = new IntList();
  const weights = new IntList();
  const aCorners = cornersOf(a, slanted, weights);
  const slantedInA = weights.length;
  const bCorners = cornersOf(b, slanted, weights);
  if (slanted.length === 0) return { aCorners, bCorners, rays: slanted.view() };

  const { coordinates: c, sources } = node(slanted.view(), [a.coordinates, b.coordinates]);
  const rays = new IntList(2 * RAY_STRIDE * sources.length);
  for (let piece = 0, at = 0; piece < sources.length; piece++, at += 4) {
    const dx = c[at + 2]! - c[at]!;
    if (dx === 0) continue;
    const dy = (c[at + 3]! - c[at + 1]!) * Math.sign(dx);
    const weight = weights.data[sources[piece]!]!;
    const inA = sources[piece]! < slantedInA ? weight : 0;
    rays.push3(c[at]!, c[at + 1]!, inA);
    rays.push3(weight - inA, Math.abs(dx), dy);
    rays.push3(c[at + 2]!, c[at + 3]!, -inA);
    rays.push3(inA - weight, Math.abs(dx), dy);
  }
  return { aCorners, bCorners, rays: sortRecords(rays.view(), RAY_STRIDE, 2) };
}

const NONE = new IntList();

/** The events of the horizontal edges. If there are slanted edges, the two lists collect them. */
export function cornersOf(operand: Operand, slanted = NONE, slantedWeights = NONE): Int32Array {
  const { coordinates: c, previous, weights, corners: given } = operand;
  if (given && c.length === 0) return sortRecords(given, CORNER_STRIDE, 2);
  const corners = new IntList((c.length / 4) * CORNER_STRIDE + (given?.length ?? 0));
  if (given) corners.append(given);
  for (let edge = 0, at = 0; at < c.length; edge++, at += 4) {
    const x = c[at]!;
    const y = c[at + 1]!;
    const weight = weights ? weights[edge]! : 1;
    if (c[at + 3] === y) {
      corners.push3(x, y, weight);
      if (!previous) corners.push3(c[at + 2]!, y, -weight);
    } else if (c[at + 2] !== x) {
      slanted.push4(x, y, c[at + 2]!, c[at + 3]!);
      slantedWeights.push(weight);
    }
    if (previous && c[4 * previous[edge]! + 1] === y) corners.push3(x, y, -weight);
  }
  return previous && !given ? corners.view() : sortRecords(corners.view(), CORNER_STRIDE, 2);
}
