// Finds which polygons meet each other, or hold a point. Each edge is weighted with its polygon's
// number, so that the winding number at any place tells which polygon lies there.

import type { Operand } from "./events.js";
import { ManhattanRelater } from "./manhattan/relater.js";
import { IntList, sortRecords } from "./records.js";
import type { Region } from "./region.js";
import { sweepPair } from "./manhattan/sweep.js";
import type { Star } from "./slanted/star.js";
import { sweep } from "./slanted/sweep.js";

export interface Relations {
  /** Each polygon of a and polygon of b that overlap or touch, once. */
  pairs: Int32Array;
  /** For each polygon of a, 1 if it shares some area with b. */
  overlaps: Uint8Array;
  /** For each polygon of a, 1 if it has some area outside b. */
  sticksOut: Uint8Array;
}

export function relate(a: Region, b: Region): Relations {
  if (a.isEmpty || b.isEmpty) return findRelations(a, b);
  let ofA = known.get(a);
  if (!ofA) known.set(a, (ofA = new WeakMap()));
  let relations = ofA.get(b);
  if (!relations) ofA.set(b, (relations = findRelations(a, b)));
  return relations;
}

/** Several selections ask about the same two layers, and so does each network of an antenna rule. */
const known = new WeakMap<Region, WeakMap<Region, Relations>>();

function findRelations(a: Region, b: Region): Relations {
  const overlaps = new Uint8Array(a.polygonCount);
  const sticksOut = new Uint8Array(a.polygonCount);
  if (a.isEmpty || b.isEmpty) {
    return { pairs: new Int32Array(), overlaps, sticksOut: sticksOut.fill(1) };
  }
  if (a.isManhattan && b.isManhattan) {
    const relater = new ManhattanRelater(a, b, overlaps, sticksOut);
    sweepPair(a, b, relater);
    return { pairs: distinct(sortRecords(relater.pairs.view(), 2, 2)), overlaps, sticksOut };
  }
  const pairs = new IntList();
  const lastPartner = new Int32Array(a.polygonCount).fill(-1);
  const visit = (star: Star): void => {
    // Whatever meets at a point is one polygon, so a star has at most one of each region.
    let inA = -1;
    let inB = -1;
    for (let sector = 0; sector < star.count; sector++) {
      const first = polygonOf(star.a[sector]!);
      const second = polygonOf(star.b[sector]!);
      if (second >= 0) inB = second;
      if (first < 0) continue;
      inA = first;
      (star.b[sector]! > 0 ? overlaps : sticksOut)[first] = 1;
    }
    if (inA < 0 || inB < 0 || lastPartner[inA] === inB) return;
    lastPartner[inA] = inB;
    pairs.push2(inA, inB);
  };
  sweep(numbered(a), numbered(b), { visit });
  return { pairs: distinct(sortRecords(pairs.view(), 2, 2)), overlaps, sticksOut };
}

export interface Locations {
  /** For each point, the polygon that it lies in or on, or -1. */
  polygons: Int32Array;
  /** For each point, 1 if it lies in a polygon and not on its edge. */
  strictlyInside: Uint8Array;
}

/** `points` holds x and y of each. */
export function locate(region: Region, points: Int32Array): Locations {
  const count = points.length / 2;
  const polygons = new Int32Array(count).fill(-1);
  const strictlyInside = new Uint8Array(count);
  if (count === 0 || region.isEmpty) return { polygons, strictlyInside };

  const records = new IntList(3 * count);
  for (let k = 0; k < count; k++) records.push3(points[2 * k]!, points[2 * k + 1]!, k);
  const sorted = sortRecords(records.view(), 3, 2);
  // An event without weight changes nothing, but the sweep stops there.
  const corners = sorted.map((value, at) => (at % 3 === 2 ? 0 : value));
  let at = 0;
  const visit = (star: Star): void => {
    for (; at < sorted.length && sorted[at] === star.x && sorted[at + 1] === star.y; at += 3) {
      const point = sorted[at + 2]!;
      strictlyInside[point] = 1;
      for (let sector = 0; sector < star.count; sector++) {
        const polygon = polygonOf(star.a[sector]!);
        if (polygon >= 0) polygons[point] = polygon;
        else strictlyInside[point] = 0;
      }
    }
  };
  sweep(numbered(region), { coordinates: new Int32Array(), corners }, { visit });
  return { polygons, strictlyInside };
}

/** The low bits of a winding number count polygons, because rounding can make two overlap. */
const COUNT_BITS = 3;

export function numbered({ coordinates, previous, polygons }: Region): Operand {
  const weights = new Int32Array(polygons.length);
  for (let edge = 0; edge < weights.length; edge++) {
    weights[edge] = (polygons[edge]! << COUNT_BITS) + 1;
  }
  return { coordinates, previous, weights };
}

export function polygonOf(winding: number): number {
  return (winding & ((1 << COUNT_BITS) - 1)) === 1 ? winding >> COUNT_BITS : -1;
}

function distinct(pairs: Int32Array): Int32Array {
  let end = 0;
  for (let at = 0; at < pairs.length; at += 2) {
    if (end > 0 && pairs[at] === pairs[end - 2] && pairs[at + 1] === pairs[end - 1]) continue;
    pairs[end++] = pairs[at]!;
    pairs[end++] = pairs[at + 1]!;
  }
  return pairs.subarray(0, end);
}
