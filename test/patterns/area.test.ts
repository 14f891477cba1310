import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as area from "../../src/patterns/sketch/area.js";

const SIDE = 12;
const range = fc.tuple(fc.nat(SIDE - 1), fc.integer({ min: 1, max: 6 }));
const boxes = fc.array(
  fc.tuple(range, range).map(([[x, w], [y, h]]) => [x, y, x + w, y + h]),
  { maxLength: 5 },
);
const SEEDED = { seed: 6, numRuns: 200 };

const cells = Array.from({ length: 24 * 24 }, (_, k) => [(k % 24) - 3, Math.floor(k / 24) - 3]);
const holds = (list, x, y) => list.some(([l, b, r, t]) => l <= x && x < r && b <= y && y < t);
const raster = (inside) => cells.filter(([x, y]) => inside(x, y));
const rasterOf = (set) => raster((x, y) => holds(area.boxesOf(set), x, y));
const ring = (x, y) => [-1, 0, 1].flatMap((i) => [-1, 0, 1].map((k) => [x + i, y + k]));

describe("areas", () => {
  it("combine as their points do", () => {
    fc.assert(
      fc.property(boxes, boxes, (p, q) => {
        const [a, b] = [area.areaOf(...p), area.areaOf(...q)];
        expect(rasterOf(area.and(a, b))).toEqual(
          raster((x, y) => holds(p, x, y) && holds(q, x, y)),
        );
        expect(rasterOf(area.minus(a, b))).toEqual(
          raster((x, y) => holds(p, x, y) && !holds(q, x, y)),
        );
        expect(area.or(a, b)).toEqual(area.areaOf(...q, ...p));
      }),
      SEEDED,
    );
  });

  it("grow and shrink by squares", () => {
    fc.assert(
      fc.property(boxes, (p) => {
        const a = area.areaOf(...p);
        const inside = ([x, y]) => holds(p, x, y);
        expect(rasterOf(area.grow(a, 1))).toEqual(raster((x, y) => ring(x, y).some(inside)));
        expect(rasterOf(area.shrink(a, 1))).toEqual(raster((x, y) => ring(x, y).every(inside)));
      }),
      SEEDED,
    );
  });

  it("are one polygon where corners touch, and close a hole there", () => {
    const a = area.areaOf([0, 1, 1, 2], [1, 0, 2, 1], [2, 1, 3, 2], [1, 2, 2, 3]);
    expect(area.polygonsOf(a)).toHaveLength(1);
    expect(area.boxesOf(area.holesOf(a))).toEqual([[1, 1, 2, 2]]);
  });

  it("come from upright polygons only", () => {
    const bend = area.filled([0, 0, 0, 3, 1, 3, 1, 1, 4, 1, 4, 0]);
    expect(bend).toEqual(area.areaOf([0, 0, 4, 1], [0, 0, 1, 3]));
    expect(area.filled([0, 0, 2, 0, 0, 2])).toBeUndefined();
  });
});
