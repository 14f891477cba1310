import { Edges } from "./edges.js";
import { IntList } from "./records.js";
import type { Region } from "./region.js";
import type { Star } from "./star.js";
import { sweep } from "./sweep.js";

/** Which of two regions cover a place. */
export const Cover = { neither: 0, a: 1, b: 2, both: 3 } as const;
export type Cover = (typeof Cover)[keyof typeof Cover];

/** x1, y1, x2, y2, and the covers on the left and, two bits up, on the right. */
const STRIDE = 5;

/** The edges of two regions, cut where they meet, each with what covers its two sides. */
export class Overlay {
  private readonly records = new IntList();
  private covers = 0;

  constructor(a: Region, b: Region) {
    sweep(a, b, this);
  }

  /** Whether some area is covered so. */
  has(cover: Cover): boolean {
    return ((this.covers >> cover) & 1) === 1;
  }

  /** The stretches with `left` on one side and one of `right` on the other, directed so. */
  stretches(left: Cover, right: readonly Cover[]): Edges {
    const forwards = right.reduce<number>((set, cover) => set | (1 << (left + 4 * cover)), 0);
    const backwards = right.reduce<number>((set, cover) => set | (1 << (cover + 4 * left)), 0);
    const r = this.records.view();
    const found = new IntList();
    for (let at = 0; at < r.length; at += STRIDE) {
      if ((forwards >> r[at + 4]!) & 1) found.push4(r[at]!, r[at + 1]!, r[at + 2]!, r[at + 3]!);
      if ((backwards >> r[at + 4]!) & 1) found.push4(r[at + 2]!, r[at + 3]!, r[at]!, r[at + 1]!);
    }
    return new Edges(found.view());
  }

  visit(star: Star): void {
    const { records } = this;
    for (let ray = 0, right = coverOf(star, star.count - 1); ray < star.count; ray++) {
      const left = coverOf(star, ray);
      if (left === right) continue;
      if (star.isBehind(ray)) {
        records.data[star.rayTags[ray]! + 2] = star.x;
        records.data[star.rayTags[ray]! + 3] = star.y;
      } else {
        star.rayTags[ray] = records.length;
        records.push5(star.x, star.y, 0, 0, left + 4 * right);
      }
      this.covers |= 1 << left;
      right = left;
    }
  }
}

function coverOf(star: Star, sector: number): number {
  return (star.a[sector]! > 0 ? Cover.a : 0) | (star.b[sector]! > 0 ? Cover.b : 0);
}
