import { mkdirSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { checkLayout } from "../../src/checker/check.js";
import type { Deck } from "../../src/ir/types.js";
import { writeGds } from "../../src/layout/gds-writer.js";
import { shapeCount } from "../../src/layout/model.js";
import { parseLayout, readLayout } from "../../src/layout/read.js";
import { numbered } from "../../src/verify/draw.js";
import { engineNamed } from "../../src/verify/engines.js";
import { goldenEvidence } from "../../src/verify/golden/evidence.js";
import { localRules } from "../../src/verify/random/aims.js";
import { cifOf } from "../../src/verify/random/cif.js";
import { flattened } from "../../src/verify/random/clip.js";
import { randomEvidence } from "../../src/verify/random/evidence.js";
import { clipMaker } from "../../src/verify/random/generate.js";
import { layoutOf, randomSheet, sheetOf } from "../../src/verify/random/sheet.js";
import type { Engine } from "../../src/verify/types.js";
import { deckOf, shippedDecks } from "../support/compile.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();
const SOURCE = `
  technology t
  manufacturing grid 0.1um
  layer well gds 1/0
  layer cut gds 2
  layer metal cif CM
  connect well, metal by cut
  label metal
  join labels when true
  section "All" in um {
    rule width "Width" width metal >= 0.6
    rule space "Space" space metal >= 0.6
    rule wide "Wide" space (metal wider 2) to metal >= 1.2
    rule nets "Nets" space well >= 2 between nets
    rule cover "Cover" enclosure cut by metal >= 0.2
    rule size "Size" size cut == 0.4 x 0.4
    rule grid "Grid" grid metal on 0.1
    rule fill "Density" density metal >= 10% in 50
  }`;
const deck = deckOf(SOURCE);
const local = numbered(localRules(deck));
const builtin = engineNamed("builtin");
const twin = { ...builtin, name: "twin" };

/** The checker with a fault in its deck. */
function faulty(change: (check) => object | false): Engine {
  const run: Engine["run"] = (given, layout) => {
    const rules = given.rules.map((rule) => ({
      ...rule,
      checks: rule.checks.map((check) => ({ ...check, ...change(check) })),
    }));
    return builtin.run({ ...given, rules }, layout);
  };
  return { name: "faulty", run };
}

let folders = 0;
async function search(
  engines: Engine[],
  count = 300,
  tried: Deck = deck,
  folder = scratch.path(`cases${folders++}`),
) {
  const run = await randomEvidence(tried, engines, { count, seed: 1, folder });
  mkdirSync(folder, { recursive: true });
  for (const [path, content] of run.files) writeFileSync(path, content);
  return { ...run, folder };
}

const markersOf = (rules: Deck, layout) =>
  checkLayout(rules, layout, layout.cells.length - 1).violations.map(({ rule, bbox }) => ({
    rule,
    bbox,
  }));

describe("random clips", () => {
  it("are the same for a seed, and others for another", () => {
    const [a, b, c] = [1, 1, 2].map((seed) => Buffer.from(writeGds(randomSheet(local, seed, 50))));
    expect([a.equals(b), a.equals(c)]).toEqual([true, false]);
  });

  it("get the same markers on a sheet as alone and flat", () => {
    const scmos = numbered(localRules(shippedDecks("scmos", {})[0]));
    const clipOf = clipMaker(scmos, 1);
    const clips = Array.from({ length: 120 }, (_, k) => clipOf(k, "off-grid")).filter((clip) =>
      clip.some(({ layer }) => scmos.layers[layer].mask),
    );
    const sheet = sheetOf(scmos, clips);
    const together = markersOf(scmos, sheet.layout).map(
      ({ rule, bbox }) => `${sheet.clipAt(bbox)} ${rule}`,
    );
    const alone = clips.flatMap((clip, k) =>
      markersOf(scmos, layoutOf(scmos, [flattened(clip)])).map(({ rule }) => `${k} ${rule}`),
    );
    expect(alone.length).toBeGreaterThan(clips.length);
    expect(together.sort()).toEqual(alone.sort());
  });

  it("lie farther apart than a least width", () => {
    const pads = deckOf('layer pad gds 1/0\nrule w "W" width pad >= 60um');
    const spaced = deckOf('layer pad gds 1/0\nrule s "S" space pad >= 60um');
    const speck = [{ layer: 0, points: [0, 0, 5, 0, 5, 5, 0, 5] }];
    expect(markersOf(spaced, sheetOf(pads, Array(9).fill(speck)).layout)).toEqual([]);
  });

  it("mean the same as CIF, with their cells and labels", () => {
    const layout = randomSheet(local, 1, 200);
    const cif = cifOf(layout, deck, "a (title);");
    expect(cif).toMatch(/^C \d+ MY R 0,1 T [^]*/m);
    expect(cif).toMatch(/^94 a/m);
    const read = parseLayout(Buffer.from(cif), "a.cif");
    expect(markersOf(localRules(deck), read)).toEqual(markersOf(local, layout));
  });
});

describe("random comparison", () => {
  const unlinked = (change): Engine => ({
    name: "faulty",
    run: (given, layout) =>
      builtin.run(
        { ...given, networks: given.networks.map((each) => ({ ...each, ...change })) },
        layout,
      ),
  });
  const raised = (given: Deck) =>
    given.nodes.map((node) => (node.op === "wider" ? { ...node, than: node.than - 100 } : node));

  it.each([
    [
      "space a step too small",
      faulty((c) => c.kind === "space" && { min: c.min - 100 }),
      "space missed",
      2,
    ],
    [
      "enclosure a step too large",
      faulty((c) => c.kind === "enclosure" && { min: c.min + 100 }),
      "cover false-alarm",
      2,
    ],
    [
      "a wide threshold a step too low",
      { name: "faulty", run: (d, l) => builtin.run({ ...d, nodes: raised(d) }, l) },
      "wide false-alarm",
      2,
    ],
    ["a grid that is too fine", faulty((c) => c.kind === "grid" && { step: 1 }), "grid missed", 1],
    ["wires that join nothing", unlinked({ links: [] }), "nets false-alarm", 7],
    ["labels that join nothing", unlinked({ labels: [] }), "nets false-alarm", 6],
  ])("finds %s, and saves a small golden case", async (_, engine, verdict, shapes) => {
    const engines = [engine, builtin, twin];
    const { evidence, folder } = await search(engines, 400);
    const found = evidence.find(({ rule, outcome }) => `${rule} ${outcome}` === verdict);
    expect(new Set(evidence.map(({ tool }) => tool))).toEqual(new Set(["faulty"]));
    const { cells } = readLayout(found.layout);
    const counts = cells.flatMap((cell) => [...cell.shapes.values()].map(shapeCount));
    expect(counts.reduce((a, b) => a + b)).toBeLessThanOrEqual(shapes);

    const golden = await goldenEvidence(deck, engines, folder);
    expect(golden.drafts).toEqual(golden.checked);
    expect(golden.evidence).toContainEqual({ ...found, from: "golden" });
  });

  it("finds nothing between equals, and does not count that as proof", async () => {
    expect(await search([builtin, twin])).toMatchObject({
      evidence: [],
      files: new Map(),
      notes: [
        "300 random clips of seed 1 broke 7 of 7 rules: the tools agree on all",
        "random clips leave out 1 rule on density or extents",
      ],
    });
  });

  it("does not hold against a tool what it says it left unchecked", async () => {
    const unchecked = deck.rules.map(({ id }) => ({ rule: id, reason: "too hard" }));
    const shy = {
      name: "shy",
      run: async () => ({ top: "top", violations: [], unchecked, notes: [] }),
    };
    const { evidence, notes } = await search([shy, builtin], 50);
    expect([evidence, notes.at(-1)]).toEqual([
      [],
      "shy left some rules unchecked on 50 random clips",
    ]);
  });

  it("saves the sheet if a clip shows the fault only there", async () => {
    const run: Engine["run"] = async (given, layout) => {
      const result = await builtin.run(given, layout);
      return {
        ...result,
        violations: result.violations.filter(({ rule, bbox }) => rule !== "size" || bbox[0] > -20),
      };
    };
    const { evidence } = await search([builtin, { name: "faulty", run }]);
    expect(evidence).toMatchObject([{ rule: "size", tool: "faulty", outcome: "missed" }]);
    expect(readLayout(evidence[0].layout).cells.length).toBeGreaterThan(20);
  });

  it("saves GDSII if the unit is finer than CIF's, and never replaces a case", async () => {
    const fine = deckOf(`${SOURCE.replace("cif CM", "gds 3/0")}\ndatabase unit 0.5nm`);
    const engines = [builtin, faulty((check) => check.kind === "grid" && { step: 1 })];
    const { files, folder, evidence } = await search(engines, 60, fine);
    expect([...files.keys()].map((path) => path.split(".").at(-1))).toEqual(["gds", "yaml"]);
    expect((await search(engines, 60, fine, folder)).files.size).toBe(0);
    writeFileSync(evidence[0].layout, "edited");
    expect((await search(engines, 60, fine, folder)).evidence[0].layout).toMatch(/-2\.gds$/);
  });

  it("saves a case on a marker layer so that it runs as a golden layout", async () => {
    const marks = deckOf('layer m gds 1/0\nlayer x gds 2/0 marker\nrule x "X" width x >= 1um');
    const engines = [builtin, faulty(({ min }) => ({ min: min - 1 }))];
    const { folder } = await search(engines, 40, marks);
    const { evidence } = await goldenEvidence(marks, engines, folder);
    expect(evidence).toMatchObject([{ rule: "x", tool: "faulty", outcome: "missed" }]);
  });

  it("needs two tools, and a rule to aim at", async () => {
    await expect(search([builtin])).rejects.toThrow(/at least two/);
    const global = { ...deck, rules: deck.rules.slice(-1) };
    await expect(search([builtin, twin], 1, global)).rejects.toThrow(/nothing to draw/);
  });
});
