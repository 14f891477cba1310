import { expect, it } from "vitest";
import { run } from "../../../src/targets/klayout/run.js";
import { EDGE_CASES, EDGE_SOURCE } from "../../support/cases/edge-primitives.js";
import { EDGE_WHOLE_CASES } from "../../support/cases/sums.js";
import { CASES, SOURCE } from "../../support/cases/primitives.js";
import { ORIENTATIONS, sheetOf } from "../../support/cases/sheet.js";
import { outcomeOf, WHOLE_CASES } from "../../support/cases/whole.js";
import { deckOf } from "../../support/compile.js";
import { scratchFolder } from "../../support/scratch.js";
import { describeWithKLayout } from "../../support/tools.js";

const scratch = scratchFolder();

it.each([
  ["first", SOURCE, CASES],
  ["second", EDGE_SOURCE, EDGE_CASES],
])("has a passing and a failing case for every rule of the %s sheet", (_, source, cases) => {
  const verdicts = (id: string) =>
    new Set(cases.filter(({ rule }) => rule === id).map(({ fires }) => fires));
  const ids = deckOf(source).rules.map(({ id }) => id);
  expect(ids.filter((id) => verdicts(id).size < 2)).toEqual([]);
  expect(cases.filter(({ rule }) => !ids.includes(rule))).toEqual([]);
});

describeWithKLayout("the KLayout deck", () => {
  // Deep mode is slow on many small cells, and gets a turn and a mirror instead of all orientations.
  it.each([
    ["flat", ORIENTATIONS],
    ["deep", [ORIENTATIONS[0], ORIENTATIONS[5]]],
    ["tiled", ORIENTATIONS.slice(0, 4)],
  ] as const)("judges every limit case rightly in %s mode", async (mode, orientations) => {
    // Tiles are 100 um, so at this pitch their borders cut through many clips.
    const sheet = sheetOf(CASES, 3700, orientations);
    const result = await run(deckOf(SOURCE), scratch.gds(sheet.layout), { mode });
    expect(sheet.mistakes(result)).toEqual([]);
  });

  // Tiles serve only the distance checks of polygons, which the first sheet covers. EFFORT=5 gives deep mode every case.
  it.each([
    ["flat", ORIENTATIONS[0], 1],
    ["deep", ORIENTATIONS[5], Math.ceil(5 / Number(process.env.EFFORT ?? 1))],
  ] as const)(
    "judges the limit cases of edges, distances and sums rightly in %s mode",
    async (mode, orientation, stride) => {
      const sheet = sheetOf(
        EDGE_CASES.filter((_, k) => k % stride === 0),
        3700,
        [orientation],
      );
      const result = await run(deckOf(EDGE_SOURCE), scratch.gds(sheet.layout), { mode });
      expect(sheet.mistakes(result)).toEqual([]);
    },
  );

  it.each([...WHOLE_CASES, ...EDGE_WHOLE_CASES])("handles $name", async (each) => {
    const layout = scratch.gds(each.layout);
    const modes = ["flat", "deep"] as const;
    for (const result of await Promise.all(
      modes.map((mode) => run(deckOf(each.source), layout, { mode })),
    )) {
      expect(outcomeOf(result, each)).toEqual({
        fired: each.fired,
        unchecked: each.unchecked ?? [],
      });
    }
  });
});
