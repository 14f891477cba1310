import { SaxesParser } from "saxes";
import { describe, expect, it } from "vitest";
import type { Violation } from "../../src/ir/result.js";
import { jsonOf } from "../../src/report/json.js";
import { toJunit } from "../../src/report/junit.js";
import { toLyrdb } from "../../src/report/lyrdb.js";
import { reportOf, type Run } from "../../src/report/report.js";
import { toText } from "../../src/report/text.js";
import { coloursFor } from "../../src/support/colour.js";
import { deckOf } from "../support/compile.js";

const AWKWARD = `<b> & "it's" ]]>`;
const deck = deckOf(`layer m gds 1/0
  rule a "Wide" width m >= 1um
  rule b "Apart" space m >= 1um  severity warning
  rule c "Large" area m >= 1um2
  rule d "Antenna" unchecked "no ratio"
  rule e "Square" rectangle m`);

/** A report with so many markers of each rule, of which the first `waived` of rule a are waived. */
function report(counts: Record<string, number>, run: Partial<Run> = {}, waived = 0) {
  const violations = deck.rules.flatMap(({ id, severity }) =>
    Array.from({ length: counts[id] ?? 0 }, (_, y): Violation => {
      return { rule: id, severity, bbox: [0, y, 1, y] };
    }),
  );
  const waiver = { rule: "a", cell: "bit", reason: AWKWARD, file: "w", line: 3, index: 0 };
  const waiverResult = {
    waivers: [{ ...waiver, status: "used" as const, count: waived }],
    waiverOf: new Map([["a", new Int32Array(counts.a ?? 0).fill(-1).fill(0, 0, waived)]]),
    warnings: [],
  };
  return reportOf(
    deck,
    { top: AWKWARD, violations, unchecked: [], notes: [] },
    { tool: "t", layout: "l", skipped: 0, set: [], warnings: [], ...run },
    waived > 0 ? waiverResult : undefined,
  );
}

/** Each element of well-formed XML, with its own text. */
function elementsOf(xml: string, name: string) {
  const all: {
    name: string;
    text: string;
    attributes: Record<string, string>;
    children: string[];
  }[] = [];
  const open: typeof all = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    open.at(-1)?.children.push(name);
    open.push({ name, attributes, text: "", children: [] });
    all.push(open.at(-1)!);
  });
  parser.on("text", (text) => open.length > 0 && (open.at(-1)!.text += text));
  parser.on("closetag", () => open.pop());
  parser.write(xml).close();
  return all.filter((element) => element.name === name);
}

describe("JUnit", () => {
  const outcomes = (xml: string) =>
    elementsOf(xml, "testcase").map(
      ({ attributes, children }) => `${attributes.name}: ${children}`,
    );

  it("has a case for each rule, and skips the unchecked", () => {
    const xml = toJunit(report({ a: 2, b: 1, c: 7 }, {}, 2));
    expect(outcomes(xml)).toEqual([
      "a Wide: system-out",
      "b Apart: system-out",
      "c Large: failure",
      "d Antenna: skipped",
      "e Square: ",
    ]);
    expect(elementsOf(xml, "testsuite")[0].attributes).toMatchObject({
      name: expect.stringContaining(AWKWARD),
      tests: "5",
      failures: "1",
      skipped: "1",
    });
    expect(elementsOf(xml, "system-out")[0].text).toContain(`2 waived  in cell bit  ${AWKWARD}`);
    expect(elementsOf(xml, "failure")[0].text).toMatch(/^7 errors: Large[^]*and 2 more$/);
  });

  it("fails warnings under --strict, those of no rule too", () => {
    const xml = toJunit(report({ b: 1 }, { strict: true, warnings: ["stale"] }));
    expect(outcomes(xml).filter((line) => line.endsWith("failure"))).toEqual([
      "b Apart: failure",
      "warning 1: failure",
    ]);
  });
});

describe("a bounded list of markers", () => {
  const listed = (counts: Record<string, number>, maxMarkers?: number) => {
    const { violations } = jsonOf(report(counts, { maxMarkers }));
    return Object.keys(counts).map((id) => violations.filter(({ rule }) => rule === id).length);
  };

  it("is shared evenly, and has every rule that fired", () => {
    expect(listed({ a: 1000, b: 2, c: 500 }, 42)).toEqual([20, 2, 20]);
    expect(listed({ a: 1000, b: 2, c: 500 }, 1)).toEqual([1, 1, 1]);
    expect(listed({ a: 1000, b: 2, c: 500 }, Infinity)).toEqual([1000, 2, 500]);
    expect(listed({ a: 200_000, b: 1 })).toEqual([99_999, 1]);
  });

  it("spreads over the whole layout", () => {
    const { violations } = jsonOf(report({ a: 100 }, { maxMarkers: 4 }));
    expect(violations.map(({ bbox }) => bbox[1])).toEqual([0, 25, 50, 75]);
  });

  it("counts all, prefers those that stand, and says so in each format", () => {
    const bounded = report({ a: 100 }, { maxMarkers: 10 }, 30);
    const json = jsonOf(bounded);
    expect([json.violations.length, json.waived.length, json.rules[0].count]).toEqual([9, 1, 70]);
    expect(json.summary).toMatchObject({ errors: 70, waived: 30, unlisted: 90 });
    expect(json.notes.join()).toContain("only 10 of the 100 markers are listed");
    expect(elementsOf([...toLyrdb(bounded)].join(""), "description")[0].text).toMatch(
      /70 errors, 0 warnings, 30 waived, .*only 10 of the 100/,
    );
    expect(toText(bounded)).toContain("  and 61 more\n");
    expect(toJunit(bounded)).toContain("  and 61 more\n");
  });
});

it("lyrdb tags waived markers, and gives the reason", () => {
  const xml = [...toLyrdb(report({ a: 3 }, {}, 1))].join("");
  expect(elementsOf(xml, "item").map(({ children }) => children.includes("tags"))).toEqual([
    false,
    false,
    true,
  ]);
  expect(elementsOf(xml, "value").at(-1)!.text).toBe(`text: 'waived: <b> & "it\\'s" ]]>'`);
});

it("colour changes nothing else in the text, and only a spotless run is green", () => {
  const colours = coloursFor({ isTTY: true }, {});
  const found = report({ a: 3, b: 1 }, { warnings: ["\x1b[32mforged"] }, 1);
  // eslint-disable-next-line no-control-regex
  expect(toText(found, colours).replace(/\x1b\[\d+m/g, "")).toBe(toText(found));
  expect(toText(found, colours)).toContain(
    colours.red("2 errors, 2 warnings, 1 waived, 1 of 5 rules unchecked"),
  );
  expect(toText(found, colours)).not.toContain("\x1b[32m");
  expect(toText(report({}), colours)).toContain(
    colours.yellow("0 errors, 0 warnings, 1 of 5 rules unchecked"),
  );
});

it("says what a marker without a distance means", () => {
  const covers = deckOf(`layer a gds 1\nlayer b gds 2
    rule e "" enclosure a by b >= 1um\nrule s "" space a to b >= 1um`);
  const violations = covers.rules.map(({ id, severity }): Violation => {
    return { rule: id, severity, check: 0, bbox: [0, 0, 1, 1] };
  });
  const run = { tool: "t", layout: "l", skipped: 0, set: [], warnings: [] };
  const result = { top: "top", violations, unchecked: [], notes: [] };
  expect(toText(reportOf(covers, result, run))).toMatch(/um +not covered\n[^]*um +overlapping\n/);
});
