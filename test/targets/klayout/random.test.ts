import { expect, it } from "vitest";
import { checkLayout } from "../../../src/checker/check.js";
import { chooseTop } from "../../../src/layout/top.js";
import { run } from "../../../src/targets/klayout/run.js";
import { disagreements } from "../../../src/verify/golden/agreement.js";
import { shippedDecks } from "../../support/compile.js";
import { localRules } from "../../../src/verify/random/aims.js";
import { randomSheet } from "../../../src/verify/random/sheet.js";
import { scratchFolder } from "../../support/scratch.js";
import { describeWithKLayout } from "../../support/tools.js";

const scratch = scratchFolder();
const first = Number(process.env.SEED ?? 1);
const seeds = Array.from({ length: Number(process.env.EFFORT ?? 1) }, (_, index) => first + index);
const MODES = ["tiled", "flat", "deep"] as const;

describeWithKLayout("the KLayout deck and the checker, on random Manhattan clips", () => {
  for (const technology of ["scmos", "saed90"]) {
    it.each(seeds)(`agree on ${technology} with seed %i`, async (seed) => {
      const decks = shippedDecks(technology, seed === 1 ? {} : { allVariants: true });
      const deck = localRules(decks[seed % decks.length]!);
      const layout = randomSheet(deck, seed, 600);
      const ours = checkLayout(deck, layout, chooseTop(layout));
      const theirs = await run(deck, scratch.gds(layout), { mode: MODES[seed % MODES.length]! });
      expect(disagreements(deck, ours, theirs)).toEqual([]);
      const fired = new Set(ours.violations.map(({ rule }) => rule));
      expect(fired.size).toBeGreaterThan(deck.rules.length / 2);
    });
  }
});
