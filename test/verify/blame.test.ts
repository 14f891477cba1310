// The built-in checker stands in for a hand-written deck here, under names that say nothing.

import { expect, it } from "vitest";
import { idMapOf } from "../../src/handwritten/id-map.js";
import type { Deck } from "../../src/ir/types.js";
import { patternsOf } from "../../src/patterns/patterns.js";
import { judgeByMap } from "../../src/verify/audit/named.js";
import { tallyOf } from "../../src/verify/formats/wording.js";
import { judgeByPosition } from "../../src/verify/audit/position.js";
import { observationsOf } from "../../src/verify/audit/observations.js";
import { builtinMarkers } from "../../src/verify/audit/suspects.js";
import { entriesOf, extrasOf } from "../../src/verify/matrix.js";
import { sheetsOf } from "../../src/verify/sheets.js";
import { deckOf } from "../support/compile.js";
import { deck, faults, MINI, patterns } from "./mini.js";

const [sheet] = sheetsOf(deck, patterns, { spread: 3 });

type Edits = [string | RegExp, string][];

async function audit(edits: Edits, nameOf?: (id: string) => string) {
  return entriesOf(deck, ["x"], await evidenceOf(edits, nameOf));
}

async function evidenceOf(edits: Edits, nameOf = (id: string) => btoa(id)) {
  const faulty = deckOf(edits.reduce((text, [from, to]) => text.replace(from, to), MINI));
  const found = await builtinMarkers(faulty, sheet);
  const markers = found.map(({ name, box }) => ({ name: nameOf(name), box }));
  const { observations } = observationsOf(deck, [{ sheet, markers }], new Map());
  return (await judgeByPosition(deck, "x", observations)).flat();
}

async function judged(source: Deck, faulty: Deck) {
  const [sheet] = sheetsOf(source, patternsOf(source), { spread: 3 });
  const markers = await builtinMarkers(faulty, sheet);
  const anonymous = markers.map(({ name, box }) => ({ name: btoa(name), box }));
  const { observations } = observationsOf(source, [{ sheet, markers: anonymous }], new Map());
  return entriesOf(source, ["x"], (await judgeByPosition(source, "x", observations)).flat());
}

const without = (id: string): [RegExp, string] => [new RegExp(`rule ${id} .*(\\n {4}.*)*`), ""];

it("finds a right deck right, even if it has one name for all rules", async () => {
  expect(faults(await audit([]))).toEqual({});
  expect(faults(await audit([], () => "error"))).toEqual({});
});

it.each(deck.rules.map(({ id }) => id))("finds only %s missed if it is left out", async (id) => {
  expect(faults(await audit([without(id)]))).toEqual({ [id]: "missed" });
});

it.each([
  ["1.W", "width m1 >= 3", "width m1 >= 15"],
  ["1.S", "space m1 >= 3", "space m1 >= 6"],
  ["V.X", "2 x 2", "3 x 3"],
  ["V.S", "space via >= 3", "space via >= 3.5"],
  ["V.1", "by m1 >= 1", "by m1 >= 5"],
  ["V.2", "by m2 >= 1", "by m2 >= 1.5"],
  ["2.N", ">= 9 between", ">= 11 between"],
  ["3.B", "wider 10", "wider 5"],
])("blames only %s for its tight value", async (id, from, to) => {
  const entries = await audit([[from, to]]);
  expect(faults(entries)).toEqual({ [id]: "false-alarm" });
  expect(entries.find(({ rule }) => rule === id)!.findings[0].category).toBe(btoa(id));
});

it("tells two wrong enclosures of one via apart", async () => {
  const entries = await audit([[/(by m\d) >= 1/g, "$1 >= 3"]]);
  expect(faults(entries)).toEqual({ "V.1": "false-alarm", "V.2": "false-alarm" });
});

it("does not take a check that flags every via for the ones that are missing", async () => {
  const entries = await audit([["by m1 >= 1", "by m1 >= 5"], without("V.S"), without("V.X")]);
  expect(faults(entries)).toEqual({ "V.1": "false-alarm", "V.S": "missed", "V.X": "missed" });
});

it("finds that nets are ignored", async () => {
  expect(faults(await audit([[" between nets", ""]]))).toEqual({ "2.N": "false-alarm" });
});

it("blames a tight enclosure, not the missing one for two sides, on the same via", async () => {
  const sides = 'rule V.O "Ends" enclosure via by m1 >= 3 on opposite sides\n  rule V.2';
  const source = deckOf(MINI.replace("rule V.2", sides).replace(/example[^]*?\n {4}}/, ""));
  const faulty = deckOf(MINI.replace("by m1 >= 1", "by m1 >= 1.5"));
  expect(faults(await judged(source, faulty))).toMatchObject({
    "V.1": "false-alarm",
    "V.O": "missed",
  });
});

it("blames both spaces of a layer if one check, which ignores nets, stands for them", async () => {
  const entries = await audit([[" between nets", ""], without("2.S")]);
  expect(faults(entries)).toEqual({ "2.S": "false-alarm", "2.N": "false-alarm" });
});

it.each(["area m3 >= 40", "forbid via", "space m1 to m2 >= 2"])(
  "blames no rule for a check that the source does not have: %s",
  async (check) => {
    const evidence = await evidenceOf([["rule 3.W", `rule X "Extra" ${check}\n  rule 3.W`]]);
    expect(faults(entriesOf(deck, ["x"], evidence))).toEqual({});
    expect(extrasOf(evidence).map(({ category }) => category)).toEqual([btoa("X")]);
  },
);

it("does not blame a rule whose failing patterns only happen to have a small metal", async () => {
  const entries = await judged(
    deck,
    deckOf(MINI.replace(/rule V\.1 .*/, 'rule A "Area" area m1 >= 16')),
  );
  expect(entries.flatMap(({ findings }) => findings).filter(({ category }) => category)).toEqual(
    [],
  );
  expect(faults(entries)).toEqual({ "V.1": "missed" });
});

it("judges the categories of a map by name, and the others by position", async () => {
  const swapped = MINI.replace("rule 1.W", "rule @")
    .replace("rule 1.S", "rule 1.W")
    .replace("rule @", "rule 1.S");
  const found = await builtinMarkers(deckOf(swapped), sheet);
  const markers = found.map(({ name, box }) => ({
    name: name[0] === "3" ? btoa(name) : name,
    box,
  }));
  const { observations } = observationsOf(deck, [{ sheet, markers }], new Map());
  const entries = entriesOf(deck, ["x"], await judgeByMap(deck, "x", observations, idMapOf(deck)));
  expect(Object.keys(faults(entries))).toEqual(["1.W", "1.S"]);
  expect(entries[0].findings[0]).toMatchObject({
    outcome: "missed",
    detail: 'it is flagged only as "1.S"',
  });
  const matrix = { deck, entries, patterns: 0, notes: [] };
  expect(tallyOf([matrix])).toContain("2 missed, 2 with false alarms (2 counted as missed too)");
});

it("does not take a check of a metal's area for the missing size of its vias", async () => {
  const entries = await audit([[/size via == 2 x 2/, "area m2 >= 25"]]);
  expect(faults(entries)).toEqual({ "V.X": "missed" });
});

it("tells whether a deck has a rule that cannot be broken alone", async () => {
  const rules = {
    over: 'rule over "Over" enclosure via by m1 >= 1',
    apart: 'rule apart "Apart" space m1 to m2 >= 1',
    implied: 'rule implied "Implied" space via to m2 >= 2',
  };
  const head = MINI.slice(0, MINI.indexOf("connect"));
  const deckWith = (...some: string[]) =>
    deckOf(`${head}section "All" in lambda {\n${some.join("\n")}\n}`);
  const source = deckWith(...Object.values(rules));
  const drawn = patternsOf(source);
  expect(drawn.filter((one) => one.rule === "implied" && one.fires && !one.also[0])).toEqual([]);
  expect(faults(await judged(source, source))).toEqual({});
  expect(faults(await judged(source, deckWith(rules.over)))).toEqual({
    apart: "missed",
    implied: "missed",
  });
  expect((await judged(source, deckWith(rules.over, rules.apart)))[2].reason).toContain(
    "may break apart too",
  );
});

it("counts density windows neither as catches nor as false alarms", async () => {
  const density = 'rule D "Density" density m1 >= 99% in 40';
  expect(faults(await audit([[/rule 1\.W .*/, density]]))).toEqual({ "1.W": "missed" });
});
