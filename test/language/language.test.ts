import { describe, expect, it } from "vitest";
import { compile } from "../../src/language/compile.js";
import { decodeText } from "../../src/support/text.js";
import { deckOf } from "../support/compile.js";

const LAYERS = "layer a gds 1/0\nlayer b gds 2/0\nlayer c gds 3/0\n";
const FAMILY = `option family: SMALL | LARGE = SMALL\n${LAYERS}`;

const rulesOf = (source: string, ...set: string[]) => deckOf(source, { set }).rules;
const checkOf = (check: string, head = LAYERS) => rulesOf(`${head}rule 1 "" ${check}`)[0].checks[0];
/** Each rule's id with the minimum of its first check. */
const minima = (source: string, ...set: string[]) =>
  Object.fromEntries(rulesOf(source, ...set).map(({ id, checks }) => [id, checks[0]?.min]));

/** A derived layer as a tree of operations. */
function treeOf(expression: string) {
  const deck = deckOf(`${LAYERS}section "" in nm { rule 1 "" forbid ${expression} }`);
  const unfold = (id) => {
    const { source: _source, name, ...node } = deck.nodes[id];
    if (node.op === "drawn") return name;
    return {
      ...node,
      ...("a" in node && { a: unfold(node.a) }),
      ...("b" in node && { b: unfold(node.b) }),
    };
  };
  return unfold(deck.rules[0].checks[0].layer);
}

describe("layers", () => {
  it("keep their numbers, synonyms, names, style and notes", () => {
    const { layers } = deckOf(`
      layer cut gds 25 also 47/1, 48 cif CCC also CCG drc CUTi lvs CUTv shown 0xFF0080 dotted "A cut"
        note "One"
             "paragraph."
      layer text cif CX marker`);
    expect(layers).toMatchObject([
      {
        name: "cut",
        gds: [{ layer: 25 }, { layer: 47, datatype: 1 }, { layer: 48 }],
        cif: ["CCC", "CCG"],
        drc: "CUTi",
        lvs: "CUTv",
        style: { colour: "#ff0080", pattern: "dotted" },
        description: "A cut",
        note: "One paragraph.",
        mask: true,
      },
      { name: "text", gds: [], cif: ["CX"], mask: false },
    ]);
    expect(layers[0].gds[0]).not.toHaveProperty("datatype");
  });

  it("can be declared in a loop", () => {
    const { layers } = deckOf("for n in 1 .. 2 { layer M{n} gds {10 + n}/0 cif CM{n} marker }");
    expect(layers.map(({ name, gds, cif }) => [name, gds[0].layer, cif[0]])).toEqual([
      ["M1", 11, "CM1"],
      ["M2", 12, "CM2"],
    ]);
  });

  it("may be named like any keyword", () => {
    const names = [
      "rule",
      "width",
      "area",
      "to",
      "other",
      "x",
      "in",
      "extent_",
      "note",
      "nm1",
      "inside",
    ];
    const source = names.map(
      (n, i) => `layer ${n} gds ${i}\nrule ${i} "" space ${n} to (a) >= 1um`,
    );
    const deck = deckOf(`layer a gds 99\n${source.join("\n")}`);
    expect(deck.rules.map(({ checks }) => deck.nodes[checks[0].a].name)).toEqual(names);
  });
});

describe("derived layers", () => {
  it.each([
    ["a & b", { op: "and", a: "a", b: "b" }],
    ["a + b", { op: "or", a: "a", b: "b" }],
    ["a ^ b", { op: "xor", a: "a", b: "b" }],
    ["a - b - c", { op: "not", a: { op: "not", a: "a", b: "b" }, b: "c" }],
    ["a - (b - c)", { op: "not", a: "a", b: { op: "not", a: "b", b: "c" } }],
    ["a grown 5 shrunk 7", { op: "shrink", a: { op: "grow", a: "a", by: 5 }, by: 7 }],
    ["a wider 1um & b", { op: "and", a: { op: "wider", a: "a", than: 1000 }, b: "b" }],
    ["holes of a", { op: "holes", a: "a" }],
    ["extent", { op: "extent" }],
    ["extent of a", { op: "extent", a: "a" }],
    ["a not inside b", { op: "inside", a: "a", b: "b", negate: true }],
    ["a overlapping b", { op: "outside", a: "a", b: "b", negate: true }],
    ["a not overlapping b", { op: "outside", a: "a", b: "b", negate: false }],
    ["a with area < 2um2", { op: "withArea", a: "a", compare: "<", area: 2e6, negate: false }],
    ["a with area != 9", { op: "withArea", a: "a", compare: "==", area: 9, negate: true }],
  ])("%s", (expression, tree) => {
    expect(treeOf(expression)).toEqual(tree);
  });

  const relations = {
    "<": (n, limit) => n < limit,
    "<=": (n, limit) => n <= limit,
    "==": (n, limit) => n === limit,
    "!=": (n, limit) => n !== limit,
    ">=": (n, limit) => n >= limit,
    ">": (n, limit) => n > limit,
  };
  it.each(Object.entries(relations))(
    "a count with %s selects what arithmetic says",
    (relation, holds) => {
      for (const limit of relation === "<" || relation === ">=" ? [1, 2] : [0, 1, 2]) {
        const {
          min,
          max = Infinity,
          negate,
        } = treeOf(`a interacting b count ${relation} ${limit}`);
        const selected = [0, 1, 2, 3].map((n) => (n >= min && n <= max) !== negate);
        expect(selected).toEqual([0, 1, 2, 3].map((n) => holds(n, limit)));
      }
    },
  );

  it("share a node however they are written, and unused ones are dropped", () => {
    const deck = deckOf(`${LAYERS}let gate = a & b\nlet spare = a - c
      rule 1 "" forbid b & a\nrule 2 "" overlap a with b >= 1um`);
    expect(deck.nodes.map(({ name }) => name)).toEqual(["a", "b", "gate"]);
    expect(deck.rules.map(({ checks }) => checks[0].layer)).toEqual([2, 2]);
  });
});

describe("units", () => {
  it.each([
    ["0.175um", 175],
    ["175 nm", 175],
    ["0.06mm", 60_000],
    ["2.5 lambda", 875],
    ["2.5λ", 875],
    ["0.1 µm + 0.2μm", 300],
    ["1um - 2 * 100nm", 800],
    ["(1um + 1 lambda) / 2", 675],
    ["4um2 / 2um", 2000],
    ["1.005um", 1005],
  ])("%s is %i nm", (value, nanometres) => {
    expect(checkOf(`width a >= ${value}`, `${LAYERS}let lambda = 0.35um\n`).min).toBe(nanometres);
  });

  it.each(["4 lambda2", "4 lambda^2", "4λ²", "2 lambda * 2 lambda", "0.16um2"])(
    "%s is an area",
    (value) => {
      expect(checkOf(`area a >= ${value}`, `${LAYERS}let lambda = 0.2um\n`).area).toBe(160_000);
    },
  );

  it("give a bare number its own section's unit, wherever it is used", () => {
    const source = `${LAYERS}let lambda = 0.2um
      template at_least(id, d) { section "Inner" in um { rule {id} "" width a >= d } }
      section "Outer" in lambda {
        rule 1 "" width a >= 3
        rule 2 "" width a >= 3um
        use at_least(3, 3)
        rule 4 "" area a >= 3
      }`;
    expect(minima(source)).toMatchObject({ 1: 600, 2: 3000, 3: 600 });
    expect(rulesOf(source)[3].checks[0].area).toBe(120_000);
  });

  it("count in the source's database unit", () => {
    const deck = deckOf(
      `${LAYERS}database unit 0.5nm\nmanufacturing grid 2.5nm\nrule 1 "" width a >= 87.5nm`,
    );
    expect([deck.unitsPerMicron, deck.grid, deck.rules[0].checks[0].min]).toEqual([2000, 5, 175]);
  });
});

describe("checks", () => {
  it.each([
    ["width a <= 1um", { kind: "maxWidth", max: 1000 }],
    ["length a ≤ 1um", { kind: "maxLength", max: 1000 }],
    ["space a to a ≥ 1um", { kind: "space", min: 1000 }],
    ["space a >= 1um on one net", { kind: "space" }],
    ["space a to b >= 1um", { kind: "separation", allow: "nothing" }],
    ["space a to b >= 1um allow crossing", { kind: "separation", allow: "crossing" }],
    ["space a to b >= 0um", { kind: "empty" }],
    ["space a to (a wider 1um) >= 1um", { kind: "partSpace", layer: 0 }],
    ["space (a wider 1um) to (a + b) >= 1um", { kind: "partSpace" }],
    ["space (a grown 1um) to a >= 1um", { kind: "separation" }],
    ["size a == 2um", { kind: "size", short: 2000, long: 2000 }],
    ["size a == 3um x 2um", { kind: "size", short: 2000, long: 3000 }],
    [
      "density a <= 12.5% in 50um x 50um",
      { ratio: { numerator: 1, denominator: 8 }, step: 25_000 },
    ],
    ["density a >= 30% in 20um step 5um excluding b", { bound: "min", step: 5000, exclude: 1 }],
  ])("%s", (check, primitive) => {
    expect(checkOf(check)).toMatchObject(primitive);
  });

  it("state their values in the rule's unit and in microns", () => {
    const head = `${LAYERS}let lambda = 0.2um\n`;
    expect(checkOf("space (a wider 10 lambda) to a >= 6 lambda", head).text).toBe(
      "space (a wider 10 lambda) to a >= 6 lambda (1.2 um)",
    );
  });

  it("build an antenna's nets from the layers at and below it", () => {
    const deck = deckOf(`${LAYERS}layer d gds 4\nlayer e gds 5\nlayer f gds 6
      connect c, e by d\nconnect a, c by b
      rule 1 "" antenna c to (a & f) <= 2.5`);
    const { network, ratio } = deck.rules[0].checks[0];
    const names = deck.networks[network].conductors.map((id) => deck.nodes[id].name ?? "gate");
    expect(names.sort()).toEqual(["a", "b", "c", "gate"]);
    expect(ratio).toEqual({ numerator: 5, denominator: 2 });
  });
});

describe("rules", () => {
  it("keep their id, section, severity, note and position", () => {
    const source = `${LAYERS}section "7 Metal" in um {\n  rule 5.2.b "Say \\"{1 + 1}\\" \\{x}" width a >= 1 severity warning\n  note "Why."\n}`;
    expect(rulesOf(source)[0]).toMatchObject({
      id: "5.2.b",
      description: 'Say "2" {x}',
      section: "7 Metal",
      severity: "warning",
      note: "Why.",
      source: { file: "test.rules", line: 5, column: 3 },
    });
  });

  it("keep the digits of an id that is passed as a number", () => {
    const rules = rulesOf('for id in 7.1, 7.10, 7.10 + 1 { rule {id}.a "" permitted }');
    expect(rules.map(({ id }) => id)).toEqual(["7.1.a", "7.10.a", "8.1.a"]);
  });

  it("may hold several checks, a permission or a reason", () => {
    const rules = rulesOf(`${LAYERS}
      rule 1 "" { width a >= 1um; for m in b, c { space a to m >= 2um } }
      rule 2 "" permitted
      rule 3 "" unchecked "no value is known"`);
    expect(rules.map(({ checks, unchecked }) => [checks.length, unchecked])).toEqual([
      [3, undefined],
      [0, undefined],
      [0, "no value is known"],
    ]);
  });

  it("are unchecked, not dropped, while an option has no value", () => {
    const source = `${LAYERS}option gap: length\nrule 1 "" { width a >= 1um; space a >= 2 * gap }`;
    expect(rulesOf(source)[0]).toMatchObject({
      checks: [{ kind: "width" }],
      unchecked: "option gap has no value",
    });
    expect(rulesOf(source, "gap=50nm")[0].checks[1].min).toBe(100);
    expect(rulesOf(source, "gap=50nm")[0]).not.toHaveProperty("unchecked");
  });
});

describe("options, columns and conditions", () => {
  const source = `${FAMILY}option top: 2 .. 9 = 3\noption strict: flag = false
    variants family | top {
      S.2  SMALL | 2
      L.4  LARGE | 4
    }
    default variant L.4
    section "" in nm, columns (SMALL, LARGE) {
      rule all "" width a >= 5
      rule each "" width a >= 6 | 7
      rule some "" width a >= n/a | 8
      rule strict "" width a >= 9  when strict
      if top > 3 and not SMALL { rule if "" width a >= 1 }
      else if family == LARGE or strict { rule if "" width a >= 2 }
      else { rule if "" width a >= 3 }
      for x in 2 .. top - 1 { rule M{x}.W.{x + 1} "" width a >= 10 * x }
    }`;

  it("follow the default variant", () => {
    expect(minima(source)).toEqual({ all: 5, each: 7, some: 8, if: 1, "M2.W.3": 20, "M3.W.4": 30 });
  });

  it("follow --set over the variant's own values", () => {
    expect(minima(source, "family=SMALL", "top=2")).toEqual({ all: 5, each: 6, if: 3 });
    expect(minima(source, "top = 2", "strict=true")).toMatchObject({ strict: 9, if: 2 });
  });

  it("record the variant and its options", () => {
    const { decks } = compile(source, "my deck.rules", { allVariants: true });
    expect(decks.map(({ technology, variant, options }) => [technology, variant, options])).toEqual(
      [
        ["my_deck", "S.2", { family: "SMALL", top: "2", strict: "false" }],
        ["my_deck", "L.4", { family: "LARGE", top: "4", strict: "false" }],
      ],
    );
  });

  it("leave out of all variants one that waits for a value", () => {
    const open = `${LAYERS}option gap: length\nvariants gap { A 1um; B unset }\nrule 1 "" width a >= gap`;
    const names = (...set: string[]) =>
      compile(open, "t", { allVariants: true, set }).decks.map((d) => d.variant);
    expect([names(), names("gap=2um")]).toEqual([["A"], ["A", "B"]]);
  });
});

describe("templates", () => {
  it("take layers and values, and keep their definitions to themselves", () => {
    const deck = deckOf(`${LAYERS}
      use metal(7, a, 1um)
      section "Upper" { use metal(9, b, 2um) }
      template metal(id, m, d) {
        let wide = m wider d
        rule {id}.4 "Wide {m}" space wide to m >= 2 * d
      }`);
    const summary = ({ id, description, section, checks: [{ min, part }] }) => {
      return [id, description, section, min, deck.nodes[part].than];
    };
    expect(deck.rules.map(summary)).toEqual([
      ["7.4", "Wide a", undefined, 2000, 1000],
      ["9.4", "Wide b", "Upper", 4000, 2000],
    ]);
  });
});

it("lists the stack from the bottom, in microns", () => {
  const { stack } = deckOf(`${LAYERS}
    dielectric GOX thickness 2nm permittivity 3.9
    conductor b thickness 280nm resistance 0.009`);
  expect(stack).toMatchObject([
    { kind: "dielectric", name: "GOX", thickness: 0.002, permittivity: 3.9 },
    { kind: "conductor", layer: 1, thickness: 0.28, resistance: 0.009 },
  ]);
});

describe("a source as people save it", () => {
  const text = `${LAYERS}# Größe\nrule 1 "Größe €" width a >= 2µm\n`;
  const utf16 = Buffer.from(text, "utf16le");
  it.each([
    ["a byte-order mark", Buffer.from(`\ufeff${text}`)],
    ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["UTF-16", Buffer.concat([Buffer.from([0xff, 0xfe]), utf16])],
    ["big-endian UTF-16 without a mark", Buffer.from(utf16).swap16()],
    ["Windows-1252", Buffer.from(text.replace("€", "\x80"), "latin1")],
    ["tabs and no-break spaces", Buffer.from(text.replace(" >= ", "\t>=\u00a0"))],
    ["curly quotes", Buffer.from(text.replace('"Größe €"', "“Größe €”"))],
  ])("with %s gives the same rules", (_, bytes) => {
    expect(rulesOf(decodeText(bytes, "test"))).toMatchObject([
      { description: "Größe €", checks: [{ min: 2000 }] },
    ]);
  });
});
