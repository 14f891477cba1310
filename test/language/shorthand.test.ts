import { describe, expect, it } from "vitest";
import { layOut } from "../../src/format/layout.js";
import { SourceFile } from "../../src/language/source.js";
import { target as layermap } from "../../src/targets/layermap/target.js";
import { deckOf, diagnosticsOf } from "../support/compile.js";

const LAYERS = "layer a gds 1/0 marker\nlayer b gds 2/0 marker\n";
const DOMAINS = "let LV(x) = x outside b\nlet MV(x) = x overlapping b\n";

const rulesOf = (source: string, ...set: string[]) => deckOf(LAYERS + source, { set }).rules;
const linesOf = (source: string, ...set: string[]) =>
  rulesOf(source, ...set).map(({ id, checks }) => `${id}: ${checks.map(({ text }) => text)}`);
const faultsOf = (source: string) =>
  diagnosticsOf(LAYERS + source).map(({ code, message }) => `${code}: ${message}`);

describe("groups", () => {
  it("come from blocks, the rule, a template's use and overrides", () => {
    const rules = rulesOf(`
      group unused { template t(g) { rule 3 "" forbid a  group {g} } }
      section "" in um, group x, y, columns (true, false) {
        rule 1 "" width a >= 1 | 2  severity warning  group z, x  when true
        group inner { rule 2 "" forbid a }
        use t(passed)
      }
      rule 4 "" forbid a
      override 1 >= 2um  group more
      override rule 2 "" forbid b  group own
      override 3 group more`);
    expect(rules.map(({ groups }) => groups?.join(" "))).toEqual([
      "x y z more",
      "x y inner own",
      "x y passed more",
      undefined,
    ]);
  });
});

describe("columns that all apply", () => {
  const within = (body: string) =>
    `${DOMAINS}section "" in um, columns V in (LV, MV), group feol {\n${body}\n}\n`;

  it("make a rule for each, in the order of the rows", () => {
    const source = within(`
      rule 1_{V} "" width V(a) >= 1 | 2
      rule 2 "" width a >= 3
      rule 3_{V} "" space shared >= n/a | 4
      let shared = own & b
      let own = V(a)`);
    expect(linesOf(`${source}override 1_MV >= 5um`)).toEqual([
      "1_LV: width (a outside b) >= 1 um",
      "1_MV: width (a overlapping b) >= 5 um",
      "2: width a >= 3 um",
      "3_MV: space shared >= 4 um",
    ]);
  });

  it("keep each column's definitions apart", () => {
    const deck = deckOf(LAYERS + within('let c1 = V(a)\nrule 1_{V} "" forbid c{1}'));
    const nodes = deck.rules.map(({ checks }) => deck.nodes[checks[0].layer]);
    expect(nodes).toMatchObject([{ negate: false }, { negate: true }]);
  });

  it("judge each statement of a loop or a condition, and reach into templates", () => {
    const source = within(`
      template t(id, m, w) { rule {id} "" width m >= w }
      for n in 1 .. 1 {
        if true { rule {n}.a "" forbid a; use t({n}.b_{V}, a, 1 | 2) }
        columns (false, true) { rule {n}.c "" width a >= 3 | 4 }
      }`);
    expect(linesOf(source)).toEqual([
      "1.a: forbid a",
      "1.b_LV: width a >= 1 um",
      "1.b_MV: width a >= 2 um",
      "1.c: width a >= 4 um",
    ]);
  });

  it("take plain words as heads", () => {
    const source = 'let m_N = a; let m_P = b\ncolumns T in (N, P) { rule {T}.1 "" forbid m_{T} }';
    expect(linesOf(source)).toEqual(["N.1: forbid m_N", "P.1: forbid m_P"]);
  });

  it.each([
    ['rule 1 "" width V(a) >= 1', "duplicate-id"],
    ['let own = V(a)\nrule 1 "" forbid own', "duplicate-id"],
    ['rule 1_{V} "" width V(a) >= 1 | 2 | 3', "wrong-columns"],
  ])("refuse %s", (body, code) => expect(faultsOf(within(body))[0]).toContain(code));
});

describe("arguments", () => {
  it("may be words, strings and ids, also when handed on", () => {
    const [template, uses] = [
      'template t(id, what) { use u(id, what) }\ntemplate u(id, what) { rule {id}.1 "{what}" forbid a }\n',
      'use t(NP, "N+ {1 + 1}"); use t(DF.1a, a); use t(5.2.b, 3a); use t(7.10, M{2}.x)',
    ];
    expect(faultsOf(template + uses)).toEqual([]);
    expect(rulesOf(template + uses).map(({ id, description }) => `${id} ${description}`)).toEqual([
      "NP.1 N+ 2",
      "DF.1a.1 a",
      "5.2.b.1 3a",
      "7.10.1 M2.x",
    ]);
  });

  it("can name layers, and strings can be compared", () => {
    const { layers } = deckOf(`
      template mask(m, n, kind) {
        layer {m} gds {n}/0
        if kind == "wire" { layer {m}_pin gds {n}/2 marker }
      }
      use mask(Metal1, 8, "wire"); use mask(Via1, 19, "cut")`);
    expect(layers.map(({ name }) => name)).toEqual(["Metal1", "Metal1_pin", "Via1"]);
  });

  it.each(["use t(aa)", "if false { use t(aa) }", "if false { use u(aa) }"])(
    "still show a misspelt layer in %s",
    (use) => {
      const templates = 'template t(m) { rule {m} "" forbid m }\ntemplate u(k) { use t(k) }\n';
      expect(faultsOf(templates + use)).toEqual(['unknown-name: nothing is named "aa"']);
    },
  );
});

describe("functions", () => {
  it("give layers, values and conditions, and can be passed and overridden", () => {
    const source = `
      let near(x, d) = x interacting (b grown twice(d))
      let twice(d) = 2 * d
      let big(n) = n > 1
      let both(f, x) = f(f(x, 1um), 2um)
      rule 1 "" width both(near, a) >= twice(1um)  when big(2)
      override let twice(d) = 3 * d`;
    expect(linesOf(source)).toEqual([
      "1: width ((a interacting (b grown 3 um)) interacting (b grown 6 um)) >= 3 um",
    ]);
  });

  it.each([
    ["let f(x) = x", "f(a, b)", 'wrong-arguments: "f" takes 1 argument, not 2'],
    ["let f(x) = f(x)", "f(a)", 'cycle: function "f" uses itself without end'],
    ["let f(x) = x", "f", 'a layer is needed here, but "f" is a function'],
    ["", "a(b)", 'a function is needed here, but "a" is a layer'],
  ])("refuse %s as %s", (definition, call, fault) =>
    expect(faultsOf(`${definition}\nrule 1 "" forbid ${call}`)[0]).toContain(fault),
  );
});

describe("a choice that begins with a digit", () => {
  const source = `
    option top: 9K | 11K | 1.8V = 9K
    variants top { A 11K; B 9K }
    columns (9K, 11K, top == 1.8V) { rule T.{top} "" width a >= 1um | 2um | 3um }`;

  it("stands in variants, --set, conditions and texts", () => {
    expect(faultsOf(source)).toEqual([]);
    expect(linesOf(source)).toEqual(["T.11K: width a >= 2 um"]);
    expect(linesOf(source, "top=1.8V")).toEqual(["T.1.8V: width a >= 3 um"]);
  });

  it("is checked in a branch that the variant leaves out", () => {
    expect(faultsOf(`${source}\nif 9K { if 12K {} }`)[0]).toContain('nothing is named "12K"');
  });
});

describe("a purpose", () => {
  it("puts a layer under another's name in the stream map", async () => {
    const files = await layermap.emit(deckOf(`${LAYERS}layer a_pin gds 1/2 purpose pin of a`));
    expect(files[0].text).toMatch(/^a +drawing +1 +0\n.*\na +pin +1 +2$/m);
  });

  it.each([
    ["purpose pin of a\nlayer d gds 4/0 purpose pin of a", 'already belongs to "c"'],
    ["purpose drawing of a", '"a" itself'],
    ["purpose pin of c", "a drawn layer without a purpose"],
    ["purpose pin of d\nlet d = a & b", "a drawn layer without a purpose"],
  ])("is refused in %j", (rest, fault) =>
    expect(faultsOf(`layer c gds 3/0 ${rest}`).join()).toContain(fault),
  );
});

it.each([
  ['rule 1 "" space a foo', 'an operator, a comparison or "to"'],
  ['rule 1 "" forbid a zzz', 'an operator, "severity", "group", "when" or the end of the line'],
  ['rule 1 "" grid a quickly', 'an operator or "on"'],
  ['rule 1 "" overlap a quickly', 'an operator or "with"'],
  ["rule 1 width a", "a text in quotes"],
  ["let c 3", '"(" or "="'],
  ["layer c gds x", "a number"],
])("a syntax error in %j says what may follow", (line, words) =>
  expect(faultsOf(line)[0]!.split("; expected ")[1]).toBe(words),
);

it("the formatter lays all of these out", () => {
  const tidy = [
    "option top: 9K | 11K = 9K",
    "let f(x, d) = (x grown d) & f(x, 1)",
    'section "S" in um, columns V in (LV, MV), group a, b {',
    '  rule 1_{V} "A"  width V(a) >= 1 | 2  group c',
    '  use t(M{n}.a, "text", 5.2.b)',
    "}",
    "group a, columns (9K, 11K) {",
    "  override 1 group {g}",
    "}",
    "",
  ].join("\n");
  const messy = tidy.replaceAll(", ", " ,  ").replaceAll(" group", "    group");
  expect(layOut(new SourceFile("a.rules", "a.rules", messy))).toBe(tidy);
});
