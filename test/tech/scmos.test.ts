import { describe, expect, it } from "vitest";
import { checkLayout } from "../../src/checker/check.js";
import { chooseTop } from "../../src/layout/top.js";
import { VARIANTS } from "./manuals-scmos.js";
import { chipTrials, deckFor, sheetTrial } from "./scmos-layouts.js";
import { Pen } from "./scmos-pen.js";

/** Each family, and each device with cuts of its own. */
const SIMPLE = /^(SCNA|SCNPC|SCN3ME\.|SCN3MLC_SUBM|SCN5M_DEEP)/;

const PENS = [
  ...VARIANTS.map((variant) => new Pen(variant)),
  ...VARIANTS.filter(({ name }) => SIMPLE.test(name)).map((variant) => new Pen(variant, "simple")),
];

describe.each(PENS)("$variant.name with $contacts contacts", (pen) => {
  const deck = deckFor(pen);
  const trials = [sheetTrial(pen), ...chipTrials(pen)];

  it("has a passing and a failing case for every rule that is checked, and for no other", () => {
    const verdicts = trials.flatMap((trial) => trial.verdicts);
    const drawn = (fires: boolean) =>
      new Set(verdicts.filter((each) => each.fires === fires).map(({ rule }) => rule));
    const checked = deck.rules.filter(({ checks }) => checks.length > 0).map(({ id }) => id);
    expect(drawn(true)).toEqual(new Set(checked));
    expect(drawn(false)).toEqual(new Set(pen.has("14.5") ? [...checked, "14.5"] : checked));
  });

  it("finds its devices clean and judges every clip rightly", () => {
    const mistakes = trials.flatMap(({ layout, mistakes }) =>
      mistakes(checkLayout(deck, layout, chooseTop(layout))),
    );
    expect(mistakes).toEqual([]);
  });
});
