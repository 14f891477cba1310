import { expect, it } from "vitest";
import { checkFile, type CheckRequest } from "../../src/driver/check-file.js";
import { measureMarkers } from "../../src/driver/measure-markers.js";
import { type Bbox, sortedResult } from "../../src/ir/result.js";
import { UserError } from "../../src/support/errors.js";
import { deckOf } from "../support/compile.js";
import { draw } from "../support/draw.js";
import { scratchFolder } from "../support/scratch.js";
import { describeWithKLayout, describeWithMagic } from "../support/tools.js";

const scratch = scratchFolder();
const M = [1, 0] as const;
const deck = deckOf(`layer m gds 1/0\nrule r "" { width m >= 100nm; space m >= 200nm }`);
const layout = draw({
  thin: { boxes: [[M, 0, 0, 60, 400]] },
  wide: { boxes: [[M, 0, 0, 500, 500]] },
  chip: {
    boxes: [
      [M, 0, 2000, 1000, 3000],
      [M, 0, 3150, 1000, 4000],
    ],
    instances: [
      { cell: "thin", x: 1000, angle: 90 },
      { cell: "wide", x: 5000 },
    ],
  },
});

async function givesCellsAndValues(tool: CheckRequest["tool"]) {
  const { findings } = await checkFile(deck, scratch.gds(layout), { tool });
  expect([...findings[0].violations]).toMatchObject([
    { cell: "thin", check: 0, measured: 0.06 },
    { cell: "chip", check: 1, measured: 0.15 },
  ]);
}

describeWithKLayout("KLayout's markers", () => {
  it("have a cell and a measured value", () => givesCellsAndValues("klayout"));
});

describeWithMagic("Magic's markers", () => {
  it("have a cell and a measured value", () => givesCellsAndValues("magic"));
});

it("gives only a cell to a marker that the built-in checker lacks, or cannot look for", async () => {
  const { subject } = await checkFile(deck, scratch.gds(layout), {});
  const violation = { rule: "r", severity: "error", bbox: [5.1, 0.1, 5.2, 0.2] as Bbox } as const;
  const found = sortedResult({ top: "chip", violations: [violation], unchecked: [], notes: [] });
  const refusing = { ...subject, check: () => Promise.reject(new UserError("too large")) };
  const results = await Promise.all([subject, refusing].map((s) => measureMarkers(deck, found, s)));
  for (const { byRule } of results)
    expect(byRule.get("r")!.at(0)).toEqual({ ...violation, cell: "wide" });
  expect(results.map(({ notes }) => notes)).toEqual([
    [],
    ["the markers of r have no measured values: too large"],
  ]);
});
