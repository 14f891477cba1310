// Magic must see the very shapes that the checker sees.

import { expect, it } from "vitest";
import { checkLayout } from "../../../src/checker/check.js";
import type { Result } from "../../../src/ir/result.js";
import { readLayout } from "../../../src/layout/read.js";
import { chooseTop } from "../../../src/layout/top.js";
import { run } from "../../../src/targets/magic/run.js";
import { randomFrom } from "../../checker/clips.js";
import { aref, boundary, cell, library, path, square, sref } from "../../layout/gds-bytes.js";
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
function expected(file: string) {
  const layout = readLayout(file);
  return linesOf(checkLayout(deck, layout, chooseTop(layout)));
}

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

  const withCells = (...cells: Buffer[]) => scratch.write("cells.gds", library(cells));
  const verticesIn = (file: string) => files.batch(file).lines.slice(0, -1).sort();
  const flag = (name: string) =>
    cell(name, boundary(1, [1, 1, 9, 1, 9, 4, 3, 4, 3, 7, 1, 7, 1, 1]));

  it("are right for arrays in every orientation, also of a cell that Magic would merge by name", () => {
    const turns = [0, 0x8000].flatMap((flags) =>
      [0, 90, 180, 270].map((angle) => ({ flags, angle })),
    );
    const arrays = turns.flatMap((turn, k) =>
      [
        [1, 1],
        [1, 3],
        [3, 1],
        [2, 3],
      ].map(([columns, rows], n) => {
        const [x, y] = [1000 * k + 500, 1000 * n + 500];
        const [across, up] = [
          columns * 20 * (random(0, 1) || -1),
          rows * 30 * (random(0, 1) || -1),
        ];
        const ends = turn.angle % 180 ? [x, y + across, x + up, y] : [x + across, y, x, y + up];
        return aref("a_CDNS_1", [columns, rows], [x, y, ...ends], turn);
      }),
    );
    const file = withCells(cell("top_CDNS_2", arrays, square(1, 5)), flag("a_CDNS_1"));
    expect(verticesIn(file)).toEqual(expected(file));
  });

  it.each([
    ["a path's width", path(1, 0, 150, [600, 600, 1220, 600])],
    ["a path's points", path(1, 2, 144, [615, 600, 1201, 600])],
    ["an array's step", aref("part", [2, 2], [615, 600, 2055, 600, 615, 2042])],
  ])("are right if Magic's grid is too coarse for %s", (_, element) => {
    const coarse = deckOf(
      `manufacturing grid 60nm\nlayer a gds 1/0\nrule vertex "" grid a on 9973um`,
    );
    const part = cell("part", boundary(1, [60, 60, 120, 60, 120, 180, 60, 180, 60, 60]));
    const file = withCells(part, cell("top", element, sref("part", 6000, 6000)));
    expect(built(coarse, scratch).batch(file).lines.slice(0, -1).sort()).toEqual(expected(file));
  });

  it("are right for a cell and an array that are placed twice on one spot", () => {
    const placed = [sref("part", 50, 50), aref("part", [2, 1], [90, 0, 130, 0, 90, 0])];
    const file = withCells(flag("part"), cell("top", placed, placed));
    expect(expected(file)).toHaveLength(18);
    expect(verticesIn(file)).toEqual(expected(file));
  });

  it("are right or refused for two unlike arrays with one outline", () => {
    const arrays = [2, 3].map((n) => aref("part", [n, 1], [0, 0, (n * 40) / (n - 1), 0, 0, 0]));
    const file = withCells(flag("part"), cell("top", arrays));
    const { status, stderr } = files.batch(file);
    if (status === 2) expect(stderr).toMatch(/dropped one of two arrays of part .* cell top/);
    else expect(verticesIn(file)).toEqual(expected(file));
  });

  it("leave out KLayout's context cell, which makes no cell a subcell", () => {
    const context = (...names: string[]) =>
      cell(
        "$$$CONTEXT_INFO$$$",
        square(0, 0),
        names.map((name) => sref(name)),
      );
    const design = [flag("part"), cell("top", sref("part", 50, 50))];
    for (const names of [["part"], ["part", "top"]]) {
      const file = withCells(context(...names), ...design);
      expect(expected(file)).toHaveLength(6);
      expect(verticesIn(file)).toEqual(expected(file));
    }
    const spare = withCells(context("top", "spare"), ...design, flag("spare"));
    expect(files.batch(spare).stderr).toMatch(/several top cells: top, spare\./);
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
