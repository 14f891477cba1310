import { expect, it } from "vitest";
import { run } from "../../../src/targets/magic/run.js";
import { deckOf } from "../../support/compile.js";
import { draw } from "../../support/draw.js";
import { scratchFolder } from "../../support/scratch.js";
import { describeWithMagic } from "../../support/tools.js";

const scratch = scratchFolder();
const deck = deckOf('layer a gds 1\nlayer b gds 2\nrule w "" width a >= 50nm');
const [A, B] = [
  [1, 0],
  [2, 0],
] as const;

async function markersOf(top: object) {
  const { violations } = await run(deck, scratch.gds(draw({ top })));
  return violations.map(({ bbox }) => bbox.map((at) => Math.round(1000 * at)).join(" ")).sort();
}

describeWithMagic("Magic's markers", () => {
  it("do not span two narrow wires, however the space between them is cut into tiles", async () => {
    const boxes = [
      [A, 0, 0, 100, 10],
      [A, 0, 30, 100, 40],
      [A, 102, 18, 200, 22],
    ];
    expect(await markersOf({ boxes })).toEqual(["0 0 100 10", "0 30 100 40", "102 18 200 22"]);
  });

  it("are left out at a slant of their own layer, but not of another", async () => {
    const polygons = [
      [A, [1000, 0, 1400, 0, 1000, 400]],
      [B, [0, 0, 400, 0, 0, 400]],
    ];
    const boxes = [
      [A, 100, 100, 200, 110],
      [A, 1300, 300, 1400, 310],
    ];
    expect(await markersOf({ polygons, boxes })).toEqual(["100 100 200 110"]);
  });
});
