// Magic must see the very shapes that the checker sees.

import { expect, it } from "vitest";
import { checkLayout } from "../../../src/checker/check.js";
import type { Result } from "../../../src/ir/result.js";
import { readLayout } from "../../../src/layout/read.js";
import { run } from "../../../src/targets/magic/run.js";
import { randomFrom } from "../../checker/clips.js";
import { cell, library, path } from "../../layout/gds-bytes.js";
import { deckOf } from "../../support/compile.js";
import { draw } from "../../support/draw.js";
import { scratchFolder } from "../../support/scratch.js";
import { describeWithMagic } from "../../support/tools.js";
import { SEED } from "./compare.js";
import { built } from "./built.js";

const scratch = scratchFolder();
const A = [1, 0] as const;
const random = randomFrom(SEED);

/** No vertex lies on this grid, so the markers spell out the shapes. */
const deck = deckOf(`layer a gds 1/0\nrule vertex "" grid a on 9973um`);
const linesOf = ({ violations }: Result) =>
  violations.map(({ bbox }) => `VIOLATION vertex ${bbox.join(" ")}`).sort();
const expected = (file: string) => linesOf(checkLayout(deck, readLayout(file), 0));

/** A Manhattan walk that may cross and retrace itself. */
function walk(steps: number, left: number) {
  const xs = Array.from({ length: steps }, () => left + 10 * random(1, 7));
  const ys = xs.map(() => 10 * random(1, 7));
  return xs.flatMap((x, k) => [x, ys[k], xs[(k + 1) % steps], ys[k]]);
}

describeWithMagic("the shapes that Magic reads", () => {
  const files = built(deck, scratch);

  it("are right for polygons that cross themselves", async () => {
    const polygons = Array.from(
      { length: 200 },
      (_, k) => [A, walk(random(2, 8), 100 * k)] as const,
    );
    const file = scratch.gds(draw({ top: { polygons } }));
    expect(linesOf(await run(deck, file))).toEqual(expected(file));
  });

  it("are right for a polygon too long for one record, which the script alone refuses", async () => {
    const teeth = Array.from({ length: 4200 }, (_, k) => [k, 5 + (k % 2), k + 1, 5 + (k % 2)]);
    const file = scratch.gds(draw({ top: { polygons: [[A, [...teeth.flat(), 4200, 1, 0, 1]]] } }));
    expect(linesOf(await run(deck, file))).toEqual(expected(file));
    expect(files.batch(file).stderr).toMatch(/misread a shape of over 8191 points/);
  });

  const withPaths = (...paths: Buffer[]) => scratch.write("paths.gds", library(cell("top", paths)));

  it("are right for the paths that the script takes", () => {
    const paths = Array.from({ length: 300 }, (_, k) => {
      const [x, y] = [200 * k + 50, 50];
      const [dx, dy, back] = [0, 1, 2].map(() => 10 * random(1, 4) * (random(0, 1) || -1) + 1);
      const points = [x, y, x + dx, y, x + dx, y + dy, x + dx + back, y + dy];
      const type = 2 * random(0, 2);
      const ends = type === 4 ? [random(0, 9), random(0, 9)] : undefined;
      return path(1, type, 2 * random(1, 9), points.slice(0, 2 * random(2, 4)), ends);
    });
    const file = withPaths(...paths);
    expect(files.batch(file).lines.slice(0, -1).sort()).toEqual(expected(file));
  });

  it("are unchecked at a path's bend that Magic turns into a slant", () => {
    const { lines } = files.batch(withPaths(path(1, 0, 30, [1, 1, 50, 1, 50, 9])));
    expect(lines).toContain("UNCHECKED vertex: Magic cannot measure at the slanted edges of a");
  });

  it.each([
    ["round ends", path(1, 1, 10, [1, 1, 50, 1])],
    ["odd or negative", path(1, 0, 5, [1, 1, 50, 1])],
    ["odd or negative", path(1, 4, 10, [1, 1, 50, 1], [-2, 0])],
    ["direction reversal", path(1, 0, 10, [1, 1, 50, 1, 20, 1])],
  ])("are not trusted for a path with the fault: %s", (fault, faulty) => {
    expect(files.batch(withPaths(faulty))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(fault),
    });
  });
});
