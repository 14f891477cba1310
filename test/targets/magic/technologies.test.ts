import { expect, it } from "vitest";
import type { Deck } from "../../../src/ir/types.js";
import { flatten } from "../../../src/layout/flatten.js";
import type { Layout } from "../../../src/layout/model.js";
import { chooseTop } from "../../../src/layout/top.js";
import { shippedDecks } from "../../support/compile.js";
import { scratchFolder } from "../../support/scratch.js";
import { describeWithMagic } from "../../support/tools.js";
import { VARIANTS } from "../../tech/manuals-scmos.js";
import { SHEETS } from "../../tech/saed90-cases.js";
import { chipTrials, deckFor, sheetTrial, type Trial } from "../../tech/scmos-layouts.js";
import { Pen } from "../../tech/scmos-pen.js";
import { localRules } from "../../../src/verify/random/aims.js";
import { randomSheet } from "../../../src/verify/random/sheet.js";
import { bothResults, differences, EFFORT, isManhattan, SEED } from "./compare.js";

const scratch = scratchFolder();

/** In microns: the size of a slanted clip, and far less than the pitch of a sheet. */
const CLIP_SIZE = 30;

/** The rules that the technologies' pages name as measured on edges. */
const ON_EDGES = /^(18\.2|2[07]\.[78]|3\.2\.a|PO\.W\.2|PO\.S\.2)$/;

/** Both results, with the checker's markers standing in where Magic says that it has no edges. */
async function resultsOf(deck: Deck, layout: Layout) {
  const { checker, magic } = await bothResults(deck, layout, scratch);
  const gaps = magic.unchecked.filter(
    ({ rule, reason }) => ON_EDGES.test(rule) && reason.includes("layers of edges"),
  );
  const lent = checker.violations.filter(({ rule }) => gaps.some((gap) => gap.rule === rule));
  const unchecked = magic.unchecked.filter((gap) => !gaps.includes(gap));
  return { checker, magic: { ...magic, violations: [...magic.violations, ...lent], unchecked } };
}

/** Only on the few slanted clips may a marker be missing, and only of a rule that says so. */
async function judge(deck: Deck, { layout, mistakes }: Omit<Trial, "verdicts">) {
  const results = await resultsOf(deck, layout);
  const excused = results.magic.unchecked.filter(({ reason }) => reason.includes("slanted"));
  const slanted = slantedPlaces(layout);
  const unseen = results.checker.violations.filter(
    ({ rule, bbox: [x, y] }) =>
      excused.some((gap) => gap.rule === rule) &&
      slanted.some((place) => Math.hypot(place.x - x, place.y - y) < CLIP_SIZE),
  );
  const magic = {
    ...results.magic,
    violations: [...results.magic.violations, ...unseen],
    unchecked: results.magic.unchecked.filter((gap) => !excused.includes(gap)),
  };
  expect(mistakes(magic)).toEqual([]);
  expect(differences(deck, { ...results, magic })).toEqual([]);
}

function slantedPlaces(layout: Layout) {
  const { points, starts } = flatten(layout, chooseTop(layout), [...layout.layers.keys()]);
  return [...starts.subarray(1)]
    .map((end, polygon) => [...points.subarray(starts[polygon], end)])
    .filter((xy) => !isManhattan({ xy }))
    .map(([x, y]) => ({ x: x / layout.unitsPerMicron, y: y / layout.unitsPerMicron }));
}

describeWithMagic("Magic on the shipped technologies", () => {
  const variants = VARIANTS.filter(({ name }) => EFFORT > 1 || name === "SCN4M_SUBM.TSMC035");

  it.each(variants)("judges the limit cases of SCMOS $name", async (variant) => {
    const pen = new Pen(variant);
    const chips = EFFORT > 1 ? chipTrials(pen) : [];
    for (const trial of [sheetTrial(pen), ...chips]) await judge(deckFor(pen), trial);
  });

  it.each(SHEETS)("judges SAED's $name", (sheet) => judge(sheet.deck, sheet));

  it.each(["scmos", "saed90"])("agrees with the checker on random %s clips", async (name) => {
    const deck = localRules(shippedDecks(name, {})[0]!);
    const results = await resultsOf(deck, randomSheet(deck, SEED, 200 * EFFORT));
    expect(differences(deck, results)).toEqual([]);
    expect(new Set(results.magic.violations.map(({ rule }) => rule)).size).toBeGreaterThan(
      deck.rules.length / 2,
    );
  });
});
