import { describe, expect, it } from "vitest";
import { formatSource } from "../../src/format/format.js";
import { formatDiagnostic } from "../../src/language/diagnostics.js";
import { parseWaivers } from "../../src/report/waivers/read.js";
import { parseExpectation } from "../../src/verify/golden/expectation.js";
import { deckOf, diagnosticsOf } from "../support/compile.js";

const HEAD = 'layer m gds 1\nrule S "" space m >= 1um\n';
const RULE = 'rule W "" width m >= 1um\n';
const told = (text: string) => diagnosticsOf(text).map(formatDiagnostic).join("\n");
const ids = (text: string) => deckOf(text).rules.map(({ id }) => id);

describe.each(["000B", "000C", "001E", "0085", "2028", "2029"])("U+%s", (code) => {
  const mark = String.fromCharCode(parseInt(code, 16));
  const cause = `U+${code} may show as a line end`;

  it("is refused where a comment or a string would take in a rule", async () => {
    const text = `${HEAD}# widths${mark}${RULE}`;
    expect(told(text)).toContain(`:3:9: error syntax: ${cause}`);
    expect(told(`${HEAD}note “a${mark}${RULE.trim()}${mark}note “b”\n`)).toContain(cause);
    await expect(formatSource(text, "a.rules")).rejects.toThrow("1 error");
  });

  it("is allowed where it hides nothing", async () => {
    const text = `${HEAD}note "one${mark}two"\n# a${mark}# b${mark}\n${RULE}`;
    expect(ids(text)).toEqual(["S", "W"]);
    expect(ids(await formatSource(text, "a.rules"))).toEqual(["S", "W"]);
  });

  it("is refused where a YAML comment would take in a key", () => {
    const waivers = `version: 1\nwaivers:\n  - rule: S\n    reason: r # only${mark}    cell: pad\n`;
    expect(() => parseWaivers(waivers, "w.yaml", deckOf(HEAD))).toThrow(`w.yaml:4: ${cause}`);
    const expectation = `version: 1\nexpect: clean # in${mark}top: a\n`;
    expect(() => parseExpectation(expectation, "e.yaml")).toThrow(`e.yaml:2: ${cause}`);
  });
});

it("ends a comment at a lone carriage return", async () => {
  const text = `${HEAD}# widths\r${RULE}`;
  expect(ids(text)).toEqual(["S", "W"]);
  expect(ids(await formatSource(text, "a.rules"))).toEqual(["S", "W"]);
});

it("refuses a change of writing direction that a comment or a string does not end", () => {
  expect(told(`${HEAD}# a\u202e${RULE}`)).toContain("U+202E changes the order");
  expect(told(`${HEAD}rule W "a\u2067" width m >= 12um\n`)).toContain("U+2067 changes the order");
  expect(ids(`${HEAD}note "\u2067שלום\u2069" # \u202bשלום\u202c\n`)).toEqual(["S"]);
});
