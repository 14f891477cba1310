import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { parseWaivers, readWaivers } from "../../src/report/waivers/read.js";
import { UserError } from "../../src/support/errors.js";
import { ROOT } from "../support/cli.js";
import { deckOf, shippedDecks } from "../support/compile.js";
import { fuzzYaml } from "../support/damage.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();
const deck = deckOf('layer m gds 1/0\nrule 7.1 "" width m >= 1um\nrule 7.10 "" space m >= 1um');
const parse = (text: string) => parseWaivers(text, "w.yaml", deck);
const entry = (...lines: string[]) => `version: 1\nwaivers:\n  - ${lines.join("\n    ")}\n`;
const withArea = (area: string) => entry("rule: 7.1", "reason: r", `area: ${area}`);

it("opens a file of version 1, in which rule 7.10 is not rule 7.1", () => {
  expect(readWaivers(`${ROOT}test/formats/v1/sample.waivers.yaml`, deck)).toMatchObject([
    { line: 3, rule: "7.10", cell: "bit", area: undefined, reason: "Proven in silicon" },
    { line: 6, rule: "7.1", area: [-1.5, 0, 20, 100], reason: "The logo is no circuit" },
    { line: 11, rule: "7.1", cell: "pad", area: [0, 0, 5, 5], reason: "Proven in silicon" },
  ]);
});

it("reads the example in the manual", () => {
  const [, text] = /```yaml\n([^`]*)```/.exec(
    readFileSync(`${ROOT}docs/guide/waivers.md`, "utf8"),
  )!;
  expect(parseWaivers(text, "w.yaml", shippedDecks("scmos", {})[0]!)).toHaveLength(3);
});

const CLEAN = entry("rule: 7.10", 'cell: "007"', "area: [-1, 0, 2.5, 3]", "reason: 5 µm");
it.each([
  ["a byte-order mark and CRLF", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`],
  ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["Latin-1", Buffer.from(CLEAN, "latin1")],
  ["no-break spaces", CLEAN.replaceAll(" ", "\u00a0")],
  ["curly quotes and a minus sign", CLEAN.replace('"007"', "“007”").replace("-1", "−1")],
  ["no quotes and no spaces", CLEAN.replaceAll('"', "").replaceAll(", ", ",")],
])("reads a file with %s", (_, content) => {
  expect(readWaivers(scratch.write("w.yaml", content), deck)).toMatchObject([
    { rule: "7.10", cell: "007", area: [-1, 0, 2.5, 3], reason: "5 µm" },
  ]);
});

it.each(["version: 1\nwaivers: []", "version: 1\nwaivers:\n# none left"])("takes %j", (text) => {
  expect(parse(text)).toEqual([]);
});

it.each([
  ["", 1, 'has "version: 1"'],
  ["waivers: []", 1, 'has "version: 1"'],
  ["# new\nversion: 2\nexceptions: []", 2, "reads up to 1: upgrade rulec"],
  ["version: one\nwaivers: []", 1, "must be 1"],
  ["version: 1\nwaivers:\n  rule: 7.1", 2, "are a list"],
  ["version: 1\nwaivers:\n\t- rule: 7.1", 3, "Tabs"],
  [`${CLEAN}---\n${CLEAN}`, 7, "second YAML document"],
  [entry("7.1"), 3, "a waiver has a rule"],
  [entry("rule: 7.1", "cell: a"), 3, "needs a reason"],
  [entry("rule: 7.1", "reason: r"), 3, "needs a cell or an area"],
  [entry("cell: a", "reason: r"), 3, "needs a rule"],
  ...["", '" "', "~", "null", "“”", "\u200b"].map((blank) => [
    entry("rule: 7.1", "cell: a", `reason: ${blank}`),
    5,
    "the reason is blank",
  ]),
  [entry("rule: 7.1", "cell:", "area: [0, 0, 1, 1]", "reason: r"), 4, "the cell is blank"],
  [entry("rule: 7.1", "cell: a", "reasn: r"), 5, 'unknown key "reasn"; did you mean "reason"?'],
  [entry("rule: 7.1", "cell: a", "cell: b", "reason: r"), 5, "unique"],
  [entry("cell: a", "rule: 7.2", "reason: r"), 4, 'has no rule "7.2"'],
  [entry("rule: 7,1", "cell: a", "reason: r"), 3, 'has no rule "7,1"'],
  [entry("rule: [7.1, 7.10]", "cell: a", "reason: r"), 3, "one piece of text"],
  [entry("rule: 7.1", "cell: *a", "reason: r"), 4, "*a"],
  ...["[0,5, 1,5]", "[1,5, 2, 3]", "[0,5, 0,5, 1,5, 1,5]", "[0,5; 0; 1,5; 2,5]"].map((area) => [
    withArea(area),
    5,
    "decimal comma",
  ]),
  [withArea("\n      - 0\n      - 0,5\n      - 1\n      - 1"), 7, "decimals with a point"],
  [withArea("[0, 0, 1]"), 5, "four plain numbers"],
  [withArea("[0, 0, 1, 500nm]"), 5, 'not "500nm"'],
  [withArea("[0, 0, 1, 1e999]"), 5, "four plain numbers"],
  [withArea("[2, 0, 1, 1]"), 5, "swapped"],
] as [string, number, string][])("refuses %j at line %i: %s", (text, line, cause) => {
  expect(() => parse(text)).toThrow(UserError);
  expect(() => parse(text)).toThrow(new RegExp(`^w\\.yaml:${line}: `));
  expect(() => parse(text)).toThrow(cause);
});

it("reads a mutated file or refuses it by name", () => {
  fuzzYaml("sample.waivers.yaml", "w.yaml", (text) =>
    parse(text).every(({ reason, cell, area }) => reason !== "" && !!(cell ?? area)),
  );
});
