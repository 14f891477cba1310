import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { combine } from "../../src/geometry/boolean.js";
import { MAX_COORDINATE, OutOfRange } from "../../src/geometry/edges.js";
import { Cover, overlay } from "../../src/geometry/overlay.js";
import { holesOf } from "../../src/geometry/polygons.js";
import { locate, relate } from "../../src/geometry/relations.js";
import { AreaTable } from "../../src/geometry/area-table.js";
import * as oracle from "./oracle.js";
import { box, covered, edgesOf, groupsOf, merged, mismatches, samples, seeded } from "./oracle.js";

const OPERATIONS = {
  and: (a: boolean, b: boolean) => a && b,
  or: (a: boolean, b: boolean) => a || b,
  not: (a: boolean, b: boolean) => a && !b,
  xor: (a: boolean, b: boolean) => a !== b,
};
const operation = fc.constantFrom("and", "or", "not", "xor");

describe.each(["manhattan", "diagonal"] as const)("%s regions", (kind) => {
  const layer = oracle[kind];

  it("merge to the points that the outlines wind around, with that area", () => {
    const property = fc.property(layer, (outlines) => {
      const [region, set] = [merged(outlines), covered(outlines)];
      expect(mismatches(region, set)).toEqual([]);
      expect(region.area()).toBe(samples().filter(([x, y]) => set(x, y)).length / 4);
    });
    fc.assert(property, seeded(150));
  });

  it("combine point by point", () => {
    const property = fc.property(layer, layer, operation, (a, b, name) => {
      const [inA, inB] = [covered(a), covered(b)];
      const result = combine(merged(a), name, merged(b));
      expect(mismatches(result, (x, y) => OPERATIONS[name](inA(x, y), inB(x, y)))).toEqual([]);
    });
    fc.assert(property, seeded(200));
  });

  it("have the same edges however they were made", () => {
    const property = fc.property(layer, layer, (first, second) => {
      const [a, b] = [merged(first), merged(second)];
      const again = combine(combine(a, "not", b), "or", combine(a, "and", b));
      expect(edgesOf(again)).toEqual(edgesOf(a));
      expect(again.polygons).toEqual(a.polygons);
    });
    fc.assert(property, seeded(200));
  });

  it("give the same result when scaled up to the largest coordinates", () => {
    const enlarge = (value: number) => (value - 8) * 134_217_727;
    const property = fc.property(layer, layer, operation, (a, b, name) => {
      const small = combine(merged(a), name, merged(b));
      const [largeA, largeB] = [a, b].map((list) => merged(list.map((p) => p.map(enlarge))));
      const large = combine(largeA, name, largeB);
      expect([...large.coordinates]).toEqual([...small.coordinates].map(enlarge));
      for (let polygon = 0; polygon < small.polygonCount; polygon++) {
        const expected = BigInt(small.doubleAreaOf(polygon)) * 134_217_727n ** 2n;
        expect(BigInt(large.doubleAreaOf(polygon))).toBe(expected);
      }
    });
    fc.assert(property, seeded(100));
  });

  it("tell the stretches of edge between two covers", () => {
    const property = fc.property(layer, layer, (a, b) => {
      const rim = { left: Cover.a, right: [Cover.neither, Cover.b, Cover.both] };
      const { stretches, overlap } = overlay(merged(a), merged(b), [rim]);
      const [inA, inB] = [covered(a), covered(b)];
      expect(mismatches(stretches[0], (x, y) => inA(x, y) && !inB(x, y))).toEqual([]);
      expect(overlap).toBe(samples().some(([x, y]) => inA(x, y) && inB(x, y)));
    });
    fc.assert(property, seeded(80));
  });

  it("locate points inside, on and outside them", () => {
    const property = fc.property(layer, (outlines) => {
      const set = covered(outlines);
      const points = samples().flatMap(([x, y], k) => (k % 4 ? [] : [[x - 0.5, y - 0.25]]));
      const found = locate(merged(outlines), Int32Array.from(points.flat()));
      const counts = points.map(([x, y]) => {
        const angles = [1, 3, 5, 7, 9, 11, 13, 15].map((k) => (k * Math.PI) / 8);
        return angles.filter((a) => set(x + Math.cos(a) / 4, y + Math.sin(a) / 4)).length;
      });
      expect([...found.polygons].map((polygon) => polygon >= 0)).toEqual(counts.map((n) => n > 0));
      expect([...found.strictlyInside]).toEqual(counts.map((n) => Number(n === 8)));
    });
    fc.assert(property, seeded(40));
  });

  it("give their area in any window", () => {
    const lines = [1, 4, 5, 11, 14];
    const property = fc.property(layer, fc.nat(1), fc.nat(2), (outlines, i, j) => {
      const [l, b, r, t] = [lines[i], lines[j], lines[i + 3], lines[j + 2]];
      const set = covered(outlines);
      const within = samples().filter(([x, y]) => l < x && x < r && b < y && y < t && set(x, y));
      const table = new AreaTable(merged(outlines), lines, lines);
      expect(Number(table.doubleAreaIn(l, b, r, t))).toBe(within.length / 2);
    });
    fc.assert(property, seeded(100));
  });
});

describe("polygons", () => {
  it("are the groups of squares that touch, even at a corner", () => {
    const property = fc.property(oracle.manhattan, (outlines) => {
      const region = merged(outlines);
      const groups = groupsOf(covered(outlines), true);
      expect(region.polygonCount).toBe(groups.length);
      for (const [k, group] of groups.entries()) {
        const one = region.select((polygon) => polygon === k);
        const inGroup = (x: number, y: number) => group.has(`${Math.floor(x)},${Math.floor(y)}`);
        expect(mismatches(one, inGroup)).toEqual([]);
        expect(region.boundsOf(k)).toEqual(one.extent());
      }
    });
    fc.assert(property, seeded(100));
  });

  it("have as holes the empty groups that do not reach the outside", () => {
    const property = fc.property(oracle.manhattan, oracle.manhattan, (a, b) => {
      const [inA, inB] = [covered(a), covered(b)];
      const enclosed = groupsOf((x, y) => inA(x, y) === inB(x, y), false, 1).slice(1);
      const inHole = (x: number, y: number) =>
        enclosed.some((group) => group.has(`${Math.floor(x)},${Math.floor(y)}`));
      expect(mismatches(holesOf(combine(merged(a), "xor", merged(b))), inHole)).toEqual([]);
    });
    fc.assert(property, seeded(100));
  });

  it("have no hole where two tips touch at the far left", () => {
    const tips = merged([
      [0, 0, 9, 1, 9, 4],
      [0, 0, 9, -1, 9, -4],
    ]);
    expect([tips.polygonCount, holesOf(tips).isEmpty]).toEqual([1, true]);
  });

  it("know which others they touch, overlap and stick out of", () => {
    const property = fc.property(oracle.manhattan, oracle.manhattan, (a, b) => {
      const [ofA, ofB] = [a, b].map((outlines) => groupsOf(covered(outlines), true));
      const inB = (key: string) => ofB.some((group) => group.has(key));
      const touch = (p: Set<string>, q: Set<string>) =>
        [...p].some((key) => oracle.around(key).some((other) => q.has(other)));
      const { pairs, overlaps, sticksOut } = relate(merged(a), merged(b));
      expect([...pairs]).toEqual(
        ofA.flatMap((p, i) => ofB.flatMap((q, j) => (touch(p, q) ? [i, j] : []))),
      );
      expect([...overlaps]).toEqual(ofA.map((p) => Number([...p].some(inB))));
      expect([...sticksOut]).toEqual(ofA.map((p) => Number(![...p].every(inB))));
    });
    fc.assert(property, seeded(100));
  });
});

describe("edges at any angle", () => {
  it.each([8, 200, 2 ** 29])("combine into clean outlines within a square of %i", (side) => {
    const layer = oracle.anyAngle(side);
    const property = fc.property(layer, layer, operation, (a, b, name) => {
      const result = combine(merged(a), name, merged(b));
      const edges = edgesOf(result);
      const [inA, inB] = [covered(a), covered(b)];
      const drawn = [...a, ...b].flatMap(oracle.edgesOfOutline);
      const clear = samples()
        .filter((_, k) => k % 17 === 0)
        .map((point) => point.map((v) => Math.round((v * side) / 16)) as [number, number])
        .filter(([x, y]) => !drawn.some((edge) => oracle.isNearerThan(3, edge, x, y)));
      const set = (x: number, y: number) => OPERATIONS[name](inA(x, y), inB(x, y));
      expect(mismatches(result, set, clear)).toEqual([]);
      expect(edges.slice(0, 20).some((e) => edges.some((g) => oracle.cross(e, g)))).toBe(false);
      expect(edges.map((_, k) => edges[result.previous[k]].slice(2))).toEqual(
        edges.map((edge) => edge.slice(0, 2)),
      );
    });
    fc.assert(property, seeded(30));
  });

  it("stay straight past a vertex that misses them by a hair", () => {
    const n = 2 ** 29;
    const slope = [0, 0, n, n - 1, n, 0];
    const region = merged([slope, [n - 1, n - 2 + 1, 0, n, 0, n - 5]]);
    expect(region.polygonCount).toBe(2);
    expect(edgesOf(region)).toContainEqual([n, n - 1, 0, 0]);
  });
});

describe("shapes", () => {
  it("without area vanish", () => {
    expect(merged([box(0, 0, 5, 0), [0, 0, 2, 2, 7, 7], [3, 3], []]).isEmpty).toBe(true);
  });

  it("lose their cut lines", () => {
    const keyhole = [0, 0, 9, 0, 9, 9, 0, 9, 0, 3, 3, 3, 3, 6, 6, 6, 6, 3, 0, 3];
    const region = merged([keyhole]);
    expect([region.count, region.area(), holesOf(region).extent()]).toEqual([8, 72, [3, 3, 6, 6]]);
  });

  it("are refused past the largest coordinate", () => {
    const most = MAX_COORDINATE;
    expect(merged([box(-most, -most, most, most)]).doubleAreaOf(0)).toBe(8n * BigInt(most) ** 2n);
    expect(() => merged([box(0, 0, 1, most + 1)])).toThrow(OutOfRange);
  });

  it("merge by the thousand", () => {
    const bars = Array.from({ length: 300 }, (_, k) => 4 * ((k * 77) % 300));
    const mesh = merged(bars.flatMap((at) => [box(at, 0, at + 1, 1197), box(0, at, 1197, at + 1)]));
    expect([mesh.polygonCount, holesOf(mesh).polygonCount]).toEqual([1, 299 ** 2]);
    expect(mesh.area()).toBe(1197 ** 2 - 9 * 299 ** 2);
  });
});
