import { Edges } from "./edges.js";
import { IntList } from "./records.js";
import type { Region } from "./region.js";
import { FIRST_TAG, type ManhattanVisitor, sweepPair } from "./manhattan/sweep.js";
import type { Star, Visitor } from "./slanted/star.js";
import { sweep } from "./slanted/sweep.js";

/** Which of two regions cover a place. */
export const Cover = { neither: 0, a: 1, b: 2, both: 3 } as const;
export type Cover = (typeof Cover)[keyof typeof Cover];

/**
 * Selects the stretches of edge that have `left` on their left, and one of `right` on their right.
 */
export interface Border {
  left: Cover;
  right: readonly Cover[];
}

export interface Overlay {
  stretches: Edges[];
  overlap: boolean;
  /** False only if no convex corner of a lies strictly inside b. */
  mayEndInside: boolean;
}

/** Cuts the edges of two regions where they meet, and gives the stretches along each border. */
export function overlay(a: Region, b: Region, borders: readonly Border[]): Overlay {
  const sets = borders.map(({ left, right }) => ({
    forwards: right.reduce<number>((set, cover) => set | (1 << sidesOf(left, cover)), 0),
    backwards: right.reduce<number>((set, cover) => set | (1 << sidesOf(cover, left)), 0),
  }));
  const wanted = sets.reduce((all, set) => all | set.forwards | set.backwards, 0);
  const isManhattan = a.isManhattan && b.isManhattan;
  const cutter = isManhattan ? new ManhattanCutter(wanted) : new Cutter(wanted);
  records.length = 0;
  if (cutter instanceof ManhattanCutter) sweepPair(a, b, cutter);
  else sweep(a, b, cutter);

  const r = records.view();
  const stretches = sets.map(({ forwards, backwards }) => {
    let count = 0;
    for (let at = 4; at < r.length; at += STRIDE) count += ((forwards | backwards) >> r[at]!) & 1;
    const found = new IntList(4 * count);
    for (let at = 0; at < r.length; at += STRIDE) {
      if ((forwards >> r[at + 4]!) & 1) found.push4(r[at]!, r[at + 1]!, r[at + 2]!, r[at + 3]!);
      if ((backwards >> r[at + 4]!) & 1) found.push4(r[at + 2]!, r[at + 3]!, r[at]!, r[at + 1]!);
    }
    return new Edges(found.view(), isManhattan || undefined);
  });
  return { stretches, overlap: cutter.overlap, mayEndInside: cutter.mayEndInside };
}

/** A stretch is recorded as x1, y1, x2, y2, and the covers on its two sides (see `sidesOf`). */
const STRIDE = 5;
const records = new IntList();

/** Records the stretches of slanted regions. Each ray is tagged with its stretch's record. */
class Cutter implements Visitor {
  overlap = false;
  readonly mayEndInside = true;

  /** `wanted` has a bit for each value of `sidesOf`. */
  constructor(private readonly wanted: number) {}

  visit(star: Star): void {
    const { wanted } = this;
    for (let ray = 0, right = coverOf(star, star.count - 1); ray < star.count; ray++) {
      const left = coverOf(star, ray);
      if (left === Cover.both) this.overlap = true;
      const sides = sidesOf(left, right);
      right = left;
      if (((wanted >> sides) & 1) === 0) continue;
      if (star.isBehind(ray)) {
        records.data[star.rayTags[ray]! + 2] = star.x;
        records.data[star.rayTags[ray]! + 3] = star.y;
      } else {
        star.rayTags[ray] = records.length;
        records.push5(star.x, star.y, 0, 0, sides);
      }
    }
  }
}

class ManhattanCutter implements ManhattanVisitor {
  overlap = false;
  mayEndInside = false;
  /** The record of the vertical stretch. */
  private vertical = 0;

  constructor(private readonly wanted: number) {}

  visit(
    x: number,
    y: number,
    southWest: number,
    southEast: number,
    northWest: number,
    northEast: number,
    lines: Int32Array,
    line: number,
  ): void {
    const { wanted } = this;
    if (northEast === 3) this.overlap = true;
    // Inside b, a has a convex corner here if it covers quadrants on only one diagonal.
    const isInB = southWest & southEast & northWest & northEast & 2;
    if (isInB && (southWest | northEast) !== (southEast | northWest)) this.mayEndInside = true;
    if ((wanted >> (southWest + 4 * southEast)) & 1) this.end(this.vertical, x, y);
    if ((wanted >> (northWest + 4 * southWest)) & 1) this.end(lines[line + FIRST_TAG]!, x, y);
    if ((wanted >> (northEast + 4 * southEast)) & 1) {
      lines[line + FIRST_TAG] = records.length;
      records.push5(x, y, 0, 0, northEast + 4 * southEast);
    }
    if ((wanted >> (northWest + 4 * northEast)) & 1) {
      this.vertical = records.length;
      records.push5(x, y, 0, 0, northWest + 4 * northEast);
    }
  }

  private end(record: number, x: number, y: number): void {
    records.data[record + 2] = x;
    records.data[record + 3] = y;
  }
}

function coverOf(star: Star, sector: number): Cover {
  return ((star.a[sector]! > 0 ? Cover.a : 0) | (star.b[sector]! > 0 ? Cover.b : 0)) as Cover;
}

function sidesOf(left: Cover, right: Cover): number {
  return left + 4 * right;
}
