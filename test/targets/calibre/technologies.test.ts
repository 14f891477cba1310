import { describe, expect, it } from "vitest";
import { VARIANTS } from "../../tech/manuals-scmos.js";
import {
  clipSheet,
  DECK,
  FILLED_BLOCK,
  layoutOf,
  SHEET_CLIPS,
  SHEETS,
} from "../../tech/saed90-cases.js";
import { chipTrials, clipsOf, deckFor, sheetTrial } from "../../tech/scmos-layouts.js";
import { Pen } from "../../tech/scmos-pen.js";
import { compared, LONG_RUN, simulated } from "./compare.js";

/** Between them these have every rule. A long run takes all variants. */
const CHOSEN = /^(SCNA\.ABN|SCNPC|SCN3ME\.C5|SCN3MLC_SUBM|SCN6M_DEEP)/;
const PENS = VARIANTS.filter(({ name }) => LONG_RUN || CHOSEN.test(name)).map(
  (variant) => new Pen(variant, variant.name.startsWith("SCNPC") ? "simple" : "alternative"),
);

/** With layers of edges, the simulator's reach holds only half of the clips. */
const halves = <T>(clips: T[]): T[][] =>
  [0, 1].map((half) => clips.filter((_, k) => k % 2 === half));

describe("the simulated SCMOS rules", () => {
  it.each(PENS)("judge the clips of $variant.name rightly", async (pen) => {
    const chips = LONG_RUN || pen.variant.name.includes("DEEP") ? chipTrials(pen) : [];
    const sheets = halves(clipsOf(pen)).map((clips) => sheetTrial(pen, undefined, clips));
    for (const { layout, mistakes } of [...sheets, ...chips]) {
      const { result, differences } = await compared(deckFor(pen), layout);
      expect([...mistakes(result), ...differences]).toEqual([]);
    }
  });
});

describe("the simulated SAED rules", () => {
  it.each([
    ...halves(SHEET_CLIPS).map((clips) => clipSheet(clips)),
    ...SHEETS.filter(({ name }) => name !== "clips"),
  ])("fire exactly the expected ids on $name", async ({ name, deck, layout, mistakes }) => {
    const { result, checked, differences } = await compared(deck, layout);
    // The density sheet judges single windows. The simulator's must be just those, merged.
    expect([...mistakes(name === "density" ? checked : result), ...differences]).toEqual([]);
  });

  it("pass a filled block with nothing unchecked", async () => {
    const { violations, unchecked } = await simulated(DECK, layoutOf(FILLED_BLOCK));
    expect({ violations, unchecked }).toEqual({ violations: [], unchecked: [] });
  });
});
