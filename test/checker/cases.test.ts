import { expect, it } from "vitest";
import { checkLayout } from "../../src/checker/check.js";
import type { Layout } from "../../src/layout/model.js";
import { chooseTop } from "../../src/layout/top.js";
import { CASES, SOURCE } from "../support/cases/primitives.js";
import { sheetOf } from "../support/cases/sheet.js";
import { outcomeOf, WHOLE_CASES } from "../support/cases/whole.js";
import { deckOf } from "../support/compile.js";

const check = (source: string, layout: Layout) =>
  checkLayout(deckOf(source), layout, chooseTop(layout));

it("judges every limit case rightly", () => {
  const sheet = sheetOf(CASES, 3700);
  expect(sheet.mistakes(check(SOURCE, sheet.layout))).toEqual([]);
});

it.each(WHOLE_CASES)("handles $name", (each) => {
  expect(outcomeOf(check(each.source, each.layout), each)).toEqual({
    fired: each.fired,
    unchecked: each.unchecked ?? [],
  });
});
