import { describe, expect, it } from "vitest";
import { VARIANTS } from "../../tech/manuals-scmos.js";
import { DECK, FILLED_BLOCK, layoutOf, SHEETS } from "../../tech/saed90-cases.js";
import { chipTrials, deckFor, sheetTrial } from "../../tech/scmos-layouts.js";
import { Pen } from "../../tech/scmos-pen.js";
import { compared, LONG_RUN, simulated } from "./compare.js";

/** Between them these have every rule. A long run takes all variants. */
const CHOSEN = /^(SCNA\.ABN|SCNPC|SCN3ME\.C5|SCN3MLC_SUBM|SCN6M_DEEP)/;
const PENS = VARIANTS.filter(({ name }) => LONG_RUN || CHOSEN.test(name)).map(
  (variant) => new Pen(variant, variant.name.startsWith("SCNPC") ? "simple" : "alternative"),
);

describe("the simulated SCMOS rules", () => {
  it.each(PENS)("judge the clips of $variant.name rightly", async (pen) => {
    const chips = LONG_RUN || pen.variant.name.includes("DEEP") ? chipTrials(pen) : [];
    for (const { layout, mistakes } of [sheetTrial(pen), ...chips]) {
      const { result, differences } = await compared(deckFor(pen), layout);
      expect([...mistakes(result), ...differences]).toEqual([]);
    }
  });
});

describe("the simulated SAED rules", () => {
  it.each(SHEETS)(
    "fire exactly the expected ids on $name",
    async ({ name, deck, layout, mistakes }) => {
      const { result, checked, differences } = await compared(deck, layout);
      // The density sheet judges single windows. The simulator's must be just those, merged.
      expect([...mistakes(name === "density" ? checked : result), ...differences]).toEqual([]);
    },
  );

  it("pass a filled block with nothing unchecked", async () => {
    const { violations, unchecked } = await simulated(DECK, layoutOf(FILLED_BLOCK));
    expect({ violations, unchecked }).toEqual({ violations: [], unchecked: [] });
  });
});
