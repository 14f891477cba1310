import { describe, expect, it } from "vitest";
import { drawingOf } from "../../src/patterns/drawing.js";
import { patternsOf } from "../../src/patterns/patterns.js";
import { deckOf, shippedDecks } from "../support/compile.js";
import { brokenPromises } from "./support.js";

// A technology unlike the shipped ones, with every kind of check and no examples.
const SOURCE = `
manufacturing grid 10nm
layer well gds 1
layer diff gds 2
layer poly gds 3
layer cut  gds 4
layer m1   gds 5
layer via  gds 6
layer m2   gds 7
layer fill gds 8
layer old  gds 9
let gate = poly & diff
connect poly, m1 by cut
connect m1, m2 by via
section "All" in nm {
  rule well.e    "" enclosure diff by well >= 300
  rule diff.w    "" width diff >= 200
  rule diff.s    "" space diff >= 250
  rule diff.a    "" area diff >= 0.1um2
  rule poly.w    "" width poly >= 150
  rule poly.s    "" space poly >= 200
  rule poly.cap  "" extension poly past diff >= 130
  rule poly.sd   "" extension diff past poly >= 250
  rule poly.d    "" space poly to diff >= 70 allow crossing
  rule gate.r    "" rectangle gate
  rule cut.size  "" size cut == 160 x 160
  rule cut.s     "" space cut >= 190
  rule cut.poly  "" enclosure cut by poly >= 50
  rule cut.m1    "" enclosure cut by m1 >= 0
  rule cut.gate  "" space cut to diff >= 200
  rule m1.w      "" width m1 >= 140
  rule m1.s      "" space m1 >= 140
  rule m1.wide   "" space (m1 wider 3000) to m1 >= 280
  rule m1.hole   "" area holes of m1 >= 0.14um2
  rule m1.angle  "" angle m1 in steps of 45
  rule via.size  "" size via == 150 x 300
  rule via.e     "" { for m in m1, m2 { enclosure via by m >= 30 } }
  rule via.end   "" enclosure via by m2 >= 80 on opposite sides
  rule via.cut   "" forbid via & cut
  rule m2.w      "" width m2 >= 205
  rule m2.max    "" width m2 <= 12000
  rule m2.net    "" space m2 >= 400 between nets
  rule m2.s      "" space m2 >= 210
  rule m2.grid   "" grid m2 on 10
  rule m2.ant    "" antenna m2 to gate <= 400
  rule fill.l    "" length fill <= 5000
  rule fill.d    "" density fill >= 10% in 100um
  rule m1.d      "" { density m1 >= 25% in 100um; density m1 <= 75% in 200um }
  rule old.edge  "" forbid (fill overlapping well) - well
  rule old       "" forbid old
}`;

describe("patterns of a technology with every kind of check", () => {
  const deck = deckOf(SOURCE);
  const patterns = patternsOf(deck);
  const named = (rule: string, name: string) =>
    patterns.find((each) => each.rule === rule && each.name === name)!;
  const boxesOn = (rule: string, name: string, layer: string) =>
    named(rule, name)
      .shapes.filter((shape) => deck.layers[shape.layer].name === layer)
      .map(({ points: [left, bottom, , , right, top] }) =>
        [left, bottom, right, top].map((at) => (at * 1000) / deck.unitsPerMicron),
      );

  it("gives every rule one that fails, and one that passes all rules", () => {
    const lacking = deck.rules.filter(({ id }) => {
      const own = patterns.filter(({ rule }) => rule === id);
      return !own.some(({ fires }) => fires) || !own.some((p) => !p.fires && p.also.length === 0);
    });
    expect(lacking.map(({ id }) => id)).toEqual([]);
  });

  it("keeps what each promises, by the checker", () => {
    expect(brokenPromises(deck, patterns)).toEqual([]);
  });

  it("draws at the limit and one grid step past it", () => {
    const gap = (name: string) => {
      const [first, second] = boxesOn("m1.s", name, "m1");
      return second[0] - first[2];
    };
    expect(gap("side by side, at the limit")).toBe(140);
    expect(gap("side by side, one step past")).toBe(130);
  });

  it("takes the grid points on either side of a limit that is off the grid", () => {
    const widths = ["at the limit", "one step past"].map(
      (name) => boxesOn("m2.w", `a line, ${name}`, "m2")[0],
    );
    expect(widths.map(([left, , right]) => right - left)).toEqual([210, 200]);
  });

  it("draws an area to one grid square", () => {
    const squareNanometres = (name: string) =>
      boxesOn("diff.a", `to one grid square, ${name}`, "diff").reduce(
        (sum, [left, bottom, right, top]) => sum + (right - left) * (top - bottom),
        0,
      );
    expect(squareNanometres("at the limit")).toBe(100_000);
    expect(squareNanometres("one step past")).toBe(99_900);
  });

  it("gives a via both of its metals", () => {
    const [via] = boxesOn("via.size", "exact", "via");
    for (const metal of ["m1", "m2"]) {
      const [cover] = boxesOn("via.size", "exact", metal);
      const margins = via.map((at, side) => (at - cover[side]) * (side < 2 ? 1 : -1));
      expect(Math.min(...margins)).toBeGreaterThanOrEqual(30);
    }
  });

  it("breaks one metal of a via at a time", () => {
    const [via] = boxesOn("via.e", "check 1: one side, one step past", "via");
    const margin = (metal: string) =>
      Math.max(
        ...boxesOn("via.e", "check 1: one side, one step past", metal).map((box) => box[2]),
      ) - via[2];
    expect(margin("m1")).toBe(20);
    expect(margin("m2")).toBeGreaterThanOrEqual(30);
  });

  it.each([
    ["m1.w", "a diagonal neck, one step past", true],
    ["m1.s", "corner to corner, at the limit", false],
    ["m1.s", "a notch, one step past", true],
    ["poly.s", "a hole, one step past", true],
    ["m1.wide", "two of a kind, one step past", true],
    ["m1.wide", "exactly as wide as the threshold", false],
    ["m1.wide", "a plate's narrow tail", false],
    ["m2.net", "tied by a wire", false],
    ["m2.net", "wired, but not to each other", true],
    ["m2.s", "tied by a wire, one step past", true],
    ["well.e", "flush", true],
    ["well.e", "no cover", true],
    ["cut.m1", "one side, at the limit", false],
    ["poly.cap", "ending inside", true],
    ["poly.d", "abutting", true],
    ["old.edge", "half covered", true],
    ["cut.size", "two that abut", true],
    ["cut.size", "a cross with edges of that length", true],
    ["via.end", "two sides that meet", true],
    ["poly.w", "at 45 degrees, one step past", true],
    ["m1.angle", "a corner cut at another angle", true],
  ])("has for %s the hard case: %s", (rule, name, fires) => {
    expect(named(rule, name)?.fires).toBe(fires);
  });

  it("names each once, and gives the same ones again", () => {
    expect(new Set(patterns.map(({ rule, name }) => `${rule} ${name}`)).size).toBe(patterns.length);
    expect(patternsOf(deckOf(SOURCE))).toEqual(patterns);
  });

  it("labels a drawing with its dimension and its layers", () => {
    const svg = drawingOf(deck, named("cut.poly", "one side, one step past"));
    expect([...svg.matchAll(/<text[^>]*>([^<]*)/g)].map(([, text]) => text)).toEqual([
      "0.04 µm",
      "poly",
      "cut",
      "m1",
    ]);
  });
});

describe("examples", () => {
  const deck = deckOf(`
    manufacturing grid 10nm
    layer a gds 1
    layer b gds 2
    section "" in nm {
      rule cover "" enclosure a by b >= 50
      rule wide "" width a >= 100
        example "mistaken" passes { draw a (0, 0) to (90, 200) }
        example "true" fails { draw a (0, 0) to (80, 200) }
    }`);
  const [mistaken, right] = patternsOf(deck).filter(({ origin }) => origin === "example");

  it("keep their author's verdict, even a wrong one", () => {
    expect(mistaken).toMatchObject({ fires: false, shapes: deck.rules[1].examples![0].shapes });
  });

  it("get surroundings on the layers that their rule does not read", () => {
    const scale = deck.unitsPerMicron / 1000;
    const cover = right.shapes.find(({ layer }) => layer === 1)!.points.map((at) => at / scale);
    expect(cover).toEqual([-50, -50, 130, -50, 130, 250, -50, 250]);
    expect(right.also).toEqual([]);
  });
});

describe.each([
  ["scmos", "SCN6M_DEEP.TSMC018", ["antenna_ratio=400"]],
  ["saed90", "1P3M", []],
])("patterns of %s %s", (technology, variant, set) => {
  it("cover every rule with both verdicts, and keep their promises", () => {
    const [deck] = shippedDecks(technology, { variant, set });
    const patterns = patternsOf(deck);
    const lacking = deck.rules.filter(({ id, checks }) => {
      const verdicts = new Set(
        patterns.filter(({ rule }) => rule === id).map(({ fires }) => fires),
      );
      return checks.length > 0 && verdicts.size < 2;
    });
    expect(lacking.map(({ id }) => id)).toEqual([]);
    expect(brokenPromises(deck, patterns)).toEqual([]);
  });
});
