import { expect, it } from "vitest";
import { checkLayout } from "../../src/checker/check.js";
import type { Layout } from "../../src/layout/model.js";
import { chooseTop } from "../../src/layout/top.js";
import { EDGE_CASES, EDGE_SOURCE } from "../support/cases/edge-primitives.js";
import { EDGE_WHOLE_CASES } from "../support/cases/sums.js";
import { CASES, SOURCE } from "../support/cases/primitives.js";
import { ORIENTATIONS, sheetOf } from "../support/cases/sheet.js";
import { outcomeOf, WHOLE_CASES } from "../support/cases/whole.js";
import { deckOf } from "../support/compile.js";

const check = (source: string, layout: Layout) =>
  checkLayout(deckOf(source), layout, chooseTop(layout));

it("judges every limit case rightly", () => {
  const sheet = sheetOf(CASES, 3700);
  expect(sheet.mistakes(check(SOURCE, sheet.layout))).toEqual([]);
});

it("judges every limit case of edges, distances and sums rightly", () => {
  const sheet = sheetOf(EDGE_CASES, 3700, [ORIENTATIONS[0], ORIENTATIONS[5]]);
  expect(sheet.mistakes(check(EDGE_SOURCE, sheet.layout))).toEqual([]);
});

it.each([...WHOLE_CASES, ...EDGE_WHOLE_CASES])("handles $name", (each) => {
  expect(outcomeOf(check(each.source, each.layout), each)).toEqual({
    fired: each.fired,
    unchecked: each.unchecked ?? [],
  });
});
