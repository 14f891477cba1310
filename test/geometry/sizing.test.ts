import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { combine } from "../../src/geometry/boolean.js";
import { grow, shrink, wider } from "../../src/geometry/sizing.js";
import * as oracle from "./oracle.js";
import { box, covered, edgesOf, merged, mismatches, type PointSet, seeded } from "./oracle.js";

const centres = oracle.samples(4).filter((_, k) => k % 4 === 0);

function remembered(set: PointSet): PointSet {
  const members = new Set(centres.filter(([x, y]) => set(x, y)).map(([x, y]) => 100 * x + y));
  return (x, y) => members.has(100 * x + y);
}

/** Whether some square within `by` squares is in the set, or all are. */
function sized(set: PointSet, by: number, how: "some" | "every"): PointSet {
  const steps = Array.from({ length: 2 * by + 1 }, (_, k) => k - by);
  const known = remembered(set);
  return (x, y) => steps[how]((dx) => steps[how]((dy) => known(x + dx, y + dy)));
}

describe("sizing", () => {
  it("moves Manhattan edges as a square brush would", () => {
    const property = fc.property(oracle.manhattan, fc.nat(4), (outlines, by) => {
      const [region, set] = [merged(outlines), covered(outlines)];
      const core = sized(set, by, "every");
      expect(mismatches(grow(region, by), sized(set, by, "some"), centres)).toEqual([]);
      expect(mismatches(shrink(region, by), core, centres)).toEqual([]);
      expect(mismatches(wider(region, 2 * by), sized(core, by, "some"), centres)).toEqual([]);
    });
    fc.assert(property, seeded(150));
  });

  it.each([
    ["diagonal", oracle.diagonal.map((list) => list.map((p) => p.map((value) => 100 * value)))],
    ["any-angle", oracle.anyAngle(1600)],
  ])("takes in what is nearer than the distance to %s edges, and nothing far", (_, layer) => {
    const property = fc.property(layer, fc.integer({ min: 20, max: 200 }), (outlines, by) => {
      const region = merged(outlines);
      const band = edgesOf(combine(grow(region, by), "not", shrink(region, by)));
      const edges = edgesOf(region);
      const wrong = centres
        .filter((_, k) => k % 5 === 0)
        .map(([x, y]) => [100 * x + 7, 100 * y + 4])
        .filter(([x, y]) => {
          const within = (d: number) => edges.some((edge) => oracle.isNearerThan(d, edge, x, y));
          return oracle.winding(band, x, y) ? !within(Math.ceil(by * 1.42) + 3) : within(by - 3);
        });
      expect(wrong).toEqual([]);
    });
    fc.assert(property, seeded(30));
  });

  it("keeps diagonals diagonal, and cuts an acute corner off", () => {
    // The hypotenuse moves by (7, 7), and its ends go on by as much.
    const expected = [-10, -10, 110, -10, 114, 0, 0, 114, -10, 110];
    const grown = grow(merged([[0, 0, 100, 0, 0, 100]]), 10);
    expect(edgesOf(grown)).toEqual(edgesOf(merged([expected])));
  });

  it("calls wide only what is strictly wider", () => {
    const plate = merged([box(0, 0, 11, 30), box(11, 0, 50, 10)]);
    expect(edgesOf(wider(plate, 10))).toEqual(edgesOf(merged([box(0, 0, 11, 30)])));
  });
});
