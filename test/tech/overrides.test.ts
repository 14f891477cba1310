// A house rule that moves one value must move every layer that is derived from it.

import { describe, expect, it } from "vitest";
import { checkLayout } from "../../src/checker/check.js";
import { chooseTop } from "../../src/layout/top.js";
import { deckOf, shippedDecks } from "../support/compile.js";
import { draw } from "../support/draw.js";

/** A GDS number and two corners, in microns. */
type Box = [number, number, number, number, number];

function fired(source: string, rules: RegExp, boxes: Box[], variant?: string): string[] {
  const deck = deckOf(source, { variant });
  const polygons = boxes.map(([layer, ...corners]): [[number, number], number[]] => [
    [layer, 0],
    [0, 1, 2, 1, 2, 3, 0, 3].map((i) => Math.round(1000 * corners[i]!)),
  ]);
  const layout = draw({ top: { polygons } });
  const chosen = { ...deck, rules: deck.rules.filter(({ id }) => rules.test(id)) };
  return [
    ...new Set(checkLayout(chosen, layout, chooseTop(layout)).violations.map(({ rule }) => rule)),
  ].sort();
}

describe("SCMOS, at a lambda of 0.2 um", () => {
  const [ACTIVE, POLY, BLOCK, THICK, GLASS, METAL4] = [43, 46, 29, 60, 52, 31];
  const house = (...overrides: string[]) =>
    ["import scmos", ...overrides.map((each) => `override ${each}`)].join("\n");

  it("takes no resistor's length for its width, and no neighbour in series for one beside it", () => {
    const source = house("20.7 >= 3um", "20.8 >= 4um");
    const series = (width: number): Box[] => [
      [POLY, -1, 0, 6, width],
      [BLOCK, 0, -1, 1, 4],
      [BLOCK, 4, -1, 5, 4],
    ];
    expect(fired(source, /^20\.[78]/, series(3))).toEqual([]);
    expect(fired(source, /^20\.[78]/, series(2.9))).toEqual(["20.7"]);
  });

  it("measures gates from side to side", () => {
    const source = house("3.2.a >= 1.2um", "24.5 >= 1um");
    const gates = (length: number, gap: number): Box[] => [
      [THICK, -4, -4, 6, 6],
      [ACTIVE, -2, 0, 4, 0.6],
      [ACTIVE, -2, 1.2, 4, 1.8],
      [POLY, -length, -1, 0, 3],
      [POLY, gap, -1, gap + 1, 3],
    ];
    const rules = /^(3\.2\.a|24\.5)/;
    expect(fired(source, rules, gates(1, 1.2))).toEqual([]);
    expect(fired(source, rules, gates(0.9, 1.1))).toEqual(["24.5", "3.2.a"]);
  });

  it("finds the plate of a smaller pad", () => {
    const source = house("10.2 >= 8um", "10.3 >= 2um");
    const pad = (gap: number): Box[] => [
      [GLASS, 0, 0, 8, 8],
      [METAL4, -2, -2, 17, 10],
      [METAL4, 17 + gap, 0, 60, 2],
    ];
    expect(fired(source, /^10\.4/, pad(30))).toEqual([]);
    expect(fired(source, /^10\.4/, pad(29.9))).toEqual(["10.4"]);
  });

  it("lets a plate end inside a linear capacitor, whatever its extension", () => {
    const plate = (past: number): Box[] => [
      [59, -9, -9, 9, 9],
      [ACTIVE, 0, 0, 6, 6],
      [POLY, 2, 5, 4, 6 + past],
    ];
    const run = (past: number) =>
      fired(house("18.2 >= 1.5um"), /^18\.2/, plate(past), "SCN3MLC_SUBM.AMOS14TB");
    expect([run(1.5), run(1.35)]).toEqual([[], ["18.2"]]);
  });

  it.each([
    [[], ["5.2.b", "5.5.b", "6.2.b", "6.5.b"]],
    [["simple_poly_contacts=true"], ["5.2", "6.2.b", "6.5.b"]],
    [["simple_active_contacts=true"], ["5.2.b", "5.5.b", "6.2"]],
    [["contacts=simple"], ["5.2", "6.2"]],
  ])("chooses the contact rules by %j", (set, ids) => {
    const { rules } = shippedDecks("scmos", { set })[0]!;
    expect(
      rules
        .map(({ id }) => id)
        .filter((id) => /^[56]\.[25]/.test(id))
        .sort(),
    ).toEqual(ids);
  });
});

describe("SAED 90 nm", () => {
  const [PAD, SBLK, PO, M9] = [7, 9, 10, 19];

  it("finds the plate of a smaller pad", () => {
    const source = "import saed90\noverride PAD.W.1 >= 30um";
    const pad = (gap: number): Box[] => [
      [PAD, 0, 0, 30, 30],
      [M9, -2, -2, 40, 32],
      [M9, 40 + gap, 0, 50, 9],
    ];
    expect(fired(source, /^PAD/, pad(3))).toEqual([]);
    expect(fired(source, /^PAD/, pad(2.995))).toEqual(["PAD.S.2"]);
  });

  it("leaves all of a pad's wider rim out of the density", () => {
    const pad: Box[] = [
      [PAD, 40, 40, 60, 60],
      [M9, 0, 0, 100, 100],
    ];
    expect(fired("import saed90", /^M9.DN.2/, pad)).toEqual(["M9.DN.2"]);
    expect(fired("import saed90\noverride PAD.E.1 >= 40um", /^M9.DN.2/, pad)).toEqual([]);
  });

  it("takes no resistor's length for its width, and no neighbour in series for one beside it", () => {
    const source = "import saed90\noverride SBLK.W.2 >= 1um\noverride SBLK.S.5 >= 1um";
    const series = (width: number): Box[] => [
      [PO, -1, 0, 3, width],
      [SBLK, 0, -1, 0.5, 2],
      [SBLK, 1, -1, 1.5, 2],
    ];
    expect(fired(source, /^SBLK.(W.2|S.5)/, series(1))).toEqual([]);
    expect(fired(source, /^SBLK.(W.2|S.5)/, series(0.995))).toEqual(["SBLK.W.2"]);
  });
});
