import { describe, expect, it } from "vitest";
import { flatSheet, randomClips } from "../../checker/clips.js";
import { sheetDeck } from "../../checker/primitives.js";
import { EDGE_CASES, EDGE_SOURCE } from "../../support/cases/edge-primitives.js";
import { CASES, SOURCE } from "../../support/cases/primitives.js";
import { sheetOf } from "../../support/cases/sheet.js";
import { EDGE_WHOLE_CASES } from "../../support/cases/sums.js";
import { WHOLE_CASES } from "../../support/cases/whole.js";
import { deckOf, shippedDecks } from "../../support/compile.js";
import { compared, LONG_RUN, ORIENTATIONS } from "./compare.js";
import { localRules } from "../../../src/verify/random/aims.js";
import { randomSheet } from "../../../src/verify/random/sheet.js";

const SEEDS = Array.from({ length: LONG_RUN || 1 }, (_, k) => k + 1);
const CLIPS = LONG_RUN ? 1500 : 300;

describe("the rule file, simulated", () => {
  it("judges every limit case rightly, and at the checker's places", async () => {
    const sheet = sheetOf(CASES, 3700, ORIENTATIONS);
    const { result, differences } = await compared(deckOf(SOURCE), sheet.layout);
    expect.soft(sheet.mistakes(result)).toEqual([]);
    expect(differences).toEqual([]);
  });

  it("does the same for edges, distances and sums", async () => {
    const sheet = sheetOf(EDGE_CASES, 3700, ORIENTATIONS?.slice(1));
    const { result, differences } = await compared(deckOf(EDGE_SOURCE), sheet.layout);
    expect.soft(sheet.mistakes(result)).toEqual([]);
    // The square at a slanted corner is a tenth of a unit larger, and here the checker's just fits.
    const row = EDGE_CASES.findIndex(
      ({ name, fires }) => name.startsWith("a slanted side") && fires,
    );
    const isRounding = (line: string) =>
      Math.round(Number(/^right-corners at [^,]+,([^,]+)/.exec(line)?.[1]) / 3.7) === row;
    expect(differences.filter((line) => !isRounding(line))).toEqual([]);
  });

  it.each([...WHOLE_CASES, ...EDGE_WHOLE_CASES])(
    "handles $name",
    async ({ source, layout, fired, unchecked = [] }) => {
      // SVRF has no wildcard for one character. edges.test.ts shows that such a rule is named as unchecked.
      const lines = source.split("\n").filter((line) => !line.includes('labelled "??"'));
      const deck = deckOf(lines.join("\n"));
      const expected = Object.keys(fired).filter((id) => deck.rules.some((rule) => rule.id === id));
      const { result, differences } = await compared(deck, layout);
      expect(new Set(result.violations.map(({ rule }) => rule))).toEqual(new Set(expected));
      expect(result.unchecked.map(({ rule }) => rule)).toEqual(unchecked);
      expect(differences).toEqual([]);
    },
  );
});

describe.each(SEEDS)(
  "on random Manhattan clips of seed %i, the simulator and the checker",
  (seed) => {
    it("agree on every primitive", async () => {
      const layout = flatSheet(randomClips(seed, CLIPS, "manhattan"));
      const { result, differences } = await compared(sheetDeck(), layout);
      expect(differences).toEqual([]);
      expect(new Set(result.violations.map(({ rule }) => rule)).size).toBeGreaterThan(40);
    });

    it.each(["scmos", "saed90"])("agree on %s", async (technology) => {
      const decks = shippedDecks(technology, seed === 1 ? {} : { allVariants: true });
      const deck = localRules(decks[seed % decks.length]!);
      const { result, differences } = await compared(deck, randomSheet(deck, seed, CLIPS));
      expect(differences).toEqual([]);
      const fired = new Set(result.violations.map(({ rule }) => rule));
      expect(fired.size).toBeGreaterThan(0.6 * deck.rules.length);
    });
  },
);
