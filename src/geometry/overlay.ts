import { Edges } from "./edges.js";
import { IntList } from "./records.js";
import type { Region } from "./region.js";
import type { Star, Visitor } from "./star.js";
import { sweep } from "./sweep.js";

/** Which of two regions cover a place. */
export const Cover = { neither: 0, a: 1, b: 2, both: 3 } as const;
export type Cover = (typeof Cover)[keyof typeof Cover];

/** The stretches of edge with `left` on one side and one of `right` on the other, directed so. */
export interface Border {
  left: Cover;
  right: readonly Cover[];
}

/** Cuts the edges of two regions where they meet, and gives the stretches along each border. */
export function overlay(
  a: Region,
  b: Region,
  borders: readonly Border[],
): { stretches: Edges[]; overlap: boolean } {
  const sets = borders.map(({ left, right }) => ({
    forwards: right.reduce<number>((set, cover) => set | (1 << sidesOf(left, cover)), 0),
    backwards: right.reduce<number>((set, cover) => set | (1 << sidesOf(cover, left)), 0),
  }));
  const cutter = new Cutter(sets.reduce((all, set) => all | set.forwards | set.backwards, 0));
  sweep(a, b, cutter);

  const r = cutter.records.view();
  const stretches = sets.map(({ forwards, backwards }) => {
    const found = new IntList();
    for (let at = 0; at < r.length; at += STRIDE) {
      if ((forwards >> r[at + 4]!) & 1) found.push4(r[at]!, r[at + 1]!, r[at + 2]!, r[at + 3]!);
      if ((backwards >> r[at + 4]!) & 1) found.push4(r[at + 2]!, r[at + 3]!, r[at]!, r[at + 1]!);
    }
    return new Edges(found.view());
  });
  return { stretches, overlap: cutter.overlap };
}

/** x1, y1, x2, y2 and the sides. */
const STRIDE = 5;

/** Tags a ray with its record. */
class Cutter implements Visitor {
  readonly records = new IntList();
  overlap = false;

  /** `wanted` has a bit for each value of `sidesOf`. */
  constructor(private readonly wanted: number) {}

  visit(star: Star): void {
    const { records, wanted } = this;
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

function coverOf(star: Star, sector: number): Cover {
  return ((star.a[sector]! > 0 ? Cover.a : 0) | (star.b[sector]! > 0 ? Cover.b : 0)) as Cover;
}

function sidesOf(left: Cover, right: Cover): number {
  return left + 4 * right;
}
