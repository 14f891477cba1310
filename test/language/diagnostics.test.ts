import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readIr } from "../../src/ir/read.js";
import { CODES, formatDiagnostic } from "../../src/language/diagnostics.js";
import { textOf } from "../../src/language/source.js";
import { deckOf, diagnosticsOf } from "../support/compile.js";

const HEAD = "layer metal1 gds 1/0 cif M1 marker\nlayer metal2 gds 2 marker\n";
const FAMILY = "option family: A | B = A\n";

const errorsOf = (text: string, selection = {}) =>
  diagnosticsOf(HEAD + text, selection).filter(({ severity }) => severity === "error");
const told = ({ message, hint }) => `${message} | ${hint}`;

it("shows the place, the code, the line and a suggestion", () => {
  const [error] = diagnosticsOf(
    `${HEAD}  rule 9.2 "Space"   space metl2 >= 3um`,
    {},
    "tech/house.rules",
  );
  expect(formatDiagnostic(error).split("\n")).toEqual([
    'tech/house.rules:3:28: error unknown-name: no layer named "metl2"',
    '    3 |   rule 9.2 "Space"   space metl2 >= 3um',
    '      |                            ^^^^^ did you mean "metal2"?',
  ]);
});

describe("a syntax error", () => {
  it.each([
    [
      'rul 1 "" width metal1 >= 1um',
      "rul",
      'no statement starts with "rul" | did you mean "rule"?',
    ],
    ["// comment", "/", 'a comment starts with "#"'],
    [
      'rule 1 "" widht metal1 >= 1um',
      "widht",
      'no check is called "widht" | did you mean "width"?',
    ],
    ['rule 1 "" spacing metal1 >= 1um', "spacing", 'no check is called "spacing"'],
    ['rule 1 "Width width metal1 >= 1um', '"', "no closing quote"],
    ["rule 1 width metal1 >= 1um", "width", 'the form is: rule ID "DESCRIPTION"'],
    ['rule 1 "" width metal1 >= 1,5um', ",", "the decimal mark is a point"],
    ['rule 1 "" width metal1 = 1um', "=", 'a limit takes ">="'],
    [
      'rule 1 "" width metal1 >=\nrule 2 "" forbid metal1',
      "\n",
      "not complete; expected an expression | the form is: width LAYER",
    ],
    [
      'rule 1 ""\nrule 2 "" forbid metal1',
      "\n",
      'not complete; expected a check or "{" | the form is: rule ID',
    ],
    ['rule 1 "" enclosure metal1 in metal2 >= 1um', "in", "enclosure INNER by OUTER"],
    ['rule 1 "" space metal1 >= 1um betwen nets', "betwen", 'did you mean "between"?'],
    ['rule 1 "" width metal1 >= 3 microns', "microns", '"microns" does not belong here'],
    ["let g = metal1 not metal2", "metal2", 'write "-"'],
    ['rule 1 "" forbid metal1 and metal2', "and", 'between layers, write "&"'],
    ["let g = (metal1 & metal2\nlet h = g", "(", 'this "(" is never closed'],
    ['section "S" {\n  rule 1 "" forbid metal1\n', "{", 'this "{" is never closed'],
    ["}", "}", "closes no block"],
  ])("in %j points at %j", (text, token, words) => {
    const [error, ...others] = errorsOf(text);
    expect([error.code, textOf(error.at), others]).toEqual(["syntax", token, []]);
    expect(told(error)).toContain(words);
    expect(error.at.file.lineAt(error.at.start).number).toBe(3);
  });

  it("does not hide the next one", () => {
    const errors = errorsOf(
      'rule 1 "" widht metal1 >= 1um\nrule 2 "" forbid metal1\nrule 3 "" space >= 2um',
    );
    expect(errors.map(({ at }) => at.file.lineAt(at.start).number)).toEqual([3, 5]);
  });
});

const FAULTS = [
  ['rule 1 "" width metal1 >= 1um * n/a', "misplaced", "n/a", "whole column"],
  ["layer m3 gds 3 cif L1", "layer-clash", "L1", "read as GDS 1/0"],
  [
    'section "" in um { let d = 3 }\nsection "" in nm { rule 1 "" width metal1 >= 2 * d }',
    "wrong-unit",
    "2 * d",
    "no unit",
  ],
  ["language 2\nnew syntax", "language-version", "language 2", "upgrade"],
  ["width metal1 >= 1um", "misplaced", "width metal1 >= 1um", "no rule"],
  ['let a = 1\nnote "x"', "misplaced", 'note "x"', "after its rule"],
  ["if true { option a: flag }", "misplaced", "option a: flag", "inside a block"],
  ['rule 1 "" { connect metal1, metal2 }', "misplaced", "connect metal1, metal2", "only checks"],
  ['if false { rule 1 "" forbid metal3 }', "unknown-name", "metal3", "did you mean"],
  [
    'for n in 1 .. 3 { rule {n} "" forbid metal{n} }',
    "unknown-name",
    "metal{n}",
    'no layer named "metal3"',
  ],
  ["template wire() {}\nuse wier()", "unknown-name", "wier", 'did you mean "wire"?'],
  ["variants famly { X A }", "unknown-name", "famly", "no option"],
  ["default variant X", "unknown-variant", "X", "no variant"],
  ["layer metal1 gds 7", "duplicate-name", "metal1", "test.rules:1:7"],
  ["for n in 1 .. 2 { let a = n }", "duplicate-name", "a", "a loop"],
  ['rule 1 "" permitted\nrule 1 "" permitted', "duplicate-id", "1", "test.rules:3:1"],
  ["let a = b & metal1\nlet b = a + metal2", "cycle", "a", "a -> b -> a"],
  ["let lambda = 2 lambda", "cycle", "lambda", "itself"],
  ["template t() { use t() }\nuse t()", "cycle", "t", "without end"],
  ['rule 1 "" width 3um >= 1um', "wrong-type", "3um", "a layer is needed"],
  ['rule 1 "" width metal1 >= metal2', "wrong-type", "metal2", "is a layer"],
  ["if metal1 {}", "wrong-type", "metal1", "a condition is needed"],
  ['rule 1 "" width metal1 >= 3', "wrong-unit", "3", "as in 3um"],
  ['rule 1 "" width metal1 >= 3%', "wrong-unit", "3%", "is a percentage"],
  ['rule 1 "" area metal1 >= 3um', "wrong-unit", "3um", "an area is needed"],
  ['rule 1 "" width metal1 >= 3um + 1um2', "wrong-unit", "1um2", "is an area"],
  ['rule 1 "" density metal1 >= 0.3 in 50um', "wrong-unit", "0.3", "a percentage is needed"],
  ['rule 1 "" width metal1 >= 3lamda', "wrong-unit", "3lamda", 'did you mean "lambda"?'],
  ['rule 1 "" width metal1 >= 3 lambda', "wrong-unit", "3 lambda", "gives no lambda"],
  ['rule 1 "" space metal1 > 1um', "wrong-comparison", ">", 'takes ">="'],
  ["template t(a) {}\nuse t(1, 2)", "wrong-arguments", "t", "1 argument, not 2"],
  [
    `${FAMILY}columns (A, B) { let d = 1 | 2 | 3 }`,
    "wrong-columns",
    "1 | 2 | 3",
    "3 values for 2 columns",
  ],
  ["let both = metal1 | metal2", "wrong-columns", "metal1 | metal2", 'written "+"'],
  [`${FAMILY}columns (A, true) { let d = 1 | 2 }`, "wrong-columns", "A, true", "more than one"],
  [`${FAMILY}columns (B, false) { let d = 1 | 2 }`, "wrong-columns", "B, false", "none"],
  [`${FAMILY}variants family { X A | B }`, "wrong-columns", "X", "2 values for 1 option"],
  ["let g = metal1 - metal2 & metal1", "ambiguous", "metal1 - metal2 & metal1", "parentheses"],
  ["let g = metal1 - metal2 grown 1um", "ambiguous", "metal1 - metal2 grown 1um", "parentheses"],
  [
    'connect metal1, metal2\nrule 1 "" space (metal1 & metal2) >= 1um between nets',
    "ambiguous",
    "(metal1 & metal2)",
    "metal1 or metal2",
  ],
  ['rule 1 "" width metal1 >= 0um', "bad-value", "0um", "not above zero"],
  ['rule 1 "" width metal1 >= 1um - 2um', "bad-value", "1um - 2um", "not above zero"],
  ['rule 1 "" density metal1 <= 101% in 1um', "bad-value", "101%", "between"],
  ['rule 1 "" density metal1 <= 9% in 1um step 2um', "bad-value", "2um", "gaps"],
  ["layer m3 gds 65536", "bad-value", "65536", "0 to 65535"],
  ["database unit 3nm", "bad-value", "3nm", "divide a micron"],
  [`${FAMILY}variants family { X A; Y C }`, "bad-value", "C", "A or B"],
  [
    'let lambda = 175nm\nrule 1 "" width metal1 >= 2.5 lambda',
    "not-whole",
    "2.5 lambda",
    "0.4375 um",
  ],
  ["layer m3 gds 1/0", "layer-clash", "1/0", 'GDS 1/0 already belongs to "metal1"'],
  ["layer m3 gds 3 also 2/5", "layer-clash", "2/5", "all datatypes"],
  ["layer m3 gds 3 cif M1", "layer-clash", "M1", "CIF name M1"],
  ['rule 1 "" space metal1 >= 1um between nets', "not-connected", "metal1", "no nets"],
  [
    'connect metal2, metal1\nrule 1 "" antenna metal2 to metal1 <= 9',
    "not-connected",
    "metal1",
    "lower layer first",
  ],
  ["option n: flag\nif n {}", "no-value", "n", "--set n="],
  ['rule 1 "" {}', "no-value", 'rule 1 "" {}', "no check"],
  [`${FAMILY}require B "{family} is not made"`, "no-such-combination", "B", "A is not made"],
  ["for a in 1 .. 999999999 {}", "too-large", "for a in 1 .. 999999999 {}", "statements"],
  [`let a = ${"(".repeat(9000)}1${")".repeat(9000)}`, "too-large", "(", "nested"],
];

describe("an error of meaning", () => {
  it.each(FAULTS.map((fault) => [fault[0].slice(0, 70), ...fault]))(
    "in %j",
    (_, text, code, token, words) => {
      const errors = errorsOf(text);
      expect(errors.map((error) => [error.code, textOf(error.at)])).toEqual([[code, token]]);
      expect(told(errors[0])).toContain(words);
    },
  );

  it("comes with all the others, in source order, and none twice", () => {
    const errors = errorsOf(`${FAMILY}layer m3 gds 2
      let x = y & metal1
      let y = x
      for n in 1 .. 5 { rule W{n} "" width metl1 >= 0.1nm }
      rule W1 "" area metal1 >= 1um
      rule 3 "" width x >= 1um
      columns (A, B) { rule 4 "" width metal1 >= 1um | 2um | 3um }
      require B "no"`);
    expect(errors.map(({ code }) => code)).toEqual([
      ...["layer-clash", "cycle", "unknown-name", "not-whole", "duplicate-id", "wrong-unit"],
      ...["wrong-columns", "no-such-combination"],
    ]);
  });

  it("names the variant that has it, when all are built", () => {
    const text = 'option d: length\nvariants d { X 2nm; Y 3nm }\nrule 1 "" width metal1 >= d / 2';
    expect(errorsOf(text)).toEqual([]);
    expect(errorsOf(text, { allVariants: true })[0].message).toContain("(in variant Y)");
  });

  it.each([
    [{ variant: "X.3" }, "unknown-variant", 'did you mean "X.1"?'],
    [{ variant: "X" }, "unknown-variant", "X.1 or X.2"],
    [{ set: ["famly=A"] }, "unknown-name", 'did you mean "family"?'],
    [{ set: ["family=b"] }, "bad-value", 'did you mean "B"?'],
    [{ set: ["family"] }, "bad-value", "takes A or B"],
    [{ set: ["d=0,5um"] }, "bad-value", "as in 0.5um"],
    [{ set: ["d=5"] }, "wrong-unit", "as in 5um"],
  ])("on the command line: %j", (selection, code, words) => {
    const errors = errorsOf(
      `${FAMILY}option d: length\nvariants family { X.1 A; X.2 B }`,
      selection,
    );
    expect(errors.map((error) => error.code)).toEqual([code]);
    expect(told(errors[0])).toContain(words);
  });
});

it("warns of what nothing uses, but not of what only another variant uses", () => {
  const warnings = diagnosticsOf(`${FAMILY}option spare: flag
    layer a gds 1\nlayer idle gds 2\nlayer m1 gds 3\nlayer logo gds 4 marker
    let lost = a\nlet rare = a
    template never() {}\ntemplate t(unread) {}
    use t(1)
    if B { rule 1 "" forbid rare }
    for n in 1 .. 1 { rule W{n} "" forbid m{n} }`);
  expect(warnings.map(({ severity, code, at }) => `${severity} ${code} ${textOf(at)}`)).toEqual(
    ["spare", "idle", "lost", "never", "unread"].map((name) => `warning unused ${name}`),
  );
});

it("has every code in the manual", () => {
  const manual = readFileSync(new URL("../../docs/reference/language.md", import.meta.url), "utf8");
  expect(CODES.filter((code) => !manual.includes(`| \`${code}\``))).toEqual([]);
});

it("gives valid IR or diagnostics for any damage to a source, and never throws", () => {
  const source = `${HEAD}${FAMILY}option n: 1 .. 3 = 2\nlet lambda = 0.2um\nconnect metal1, metal2
    label metal1\njoin labels when A\nconductor metal1 thickness 1um\nboundary layer metal2
    template t(m, d) { rule t.{m} "{d}" space (m wider d) to m >= 2 * d }
    section "S" in lambda, columns (A, B) {
      for i in 1 .. n { use t(metal{i}, 3 | 4) }
      rule 1 "" { size metal1 == 2 x 2; space metal1 >= 9 between nets } severity warning
      if not B { rule 2 "" density metal1 >= 5% in 10 excluding (holes of metal2) }
      rule 3 "" antenna metal2 to (metal1 interacting metal2 count < 2) <= 7
      override 3 <= 8 | n/a
    }`;
  const tokens = source.match(/\w+|\s+|./g);
  const place = fc.nat(tokens.length - 1);
  const property = fc.property(
    fc.array(fc.tuple(place, place), { minLength: 1, maxLength: 2 }),
    (edits) => {
      const changed = [...tokens];
      for (const [to, from] of edits) changed[to] = tokens[from];
      const text = changed.join("");
      const found = diagnosticsOf(text);
      for (const diagnostic of found)
        expect(formatDiagnostic(diagnostic)).not.toMatch(/undefined|\[object/);
      if (found.some(({ severity }) => severity === "error")) return;
      const deck = deckOf(text);
      expect(readIr(JSON.stringify(deck), "ir.json")).toEqual(deck);
    },
  );
  fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 150),
  });
});
