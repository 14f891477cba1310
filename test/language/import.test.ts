import { expect, it } from "vitest";
import { deckOf, diagnosticsOf } from "../support/compile.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();
const house = scratch.path("house.rules");

scratch.write("pdk/layers.rules", "layer a gds 1\nlayer b gds 2\nlet spare = a + b");
scratch.write(
  "pdk/foundry.rules",
  `import "layers.rules"
  technology foundry
  option fast: flag = false
  let gap = 2um
  let dense = true
  section "Base" in um {
    rule 1 "One" width a >= 1
      note "The foundry's."
    rule 2 "Two" space a >= gap
    rule 3 "Three" { width b >= 3; space b >= 3 }
    rule 4 "Four" { density a >= 10% in 50; density a <= 60% in 100 }
    if dense { rule 5 "Five" { width a >= 5; space a >= 6 } }
    rule 6 "Six" forbid b  when fast
  }`,
);
scratch.write("loop.rules", 'import "house.rules"');
scratch.write("broken.rules", "layer a gds 1\nrule 1 width a >= 1um");

const source = (lines: string) => `import "pdk/foundry.rules"\n${lines}`;
const deckWith = (lines: string) => deckOf(source(lines), {}, house);
const ruleWith = (lines: string, id: string) =>
  deckWith(lines).rules.find((rule) => rule.id === id);
const codesWith = (lines: string) =>
  diagnosticsOf(source(lines), {}, house).map(({ code }) => code);

it("takes in a file once, under the importer's name, with positions that do not depend on the folder", () => {
  const deck = deckWith('import "pdk/layers.rules"\nrule H.1 "Ours" forbid a & b');
  expect(deck.technology).toBe("house");
  expect(deck.rules.map(({ id, source }) => `${id} ${source.file}`).slice(-2)).toEqual([
    "5 pdk/foundry.rules",
    "H.1 house.rules",
  ]);
});

it("imports a shipped technology by name", () => {
  const deck = deckOf("import scmos\noverride 7.2 >= 4 lambda");
  expect(deck.rules.find(({ id }) => id === "7.2")).toMatchObject({
    checks: [{ min: 800 }],
    source: { file: "scmos.rules" },
  });
});

it("puts an overridden option's value above the variant's, and below --set", () => {
  const text = "import scmos\noverride option lambda: length = 0.25um";
  expect([deckOf(text).lambda, deckOf(text, { set: ["lambda=0.3um"] }).lambda]).toEqual([250, 300]);
});

it("overrides a value, for every check that shares it", () => {
  expect(ruleWith("override 3 >= 4um", "3").checks.map(({ min }) => min)).toEqual([4000, 4000]);
});

it("lets a layer that is derived with the rule's limit follow an override", () => {
  const rule = 'rule 7 "" { let thin = a - (a wider (limit - 1nm)); width thin >= 2um }';
  const than = (lines: string) => deckWith(lines).nodes.find(({ op }) => op === "wider").than;
  expect([than(rule), than(`${rule}\noverride 7 >= 3um`)]).toEqual([1999, 2999]);
  expect(codesWith('rule 7 "" forbid a grown limit')).toEqual(["ambiguous"]);
});

it("overrides one end of a range", () => {
  const ratios = ruleWith("override 4 <= 50%", "4").checks.map(({ ratio }) => ratio.denominator);
  expect(ratios).toEqual([10, 2]);
});

it("overrides a severity, and adds to the note", () => {
  expect(ruleWith('override 1 severity warning\nnote "Ours."', "1")).toMatchObject({
    severity: "warning",
    note: "The foundry's. Ours.",
  });
});

it("replaces a whole rule where it stood", () => {
  const { rules } = deckWith('override rule 2 "New" forbid b');
  expect(rules[1]).toMatchObject({
    id: "2",
    description: "New",
    section: "Base",
    checks: [{ kind: "empty" }],
  });
});

it("lists a disabled rule as unchecked", () => {
  expect(ruleWith('disable 2 "waived by letter"', "2")).toMatchObject({
    checks: [],
    unchecked: "disabled: waived by letter",
  });
});

it("lets the imported rules and conditions see overridden definitions", () => {
  const deck = deckWith(
    "override let gap = 7um\noverride let dense = false\noverride layer a gds 9/1\noverride option fast: flag = true",
  );
  expect(deck.rules.map(({ id }) => id)).toEqual(["1", "2", "3", "4", "6"]);
  expect(deck.rules[1].checks[0].min).toBe(7000);
  expect(deck.layers.map(({ name, gds }) => [name, gds])).toEqual([
    ["a", [{ layer: 9, datatype: 1 }]],
    ["b", [{ layer: 2 }]],
  ]);
});

it.each([
  ["", []],
  ['rule 1 "" forbid a', ["duplicate-id"]],
  ["let gap = 1um", ["duplicate-name"]],
  ["override 9 >= 1um", ["unknown-rule"]],
  ["override 6 severity warning", ["unknown-rule"]],
  ["override 1 <= 1um", ["bad-override"]],
  ["override 5 >= 1um", ["bad-override"]],
  ["override 1 >= 4", ["wrong-unit"]],
  ["override let gab = 1um", ["bad-override", "unused"]],
  ["override let a = b", ["bad-override"]],
  ["if true { override let dense = false }", ["bad-override"]],
  ['import "absent.rules"', ["import-failed"]],
  ["import scmoss", ["import-failed"]],
])("after an import, %j gives %j", (lines, codes) => {
  expect(codesWith(lines).sort()).toEqual(codes);
});

it("reports a cycle of imports, and an error in the file that has it", () => {
  scratch.write("house.rules", 'import "loop.rules"');
  const where = (text: string) =>
    diagnosticsOf(text, {}, house).map(({ code, at }) => [code, at.file.name]);
  expect(where('import "loop.rules"')).toEqual([["cycle", "loop.rules"]]);
  expect(where('import "broken.rules"')).toEqual([["syntax", "broken.rules"]]);
});

it("lets an override take to nothing a limit by which a layer is grown", () => {
  scratch.write(
    "grown.rules",
    'layer a gds 1; layer b gds 2\nrule 1 "" enclosure a by (b grown limit) >= 1um',
  );
  const { nodes, rules } = deckOf('import "grown.rules"\noverride 1 >= 0um', {}, house);
  expect(nodes.map(({ op }) => op)).toEqual(["drawn", "drawn"]);
  expect(rules[0].checks).toHaveLength(1);
});
