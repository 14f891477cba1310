import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { shortOverhangs } from "../../src/geometry/overhangs.js";
import { combine } from "../../src/geometry/boolean.js";
import { closeApproaches as eachApproach, narrowGaps } from "../../src/geometry/distances.js";
import { eachFacingGap, type Gap, inside, outside, type Side } from "../../src/geometry/facing.js";
import type { Region } from "../../src/geometry/region.js";
import * as oracle from "./oracle.js";
import { box, covered, type Edge, edgesOf, merged, seeded, sideOf } from "./oracle.js";

const facingGaps = (...search: Parameters<typeof eachFacingGap>): Gap[] => [
  ...eachFacingGap(...search),
];

function unshielded(side: Side<Region>, limit: number): Gap[] {
  return [...narrowGaps(side, limit)].flatMap(([gap, shielded]) => (shielded ? [] : gap));
}

const narrowSpaces = (region: Region, limit: number): Gap[] => unshielded(outside(region), limit);
const narrowParts = (region: Region, limit: number): Gap[] =>
  unshielded(inside(region), limit).filter(
    ({ first, second }) => region.polygons[first] === region.polygons[second],
  );

const closeApproaches = (...args: Parameters<typeof eachApproach>) => [...eachApproach(...args)];

const limits = fc.integer({ min: 1, max: 6 });
const reversed = ([x1, y1, x2, y2]: Edge): Edge => [x2, y2, x1, y1];

function face(e: Edge, g: Edge) {
  const [ex, ey, gx, gy] = [e[2] - e[0], e[3] - e[1], g[2] - g[0], g[3] - g[1]].map(BigInt);
  if (ex * gx + ey * gy >= 0n) return false;
  const sides = (p: Edge, q: Edge) => [sideOf(p, q[0], q[1]), sideOf(p, q[2], q[3])];
  if (sides(e, g).every((side) => side === 0)) return oracle.areNearerThan(1, e, g);
  return sides(e, g).includes(1) && sides(g, e).includes(1);
}

describe("facing edges", () => {
  it.each([
    ["Manhattan", oracle.manhattan, 1],
    ["diagonal", oracle.diagonal, 1],
    ["huge any-angle", oracle.anyAngle(2 ** 29).map((list) => list.slice(0, 2)), 2 ** 24],
  ])("of %s regions are those that trying all pairs finds", (_, layer, scale) => {
    const property = fc.property(layer, layer, limits, (first, second, limit) => {
      const [a, b] = [merged(first), merged(second)];
      const expected = edgesOf(a).flatMap((e, i) =>
        edgesOf(b).flatMap((g, j) =>
          face(e, g) && oracle.areNearerThan(limit * scale, e, g) ? `${i} ${j}` : [],
        ),
      );
      const found = facingGaps(outside(a), outside(b), limit * scale);
      expect(found.map((gap) => `${gap.first} ${gap.second}`).sort()).toEqual(expected.sort());
    });
    fc.assert(property, seeded(80));
  });

  it("pass exactly at the limit, across a whole die", () => {
    // The long sides run along (4, 3), and are 5 * 10^7 apart.
    const [run, gap] = [100_000_003, 10_000_000];
    const lower = merged([[0, 0, 4 * run, 3 * run, 4 * run, 0]]);
    const upper = merged([
      [-3 * gap, 4 * gap, 4 * run - 3 * gap, 3 * run + 4 * gap, -3 * gap, 1e9],
    ]);
    expect(facingGaps(outside(lower), outside(upper), 5 * gap)).toEqual([]);
    expect(facingGaps(outside(lower), outside(upper), 5 * gap + 1)).not.toEqual([]);
  });

  it("tell a corner that is too close by one part in 10^17", () => {
    // 2k, 2k^2 and 2k^2 + 1 miss being the sides of a right triangle by 1.
    const k = 15_000;
    const [a, b] = [box(-9, -9, 0, 0), box(2 * k, 2 * k * k, 2 * k + 9, 2 * k * k + 9)];
    expect(narrowSpaces(merged([a, b]), 2 * k * k + 1)).not.toEqual([]);
  });
});

describe("close approaches", () => {
  const triangles = oracle.anyAngle(30).map((list) => list.slice(0, 1).map((p) => p.slice(0, 6)));

  it("are found whenever two shapes that do not overlap are too close", () => {
    const property = fc.property(triangles, triangles, limits, (first, second, limit) => {
      const a = merged(first);
      const b = merged(second.map((p) => p.map((value, k) => (k % 2 ? value : value + 14))));
      fc.pre(combine(a, "and", b).isEmpty);
      const expected = edgesOf(a).some((e) =>
        edgesOf(b).some((g) => oracle.areNearerThan(2 * limit, e, g)),
      );
      expect(closeApproaches(outside(a), outside(b), 2 * limit).length > 0).toBe(expected);
    });
    fc.assert(property, seeded(1000));
  });

  it("include an overlap that rounding flattens", () => {
    const [a, b] = [merged([[26, 22, 10, 0, 0, 0]]), merged([[38, 24, 22, 18, 14, 28]])];
    expect(closeApproaches(outside(a), outside(b), 2)).not.toEqual([]);
  });

  it("include two tips none of whose edges face each other", () => {
    const a = merged([[0, 0, -50, 0, -50, -50]]);
    const b = merged([[3, 0, 53, 0, 53, -50]]);
    expect(closeApproaches(outside(a), outside(b), 3)).toEqual([]);
    expect(closeApproaches(outside(a), outside(b), 4)[0]).toMatchObject({ distance: 3 });
  });
});

describe("width and space", () => {
  const pointsOn = ([x1, y1, x2, y2]: Edge) =>
    Array.from({ length: Math.abs(x2 - x1 + y2 - y1) + 1 }, (_, k) => [
      x1 + k * Math.sign(x2 - x1),
      y1 + k * Math.sign(y2 - y1),
    ]);

  /** The least distance between facing edges along a line that enters no blocked square. */
  function leastClear(edges: Edge[], blocked: oracle.PointSet, limit: number) {
    const isClear = ([px, py]: number[], [qx, qy]: number[]) =>
      Array.from({ length: 40 }, (_, k) => (k + 0.5) / 40).every((t) => {
        const [x, y] = [px + t * (qx - px), py + t * (qy - py)];
        return [-1e-6, 1e-6].some((dx) => [-1e-6, 1e-6].some((dy) => !blocked(x + dx, y + dy)));
      });
    let least = limit;
    for (const [k, e] of edges.entries()) {
      for (const g of edges.slice(0, k).filter((other) => face(e, other))) {
        for (const p of pointsOn(e)) {
          for (const q of pointsOn(g)) {
            const distance = Math.hypot(p[0] - q[0], p[1] - q[1]);
            if (distance < least && (distance === 0 || isClear(p, q))) least = distance;
          }
        }
      }
    }
    return least;
  }

  it("find the least distance that nothing shields", () => {
    const property = fc.property(oracle.manhattan, limits, (outlines, limit) => {
      const [region, set] = [merged(outlines), covered(outlines)];
      const least = (gaps: { distance: number }[]) =>
        Math.min(limit, ...gaps.map((gap) => gap.distance));
      const edges = edgesOf(region);
      expect(least(narrowSpaces(region, limit))).toBeCloseTo(leastClear(edges, set, limit));
      expect(least(narrowParts(region, limit))).toBeCloseTo(
        leastClear(edges.map(reversed), (x, y) => !set(x, y), limit),
      );
    });
    fc.assert(property, seeded(300));
  });

  it.each([
    ["square", [box(0, -20, 2, 2), box(0, 0, 5, 2), box(3, 0, 5, 20)]],
    ["diagonal", [[0, -20, 3, -20, 3, 0, 7, 4, 7, 20, 4, 20, 4, 5, 0, 1]]],
  ])("see no space across a %s jog of a narrow wire", (_, outlines) => {
    expect(narrowSpaces(merged(outlines), 9)).toEqual([]);
  });

  it("let nothing shield two lone shapes, however barely they are too close", () => {
    const triangles = oracle.anyAngle(30).map((list) => list.slice(0, 1).map((p) => p.slice(0, 6)));
    const property = fc.property(triangles, triangles, (first, other) => {
      const second = other.map((p) => p.map((value, k) => (k % 2 ? value : value + 31)));
      const [a, b] = [merged(first), merged(second)];
      const least = (gaps: { distance: number }[]) => Math.min(...gaps.map((gap) => gap.distance));
      const distance = least(closeApproaches(outside(a), outside(b), 100));
      fc.pre(distance < 100 && least(facingGaps(outside(a), outside(b), 100)) === distance);
      const gaps = narrowSpaces(merged([...first, ...second]), Math.floor(distance + 1e-9) + 1);
      expect(least(gaps)).toBeCloseTo(distance);
    });
    fc.assert(property, seeded(1000));
  });

  it("see no space across a staircase of a narrow wire", () => {
    const steps = [0, 1, 2, 3].map((k) => box(2 * k, 2 * k, 2 * k + 3, 2 * k + 3));
    expect(narrowSpaces(merged([box(0, -20, 3, 0), ...steps, box(6, 6, 9, 30)]), 15)).toEqual([]);
  });

  it("flag an acute tip, but not a square corner between diagonals", () => {
    expect(narrowParts(merged([[0, 0, 90, 0, 90, 90]]), 5)).toHaveLength(2);
    expect(narrowParts(merged([[0, 0, 50, 50, 0, 100, -50, 50]]), 5)).toEqual([]);
  });
});

describe("overhangs", () => {
  it.each(["manhattan", "diagonal"] as const)("of %s covers are measured along an axis", (kind) => {
    const property = fc.property(oracle[kind], oracle[kind], limits, (first, second, limit) => {
      const [inner, cover] = [merged(first), merged([...first, ...second])];
      const [inInner, inCover] = [covered(first), covered([...first, ...second])];
      const steps = Array.from({ length: 4 * limit + 1 }, (_, k) => k / 2 - limit);
      const expected = oracle
        .samples()
        .flatMap(([x, y]) => (y % 1 === 0.5 ? [] : [0.2, 0.45].map((dx) => [x - dx, y])))
        .some(([x, y]) => inInner(x, y) && steps.some((dx) => !inCover(x + dx, y)));
      expect(shortOverhangs(inner, cover, limit, "x").length > 0).toBe(expected);
    });
    const roomy = fc.property(oracle[kind], limits, (outlines, limit) => {
      const shifted = (dx: number) =>
        outlines.map((p) => p.map((v, k) => 4 * v + (k % 2 ? 0 : dx)));
      const sweep = Array.from({ length: 4 * limit + 1 }, (_, k) => shifted(2 * (k - 2 * limit)));
      const bars = edgesOf(merged(shifted(0))).map(([x1, y1, x2, y2]) => {
        const d = 4 * limit;
        return [x1 - d, y1, x1 + d, y1, x2 + d, y2, x2 - d, y2];
      });
      const [inner, cover] = [merged(shifted(0)), merged([...sweep.flat(), ...bars])];
      expect(shortOverhangs(inner, cover, 4 * limit, "x")).toEqual([]);
      expect(shortOverhangs(inner, cover, 4 * limit + 1, "x").length > 0).toBe(!inner.isEmpty);
    });
    fc.assert(property, seeded(60));
    fc.assert(roomy, seeded(60));
  });
});
