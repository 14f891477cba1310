// Layouts drawn from the manual's values, in nanometres. Layer numbers are those of its section 4.1.

import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { checkLayout } from "../../src/checker/check.js";
import type { Deck } from "../../src/ir/types.js";
import { shippedPath } from "../../src/language/load.js";
import { chooseTop } from "../../src/layout/top.js";
import { run } from "../../src/targets/klayout/run.js";
import { box, ring, type Gds } from "../support/cases/shapes.js";
import { diagnosticsOf, shippedDecks } from "../support/compile.js";
import { draw } from "../support/draw.js";
import { scratchFolder } from "../support/scratch.js";
import { describeWithKLayout } from "../support/tools.js";
import { around, type Drawn, flat, moved, type Rect } from "./saed90-draw.js";

const DNWELL: Gds = [12, 0];
const NWELL: Gds = [21, 0];
const COMP: Gds = [22, 0];
const POLY: Gds = [30, 0];
const PPLUS: Gds = [31, 0];
const NPLUS: Gds = [32, 0];
const CONTACT: Gds = [33, 0];
const METAL1: Gds = [34, 0];
const VIA1: Gds = [35, 0];
const METAL2: Gds = [36, 0];
const PAD: Gds = [37, 0];
const SAB: Gds = [49, 0];
const METALTOP: Gds = [53, 0];
const DUALGATE: Gds = [55, 0];
const METAL5: Gds = [81, 0];
const RES_MK: Gds = [110, 5];
const V5_XTOR: Gds = [112, 1];
const OTP_MK: Gds = [173, 5];
const MVSD: Gds = [210, 0];
const LDMOS_XTOR: Gds = [226, 0];
const SCHOTTKY: Gds = [241, 0];
const UNKNOWN: Gds = [999, 0];

const deckFor = (variant?: string, ...set: string[]): Deck =>
  shippedDecks("gf180mcu", { variant, set })[0]!;
const DECK = deckFor();
const scratch = scratchFolder();

/** The ids of the rules that fire, but for those in the given groups. */
function fired(drawn: Drawn, skipped = ["die", "block"], deck = DECK): string[] {
  const layout = draw({ top: { polygons: flat(drawn).map(({ on, xy }) => [on, xy]) } });
  const rules = deck.rules.filter(({ groups }) => !groups?.some((name) => skipped.includes(name)));
  const { violations } = checkLayout({ ...deck, rules }, layout, chooseTop(layout));
  return [...new Set(violations.map(({ rule }) => rule))].sort();
}

const doped = (implant: Gds, rect: Rect, margin = 230): Drawn => [
  around(COMP, rect),
  around(implant, rect, margin),
];
const cut = (on: Gds, x: number, y: number, side: number): Drawn =>
  box(on, x, y, x + side, y + side);
/** An NMOS with an upright gate from x = 0. */
const nmos = (length: number, overhang = 240, endCap = 220): Drawn => [
  doped(NPLUS, [-overhang, 0, length + overhang, 1000]),
  box(POLY, 0, -endCap, length, 1000 + endCap),
];
const over = (on: Gds): Drawn => box(on, -2000, -2000, 3000, 3000);
const turned = (drawn: Drawn): Drawn =>
  flat(drawn).map(({ on, xy }) => ({ on, xy: xy.map((_, k) => xy[k ^ 1]!) }));
const guardRing = ([x1, y1, x2, y2]: Rect): Drawn => [
  ring(COMP, x1, y1, x2, y2, 400),
  ring(PPLUS, x1 + 160, y1 + 160, x2 - 160, y2 - 160, 720),
];

describe("the source", () => {
  it("compiles without warnings in every variant", () => {
    const path = shippedPath("gf180mcu")!;
    expect(diagnosticsOf(readFileSync(path, "utf8"), { allVariants: true }, path)).toEqual([]);
  });

  it.each([
    [["metals=2", "top=30K", "mim=no_mim", "bonding=wedge"], "CUP.1a"],
    [["metals=3", "top=6K", "mim=mim_a", "bonding=solder_bump"], "TM.7"],
    [["bonding=gold_bump"], "PAD.1"],
  ])("builds the stack %j", (set, id) => {
    expect(deckFor("D", ...set).rules.map((rule) => rule.id)).toContain(id);
  });
});

describe("a transistor", () => {
  it.each([
    ["3.3 V", 280, 240, [], "PL.2_LV", "DF.6_LV"],
    ["5 V", 600, 400, [over(DUALGATE), over(V5_XTOR)], "PL.2_MV", "DF.6_MV"],
    ["6 V", 700, 400, [over(DUALGATE)], "PL.2_MV", "DF.6_MV"],
  ])("at %s has its own least sizes", (_, length, overhang, marks, short, tight) => {
    expect(fired([nmos(length, overhang), marks])).toEqual([]);
    expect(fired([nmos(length - 5, overhang), marks])).toEqual([short]);
    expect(fired([nmos(length, overhang - 5), marks])).toEqual([tight]);
  });

  it("needs its end caps, and a gate that crosses the comp", () => {
    expect(fired(nmos(280, 240, 215))).toEqual(["PL.4_LV", "PL.4_ends"]);
    expect(fired([doped(NPLUS, [-240, 0, 520, 1000]), box(POLY, 0, -220, 280, 600)])).toContain(
      "PL.4_ends",
    );
  });

  it("may be smaller in an OTP cell, but must run along x", () => {
    const cell = [nmos(220, 220, 140), over(OTP_MK)];
    expect(fired(turned(cell))).toEqual([]);
    expect(fired(cell)).toEqual(["O.PL.ORT"]);
  });

  it("in a block needs a tap near every point", () => {
    const tapAt = (x: number): Drawn => [
      nmos(700, 400),
      over(DUALGATE),
      doped(PPLUS, [x, 0, x + 500, 1000]),
    ];
    expect(fired(tapAt(14_600), ["die"])).toEqual([]);
    expect(fired(tapAt(14_605), ["die"])).toEqual(["LU.3_MV"]);
    expect(fired(tapAt(16_105), ["die"])).toEqual(["DF.14_MV", "LU.3_MV"]);
  });
});

describe("wells and taps", () => {
  const well = [
    box(NWELL, 0, 0, 2000, 2000),
    doped(NPLUS, [700, 700, 1300, 1300]),
    cut(CONTACT, 890, 890, 220),
  ];

  it("may be closer on one net", () => {
    const wells = [well, moved(2600, 0, well)];
    const pads = [0, 2600].map((x) => cut(METAL1, x + 800, 800, 400));
    expect(fired([wells, box(METAL1, 800, 800, 3800, 1200)])).toEqual([]);
    expect(fired([wells, pads])).toEqual(["NW.2b_LV"]);
  });

  it("need more implant near the well's edge", () => {
    const tapAt = (x: number): Drawn => [
      box(NWELL, 0, 0, 2000, 2000),
      doped(NPLUS, [x, 700, 1300, 1300], 20),
    ];
    expect(fired(tapAt(430))).toEqual([]);
    expect(fired(tapAt(425))).toEqual(["NP.5di"]);
  });

  it("need a guard ring around a deep well", () => {
    const deep = box(DNWELL, 0, 0, 2000, 2000);
    expect(fired([deep, guardRing([-2900, -2900, 4900, 4900])])).toEqual([]);
    expect(fired(deep)).toEqual(["DN.3"]);
  });
});

describe("wiring", () => {
  const plates = [METAL1, METAL2].map((on) => box(on, -500, -500, 3000, 3000));
  const vias = (count: number, space: number): Drawn =>
    Array.from({ length: count * count }, (_, k) =>
      cut(VIA1, (k % count) * (260 + space), Math.floor(k / count) * (260 + space), 260),
    );

  it("spaces vias further in an array of 4 x 4", () => {
    expect(fired([plates, vias(3, 260)])).toEqual([]);
    expect(fired([plates, vias(4, 360)])).toEqual([]);
    expect(fired([plates, vias(4, 355)])).toEqual(["V1.2b"]);
  });

  it("needs metal past a via at a line end", () => {
    const line = (past: number): Drawn => [
      plates[0]!,
      vias(1, 0),
      box(METAL2, -past, -10, 2000, 270),
    ];
    expect(fired(line(60))).toEqual([]);
    expect(fired(line(55))).toEqual(["V1.4b", "V1.4c"]);
  });

  it("gives advice only on request", () => {
    const via = [plates[0]!, vias(1, 0), cut(METAL2, -60, -60, 380)];
    expect(fired(via)).toEqual([]);
    expect(fired(via, undefined, deckFor("D", "recommended=true"))).toEqual(["V1.4d"]);
  });

  it("takes the top metal from the variant", () => {
    const wire = (on: Gds): Drawn => box(on, 0, 0, 300, 3000);
    expect(fired(wire(METAL5))).toEqual(["MT.1"]);
    expect(fired(wire(METAL5), undefined, deckFor("E"))).toEqual([]);
    expect(fired([wire(METAL1), wire(METALTOP)])).toEqual(["M6.none"]);
  });

  it("limits the side area of metal on a gate, unless comp drains it", () => {
    // 0.28 um2 of gate allows 112 um2 of side wall, which is 207.4 um of outline at 0.54 um.
    const wired = (length: number): Drawn => [
      nmos(280),
      box(POLY, -40, 1200, 320, 1560),
      cut(CONTACT, 30, 1270, 220),
      box(METAL1, -60, 1180, length - 60, 1580),
    ];
    const diode = [doped(NPLUS, [5000, 1130, 5500, 1630]), cut(CONTACT, 5140, 1270, 220)];
    expect(fired(wired(103_300))).toEqual([]);
    expect(fired(wired(103_305))).toEqual(["ANT.16_i_ANT.2"]);
    expect(fired([wired(103_305), diode])).toEqual([]);
  });

  it("slots wide metal, but not under a pad", () => {
    const plate = (side: number): Drawn => cut(METAL5, 0, 0, side);
    expect(fired(plate(30_000))).toEqual([]);
    expect(fired(plate(44_000))).toEqual(["MSLOT.1"]);
    expect(fired([plate(44_000), cut(PAD, 2000, 2000, 40_000)])).toEqual([]);
    expect(fired([cut(METAL2, 0, 0, 44_000), plate(44_000), cut(PAD, 2000, 2000, 40_000)])).toEqual(
      ["MSLOT.1"],
    );
    expect(fired([plate(44_000), cut(PAD, 1995, 2000, 40_000)])).toEqual(["PAD.4"]);
  });

  it("measures density over a frame on any layer", () => {
    const die = (width: number): Drawn => [
      cut(UNKNOWN, 0, 0, 10_000),
      box(METAL1, 0, 0, width, 10_000),
    ];
    expect(fired(die(3000), [])).not.toContain("M1.4");
    expect(fired(die(2995), [])).toContain("M1.4");
  });
});

describe("devices", () => {
  it("accepts a poly resistor at its limits", () => {
    const resistor = (blockPast: number): Drawn => [
      box(POLY, 0, 0, 4000, 800),
      box(PPLUS, -300, -300, 4300, 1100),
      box(SAB, 600, -blockPast, 3400, 1080),
      box(RES_MK, 600, 0, 3400, 800),
    ];
    expect(fired(resistor(280))).toEqual([]);
    expect(fired(resistor(275))).toEqual(["PRES.6"]);
  });

  it("holds an LDNMOS to its exact distances", () => {
    const transistor = (drain: number): Drawn => [
      box(COMP, -500, 0, 1000, 4000),
      box(COMP, drain, 0, 1900, 4000),
      box(NPLUS, -730, -230, 2130, 4230),
      box(POLY, 0, -400, 1200, 4400),
      box(MVSD, 600, -500, 2400, 4500),
      guardRing([-2000, -2000, 4000, 6000]),
      [DUALGATE, LDMOS_XTOR].map((on) => box(on, -3000, -3000, 5000, 7000)),
    ];
    expect(fired(transistor(1360))).toEqual([]);
    expect(fired(transistor(1365))).toEqual(["MDN.10d"]);
  });

  it("needs a cathode on both sides of a Schottky anode", () => {
    const cathode = (x: number): Drawn => doped(NPLUS, [x, 0, x + 500, 3000], 20);
    const diode = [
      box(COMP, 0, 0, 620, 3000),
      cathode(-780),
      box(SCHOTTKY, -940, -160, 1560, 3160),
      box(DNWELL, -1500, -1400, 2100, 4400),
      guardRing([-4400, -4300, 5000, 7300]),
    ];
    expect(fired([diode, cathode(900)])).toEqual([]);
    expect(fired(diode)).toEqual(["SK.14", "SK.17"]);
  });
});

describe("a missing or misplaced marker", () => {
  it("does not hide a resistor", () => {
    const resistor = [
      box(POLY, 0, 0, 4000, 1000),
      box(PPLUS, -300, -300, 4300, 1300),
      box(SAB, 1000, -280, 3000, 1280),
      cut(CONTACT, 200, 400, 220),
    ];
    expect(fired(resistor)).toContain("PRES.9a");
    expect(fired([resistor, box(RES_MK, 1000, -100, 3000, 1100)])).not.toContain("PRES.9a");
  });

  it("does not free a 5 V gate in a NeoEE cell", () => {
    const marks = [over(DUALGATE), over(V5_XTOR), over([88, 17])];
    expect(fired([nmos(595, 400), marks])).toContain("PL.2_MV");
  });

  it("does not let a seal ring stay open, or poly run onto it", () => {
    const GUARD_RING_MK: Gds = [167, 5];
    const closed = ring(GUARD_RING_MK, 0, 0, 100_000, 100_000, 16_000);
    expect(fired(closed, [])).not.toContain("GR.ring");
    expect(fired(box(GUARD_RING_MK, 0, 0, 100_000, 16_000), [])).toContain("GR.ring");
    expect(fired([closed, box(POLY, -5000, 50_000, 30_000, 51_000)], [])).toContain("GR.2");
  });
});

describeWithKLayout("KLayout", () => {
  it("takes a gate's direction from the top cell, and the die from a frame on any layer", async () => {
    const deck = {
      ...DECK,
      rules: DECK.rules.filter(({ id }) => ["O.PL.ORT", "M1.4"].includes(id)),
    };
    const layout = draw({
      bit: { polygons: flat([nmos(220), over(OTP_MK)]).map(({ on, xy }) => [on, xy]) },
      top: {
        boxes: [
          [UNKNOWN, -50_000, -50_000, 50_000, 50_000],
          [METAL1, -20_000, -20_000, 20_000, 20_000],
        ],
        instances: [{ cell: "bit" }, { cell: "bit", x: 10_000, angle: 90 }],
      },
    });
    const { violations } = await run(deck, scratch.gds(layout), { mode: "deep" });
    const lefts = (id: string): number[] =>
      violations.filter(({ rule }) => rule === id).map(({ bbox }) => Math.round(bbox[0]));
    expect(lefts("M1.4")).toEqual([-50]);
    expect(lefts("O.PL.ORT").map(Math.abs)).toEqual([0, 0]);
  });
});
