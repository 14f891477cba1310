import { expect, it, onTestFinished, vi } from "vitest";
import { checkLayout } from "../../src/checker/check.js";
import { MarkerList } from "../../src/checker/markers.js";
import { deckOf } from "../support/compile.js";
import { draw } from "../support/draw.js";

it("a list keeps areas and edges as it moves, and the least value of each box", () => {
  const tile = MarkerList.of([
    { box: [0, 5, 4, 9], measured: 0.3, edges: [0, 5, 3, 8, 1, 5, 4, 9] },
    { box: [0, 0, 2, 2], area: 3.5 },
    { box: [0, 5, 4, 9], measured: 0.1, edges: [0, 6, 3, 9, 1, 5, 4, 8] },
  ]);
  const list = MarkerList.of([{ box: [0, 0, 1, 1], area: 1 }]).add(tile, -10, 20);
  expect([...MarkerList.unpack(list.tidy().pack())]).toEqual([
    { box: [0, 0, 1, 1], area: 1 },
    { box: [-10, 20, -8, 22], area: 3.5 },
    { box: [-10, 25, -6, 29], measured: 0.1, edges: [-10, 26, -7, 29, -9, 25, -6, 28] },
  ]);
});

it("an array of 30 million turned copies has each of its corners, and nothing past them", () => {
  const M = [1, 0] as const;
  const deck = deckOf('technology t\nlayer m gds 1/0\nrule s "Space" space m >= 0.2um');
  // Both counts are odd, so a column and a row are left over when copies are grouped in blocks.
  const array = { columns: 6001, rows: 5003, columnX: 1000, rowY: 1000 };
  const corners = [0, 5002].flatMap((y) => [0, 6000].map((x) => [x, y] as const));
  // A copy covers 0 to 0.6 um by 0 to 0.4 um. Each probe is 0.1 um above a copy, or where none is.
  const boxes = [...corners, [6001, 0], [0, 5003], [-1, 0], [0, -1]].map(
    ([x, y]) => [M, 1000 * x, 1000 * y + 500, 1000 * x + 600, 1000 * y + 700] as const,
  );
  const layout = draw({
    bit: { boxes: [[M, 0, 0, 400, 600]] },
    top: { boxes, instances: [{ cell: "bit", angle: 90, mirror: true, array }] },
  });
  const { violations } = checkLayout(deck, layout, layout.cells.length - 1);
  const nm = (um: number): number => Math.round(1000 * um);
  expect(violations.map(({ bbox }) => bbox.map(nm).join()).sort()).toEqual(
    corners.map(([x, y]) => [x, y + 0.4, x + 0.6, y + 0.5].map(nm).join()).sort(),
  );
});

it("a flat layer is refused if its slanted edges would not fit in memory", () => {
  const memory = vi.spyOn(process, "constrainedMemory").mockReturnValue(200 * 1000);
  onTestFinished(() => memory.mockRestore());
  const deck = deckOf('technology t\nlayer m gds 1/0\nrule s "Space" space m >= 0.2um');
  const check = (outline: number[]) => {
    const array = { columns: 30, rows: 30, columnX: 1000, rowY: 1000 };
    const layout = draw({
      bit: { polygons: [[[1, 0], outline]] },
      top: { instances: [{ cell: "bit", array }] },
    });
    return checkLayout(deck, layout, layout.cells.length - 1).violations;
  };
  expect(check([0, 0, 600, 0, 600, 300, 300, 300, 300, 600, 0, 600])).toEqual([]);
  expect(() => check([300, 0, 600, 300, 300, 600, 0, 300])).toThrow("than the 1,000 that");
});
