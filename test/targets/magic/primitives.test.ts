import { expect, it } from "vitest";
import { run } from "../../../src/targets/magic/run.js";
import { flatSheet, hierarchicalSheet, randomClips } from "../../checker/clips.js";
import { clipDeck, sheetDeck } from "../../checker/primitives.js";
import { EDGE_CASES, EDGE_SOURCE } from "../../support/cases/edge-primitives.js";
import { CASES, SOURCE } from "../../support/cases/primitives.js";
import { sheetOf } from "../../support/cases/sheet.js";
import { outcomeOf, WHOLE_CASES } from "../../support/cases/whole.js";
import { deckOf } from "../../support/compile.js";
import { draw } from "../../support/draw.js";
import { scratchFolder } from "../../support/scratch.js";
import { describeWithMagic } from "../../support/tools.js";
import { bothResults, differences, EFFORT, isManhattan, SEED } from "./compare.js";

const scratch = scratchFolder();

describeWithMagic("the Magic deck", () => {
  it("judges every Manhattan limit case rightly, and marks what the checker marks", async () => {
    const cases = CASES.filter(({ shapes }) => shapes.every(isManhattan));
    const sheet = sheetOf(cases, 3700, EFFORT > 1 ? undefined : [{ angle: 90, mirror: true }]);
    const deck = deckOf(SOURCE);
    const results = await bothResults(deck, sheet.layout, scratch);
    expect(sheet.mistakes(results.magic)).toEqual([]);
    expect(differences(deck, results)).toEqual([]);
  });

  it("judges each rule on edges, distances and sums rightly, or names it as unchecked", async () => {
    const cases = EDGE_CASES.filter(({ shapes }) => shapes.every(isManhattan));
    const sheet = sheetOf(cases, 3700, [{ angle: 90, mirror: true }]);
    const result = await run(deckOf(EDGE_SOURCE), scratch.gds(sheet.layout));
    const unchecked = new Set(result.unchecked.map(({ rule }) => rule));
    const isExcused = (line: string) =>
      unchecked.has(line.split(":")[0]) && line.includes(": missed");
    expect(sheet.mistakes(result).filter((line) => !isExcused(line))).toEqual([]);
    expect([...unchecked]).toEqual(expect.arrayContaining(["gate-length", "antenna-sum"]));
    expect(unchecked).not.toContain("box");
  });

  it.each(WHOLE_CASES)("handles $name", async (each) => {
    const result = await run(deckOf(each.source), scratch.gds(each.layout));
    const slanted = result.unchecked.filter(({ reason }) => reason.includes("slanted"));
    const expected = SLANTED[each.name] ?? {};
    const fired = Object.entries({ ...each.fired, ...expected }).filter(([, boxes]) => boxes);
    expect(slanted.map(({ rule }) => rule)).toEqual(Object.keys(expected));
    const unchecked = result.unchecked.filter((gap) => !slanted.includes(gap));
    expect(outcomeOf({ ...result, unchecked }, each)).toEqual({
      fired: Object.fromEntries(fired),
      unchecked: each.unchecked ?? [],
    });
  });

  it("agrees with the checker on random Manhattan clips", async () => {
    const deck = sheetDeck();
    const layout = hierarchicalSheet(randomClips(SEED, 120 * EFFORT, "manhattan"));
    const results = await bothResults(deck, layout, scratch);
    expect(differences(deck, results)).toEqual([]);
    expect(new Set(results.magic.violations.map(({ rule }) => rule)).size).toBeGreaterThan(45);
  });

  it("takes no gap between two polygons for a width, far along from a true error", async () => {
    const deck = deckOf(`layer a gds 1\nrule width "" width a >= 600nm`);
    const corners = [
      [-3000, 0, 0, 900],
      [-4000, 0, -3000, 100],
      [300, -300, 3000, 300],
      [3000, 200, 4000, 300],
    ];
    const layout = draw({ top: { boxes: corners.map((box) => [[1, 0], ...box]) } });
    const { violations } = await run(deck, scratch.gds(layout));
    expect(violations.map(({ bbox }) => bbox)).toEqual([
      [-4, 0, -3, 0.1],
      [3, 0.2, 4, 0.3],
    ]);
  });

  it("raises no false alarm on slanted clips, and misses nothing that it calls checked", async () => {
    const deck = clipDeck();
    const layout = flatSheet(randomClips(SEED, 40 * EFFORT, "diagonal"));
    const results = await bothResults(deck, layout, scratch);
    const excused = new Set(results.magic.unchecked.map(({ rule }) => rule));
    const wrong = differences(deck, results).filter(
      ({ rule, only }) => only === "Magic" || (only === "checker" && !excused.has(rule)),
    );
    expect(wrong).toEqual([]);
    expect(results.magic.violations.length).toBeGreaterThan(40);
  });
});

/** The rules of each case that slanted edges leave unchecked, with the markers that remain. */
const SLANTED: Record<string, Record<string, number[][] | true | undefined>> = {
  "density windows on a boundary layer": { "slant.at": undefined, "slant.past": undefined },
  "magnified and turned instances": { size: [[0.9, -0.1, 1.1, 0.1]], angle: true },
};
