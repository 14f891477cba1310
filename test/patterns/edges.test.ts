import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { checkLayout } from "../../src/checker/check.js";
import { storedForm, validatorOf } from "../../src/ir/upgrade.js";
import { drawingOf } from "../../src/patterns/drawing.js";
import { patternsOf } from "../../src/patterns/patterns.js";
import { picturesOf } from "../../src/patterns/pictures.js";
import { boundsOf } from "../../src/patterns/sketch/boxes.js";
import { extentOf } from "../../src/verify/draw.js";
import { engineNamed } from "../../src/verify/engines.js";
import { mutate } from "../../src/verify/mutate.js";
import { patternEvidence } from "../../src/verify/patterns.js";
import { localRules } from "../../src/verify/random/aims.js";
import { randomSheet } from "../../src/verify/random/sheet.js";
import { sheetsOf } from "../../src/verify/sheets.js";
import { deckOf } from "../support/compile.js";

const deck = deckOf(readFileSync(new URL("edges.rules", import.meta.url), "utf8"));
const patterns = patternsOf(deck);
const builtin = engineNamed("builtin");
const named = (rule: string, name: string) =>
  patterns.find((each) => each.rule === rule && each.name === name)!;
const boxesOn = (rule: string, name: string, layer: string) =>
  named(rule, name)
    .shapes.filter((shape) => deck.layers[shape.layer].name === layer)
    .map(({ points }) => boundsOf(points));
const only = (...ids: string[]) => ({
  ...deck,
  rules: deck.rules.filter(({ id }) => ids.includes(id)),
});

describe("patterns for edges, reach and sums", () => {
  const sheets = sheetsOf(deck, patterns);

  it("show every rule pass and fail in the checker, turned and in pieces too", async () => {
    const evidence = await patternEvidence(deck, sheets, [builtin]);
    const outcomes = deck.rules.map(({ id }) => {
      const own = evidence.filter(({ rule }) => rule === id).map(({ outcome }) => outcome);
      return `${id} ${[...new Set(own)].sort()}`;
    });
    expect(outcomes).toEqual(deck.rules.map(({ id }) => `${id} fired,passed`));
  });

  it("put the dies of several rules on one sheet, and spread out only the patterns of a far rule", () => {
    const [plain] = sheets;
    expect(sheets.find(({ rules }) => rules[0].id === "m1.all")!.rules.map(({ id }) => id)).toEqual(
      ["m1.all", "m2.all"],
    );
    const { zone, bounds } = plain.trials.find(({ pattern }) => pattern.rule === "gate.l")!;
    expect(bounds[0] - zone[0]).toBeLessThan(1000);
    expect(extentOf(plain)[2]).toBeLessThan(2_000_000);
  });

  it.each([
    ["m1.run", "too close, with its run, at the limit", false],
    ["m1.run", "too close, with its run, one step past", true],
    ["cut.end", "to a line too wide to have an end", false],
    ["via.array", "an array with a row too few", false],
    ["pad.gap", "its selection, at the limit", false],
    ["m2.slant", "at 45 degrees, straight across, one step past", true],
    ["m2.acute", "a corner one step off square", true],
    ["tap.near", "on a diagonal, one step past", true],
    ["tap.near", "in another polygon", true],
    ["tap.near", "too far around a bend", true],
    ["slot.sum", "two blocks, one step past", true],
    ["m1.ant", "with a diode, one step past", true],
    ["m2.ant", "too long, with a diode", false],
    ["m2.ant", "too long, with a diode that is one step too small", true],
  ])("have for %s the case: %s", (rule, name, fires) => {
    expect(named(rule, name)?.fires).toBe(fires);
  });

  it("draw a tap at 20 um, and one step further", () => {
    const gaps = ["at the limit", "one step past"].map((name) => {
      const [[poly], [tap]] = ["poly", "tap"].map((layer) =>
        boxesOn("tap.near", `straight across, ${name}`, layer),
      );
      const [diff] = boxesOn("tap.near", `straight across, ${name}`, "diff");
      return tap[0] - Math.min(poly[2], diff[2]);
    });
    expect(gaps).toEqual([20_000, 20_010]);
  });

  it("catch a limit, a run or a diode that is one step off", async () => {
    const some = only("m1.run", "tap.near", "pad.box", "m2.ant", "m1.all", "tap.out");
    const mutants = await mutate(some, patterns, [builtin]);
    const ofChecks = mutants.filter(({ change }) => !change.includes("the value of"));
    expect(ofChecks.map(({ change }) => change.split(":")[0])).toEqual(
      expect.arrayContaining(["tighter", "looser", "larger run", "smaller diode"]),
    );
    expect(ofChecks.filter(({ caught }) => !caught)).toEqual([]);
  });

  it("give the manual a picture of every rule", () => {
    const pictures = picturesOf(deck);
    expect(deck.rules.filter((rule) => pictures(rule).length === 0).map(({ id }) => id)).toEqual(
      [],
    );
    const [labelled] = pictures(only("res.named").rules[0]);
    expect(drawingOf(deck, labelled)).toContain(">rpx</text>");
  });
});

it("random clips break each rule on edges, reach and sums", () => {
  const local = localRules(deck);
  const rules = local.rules.filter(({ id }) => !["m2.slant", "m2.acute"].includes(id));
  const silent = rules.filter((rule) => {
    const one = { ...local, rules: [rule] };
    const layout = randomSheet(one, 1, 60);
    return checkLayout(one, layout, layout.cells.length - 1).violations.length === 0;
  });
  expect(silent.map(({ id }) => id)).toEqual([]);
});

describe("a text in an example", () => {
  const source = (text: string) => `layer a gds 1
    rule 1 "" forbid a labelled "n*" on a
      example "named" fails { draw a (0, 0) to (4um, 4um); draw a "${text}" at (1um, 2um) }`;

  it("is kept in version 2 of the IR, and drawn", async () => {
    const own = deckOf(source("n<1>"));
    expect(own.rules[0].examples![0].shapes[1]).toEqual({
      layer: 0,
      points: [1000, 2000],
      text: "n<1>",
    });
    expect(validatorOf(2)(storedForm(own))).toBe(true);
    const examples = patternsOf(own).filter(({ origin }) => origin === "example");
    const evidence = await patternEvidence(own, sheetsOf(own, examples), [builtin]);
    expect(new Set(evidence.map(({ outcome }) => outcome))).toEqual(new Set(["fired"]));
    expect(drawingOf(own, examples[0])).toContain(">n&lt;1&gt;</text>");
  });

  it("may not be empty", () => {
    expect(() => deckOf(source(""))).toThrow(/this text is empty/);
  });
});

it("gives no quarter turn to a pattern that a rule on horizontal edges could see", () => {
  const upright = deckOf(`layer a gds 1; layer b gds 2
    rule 1 "" width a >= 1um
    rule 2 "" width b >= 1um
    rule 3 "" length (edges of a) at 0 <= 900um`);
  const trials = sheetsOf(upright, patternsOf(upright)).flatMap((sheet) => sheet.trials);
  const turns = (id: string) =>
    new Set(trials.flatMap((trial) => (trial.pattern.rule === id ? trial.orientation % 4 : [])));
  expect([turns("1"), turns("2")]).toEqual([new Set([0, 2]), new Set([0, 1, 2, 3])]);
});
