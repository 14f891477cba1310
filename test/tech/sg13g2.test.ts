// Clips for the rules that take more than one plain check. Coordinates are microns, and values are the manual's.

import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { checkLayout } from "../../src/checker/check.js";
import { isChosen } from "../../src/ir/groups.js";
import { prune } from "../../src/ir/prune.js";
import { compile } from "../../src/language/compile.js";
import { shippedPath } from "../../src/language/load.js";
import { chooseTop } from "../../src/layout/top.js";
import { draw } from "../support/draw.js";

const PATH = shippedPath("sg13g2")!;
const { decks, warnings } = compile(readFileSync(PATH, "utf8"), PATH, {});
const DECK = decks[0]!;
const STEP = 0.005;

type Rect = [x1: number, y1: number, x2: number, y2: number];
/** With two coordinates it is a text, with four a box, and with more a polygon. */
type Shape = { layer: string; xy: number[]; text?: string };

const on = (layers: string, ...xy: number[]): Shape[] =>
  layers.split(" ").map((layer) => ({ layer, xy }));
const around = (layers: string, [x1, y1, x2, y2]: Rect, dx: number, dy = dx) =>
  on(layers, x1 - dx, y1 - dy, x2 + dx, y2 + dy);
const label = (text: string, x: number, y: number): Shape[] => [
  { layer: "TEXT", xy: [x, y], text },
];
const cut = (layers: string, x: number, y: number, side = 0.16) =>
  on(layers, x, y, x + side, y + side);
const ring = (layers: string, [x1, y1, x2, y2]: Rect, wall: number) => [
  ...on(layers, x1 - wall, y1 - wall, x2 + wall, y1),
  ...on(layers, x1 - wall, y2, x2 + wall, y2 + wall),
  ...on(layers, x1 - wall, y1, x1, y2),
  ...on(layers, x2, y1, x2 + wall, y2),
];

function layoutOf(shapes: Shape[]) {
  const placed = shapes.map(({ layer, xy, text }) => {
    const gds = DECK.layers.find(({ name }) => name === layer)!.gds[0]!;
    const nm = xy.map((value) => Math.round(value * 1000));
    return { at: [gds.layer, gds.datatype!] as const, nm, text };
  });
  return draw({
    top: {
      boxes: placed.flatMap(({ at, nm }) =>
        nm.length === 4 ? [[at, ...(nm as Rect)] as const] : [],
      ),
      polygons: placed.flatMap(({ at, nm }) => (nm.length > 4 ? [[at, nm] as const] : [])),
      texts: placed.flatMap(({ at, nm, text }) =>
        text ? [[at, text, nm[0]!, nm[1]!] as const] : [],
      ),
    },
  });
}

function fired(rules: typeof DECK.rules, parts: Shape[][]): string[] {
  const layout = layoutOf(parts.flat());
  const { violations } = checkLayout(prune({ ...DECK, rules }), layout, chooseTop(layout));
  return [...new Set(violations.map(({ rule }) => rule))];
}
const fires = (id: string, parts: Shape[][]) =>
  fired([DECK.rules.find((rule) => rule.id === id)!], parts).length > 0;

/** A contacted n-tie, under a piece of Metal1. */
const tie = (x: number) => [cut("Activ Metal1", x, 0.3, 0.4), cut("Cont", x + 0.1, 0.4)].flat();

/** An NFET along x, whose gate starts at 0. */
const nfet = (length: number) =>
  [on("Activ", -0.5, 0, length + 0.5, 1), on("GatPoly", 0, -0.18, length, 1.18)].flat();

/** Vias at these spaces, from column to column and from row to row. */
function vias(columns: number[], rows: number[]): Shape[] {
  const starts = (spaces: number[]) =>
    spaces.reduce((all, space) => [...all, all.at(-1)! + 0.19 + space], [0]);
  return starts(columns).flatMap((x) => starts(rows).flatMap((y) => cut("Via1", x, y, 0.19)));
}

function rppd({ length = 0.5, width = 0.5, gap = 0.2, margin = 0.18 }) {
  const whole: Rect = [-0.45, 0, length + 0.45, width];
  return [
    on("GatPoly", -0.45, 0, 0, width),
    on("PolyRes", 0, 0, length, width),
    on("GatPoly", length, 0, length + 0.45, width),
    around("SalBlock", [0, 0, length, width], 0, 0.2),
    around("pSD EXTBlock", whole, margin),
    ...[-0.36, length + gap].flatMap((x) => [
      cut("Cont", x, 0.15),
      around("Metal1", [x, 0.15, x + 0.16, 0.31], 0.07),
    ]),
  ];
}

const ANODE: Rect = [0, 0, 0.3, 1];
const schottky = (salBlock: number) => [
  on("Cont", ...ANODE),
  around("PWell_block", ANODE, 0.25),
  around("nSD_block", ANODE, 0.4),
  around("SalBlock", ANODE, salBlock),
  around("nBuLay Activ", ANODE, 1),
];

const npn = (name: string, length: number) => [
  on("TRANS", -2, -2, 2, 6),
  label(name, -1, -1),
  on("EmWind", 0, 0, 0.07, length),
];

/** A gate of 1 um2, with so much Metal1 and Metal2 on its net. */
const antenna = (metal1: number, metal2: number) => [
  nfet(1),
  on("GatPoly", 0, 1, 1, 3),
  cut("Cont Via1", 0.4, 2.4),
  on("Metal1", 0, 2, metal1, 3),
  on("Metal2", 0, 2, metal2, 3),
];
const diode = (side: number) => [cut("Activ", 50, 2, side), cut("Cont", 50.1, 2.1)];

const octagon = (layers: string, side: number, corner: number) => {
  const far = side - corner;
  const xs = [corner, far, side, side, far, corner, 0, 0];
  return on(layers, ...xs.flatMap((x, k) => [x, xs[(k + 6) % 8]!]));
};
const circle = (layers: string, radius: number) => {
  const angles = Array.from({ length: 64 }, (_, k) => (k * Math.PI) / 32);
  return on(layers, ...angles.flatMap((a) => [radius * Math.cos(a), radius * Math.sin(a)]));
};

/** Each passes as `drawn(0)`, and fails one grid step on. */
const LIMITS: [id: string, name: string, drawn: (past: number) => Shape[][]][] = [
  ["NW.b1", "two nets", (p) => [on("NWell", -2, 0, 0, 2), on("NWell", 1.8 - p, 0, 4, 2)]],
  [
    "NW.b1",
    "from a block",
    (p) => [on("NWell", -2, 0, 0, 2), on("PWell_block", 0, 0, 1, 2), on("NWell", 2.8 - p, 0, 5, 2)],
  ],
  [
    "NW.c1",
    "analog",
    (p) => [on("Activ pSD ThickGateOx", 0, 0, 1, 1), around("NWell", [0, 0, 1, 1], 0.62 - p)],
  ],
  [
    "NW.c1.DigiBnd",
    "digital",
    (p) => [
      on("Activ pSD ThickGateOx DigiBnd", 0, 0, 1, 1),
      around("NWell", [0, 0, 1, 1], 0.31 - p),
    ],
  ],
  [
    "NBL.c",
    "a well that is wide enough for a buried layer",
    (p) => [on("NWell", -5, 0, 0, 2.995 + p), on("nBuLay", 2, 0, 4, 3)],
  ],
  [
    "AFil.d",
    "inside a well",
    (p) => [on("Activ_filler", 0, 0, 2, 2), around("NWell", [0, 0, 2, 2], 1 - p)],
  ],
  ["TGO.c", "along the source", (p) => [nfet(0.45), on("ThickGateOx", p - 0.34, -0.27, 2, 1.27)]],
  ["Gat.a3", "thick oxide", (p) => [nfet(0.45 - p), on("ThickGateOx", -1, -1, 2, 2)]],
  ["Gat.g", "a long bend", (p) => [on("GatPoly", 0, 0, 0.23 - p, 0, 1.23 - p, 1, 1, 1)]],
  [
    "pSD.e",
    "deep at one place",
    (p) => [on("Activ", -0.1, 0, 1, 1), on("Activ", p - 0.3, 0, 0, 0.3), on("pSD", -1, -1, 0, 2)],
  ],
  ["Cnt.a", "a square", (p) => [cut("Cont", 0, 0, 0.16 + p)]],
  ["CntB.a1", "a bar", (p) => [on("Cont", 0, 0, 0.16, 0.34 - p)]],
  ["CntB.b1", "the run", (p) => [on("Cont", 0, 0, 5 + p, 0.16), on("Cont", 0, 0.44, 9, 0.6)]],
  ["M1.c1", "a corner", (p) => [cut("Cont", 0, 0), on("Metal1", 0, p - 0.05, 1, 1)]],
  ["M2.e", "the width", (p) => [on("Metal2", 0, -0.39 - p, 2, 0), on("Metal2", 0, 0.21, 2, 0.41)]],
  ["V1.b1", "one direction", (p) => [vias([0.22, 0.22, 0.22], [0.29, 0.29 - p, 0.29])]],
  ["npn13G2.a", "the emitter", (p) => npn("npn13G2", 0.9 + p)],
  ["npn13G2L.b", "the emitter", (p) => npn("npn13G2L", 2.5 + p)],
  ["Rppd.a", "the width", (p) => rppd({ width: 0.5 - p })],
  ["Rppd.b", "the heads", (p) => rppd({ margin: 0.18 - p })],
  ["Rppd.c", "too near", (p) => rppd({ gap: 0.2 - p })],
  ["Rppd.c", "too far", (p) => rppd({ gap: 0.2 + p })],
  ["Rppd.e", "the length", (p) => rppd({ length: 0.5 - p })],
  [
    "nmosi.b",
    "in a ring",
    (p) => [
      on("Activ", 0, 0, 1, 1),
      ring("NWell", [-0.4, -0.4, 1.4, 1.4], 1),
      around("nBuLay", [0, 0, 1, 1], 1.24 - p),
    ],
  ],
  ["Sdiod.c", "too little", (p) => schottky(0.45 - p)],
  ["Sdiod.c", "too much", (p) => schottky(0.45 + p)],
  [
    "Pad.eR",
    "an exit",
    (p) => [
      on("TopMetal2 dfpad", 0, 0, 40, 40),
      on("Passiv", 3, 3, 37, 37),
      on("TopMetal2", 40, 10, 60, 17 - p),
    ],
  ],
  [
    "Pad.fR",
    "an exit",
    (p) => [
      on("TopMetal2 dfpad", 0, 0, 40, 40),
      on("Passiv", 3, 3, 37, 37),
      on("TopMetal2", 40, 10, 47 - p, 17),
    ],
  ],
  ["Seal.k", "the outer corner", (p) => [octagon("EdgeSeal", 100, 21 - p)]],
  ["Seal.l", "a wire", (p) => [on("EdgeSeal_boundary", 0, 0, 9, 9), on("Metal3", 5, 5, 9 + p, 6)]],
  ["Ant.b", "the sum of two metals", (p) => antenna(120, 80 + p)],
  ["Ant.b", "the least diode", (p) => [...antenna(300, 1), ...diode(0.4 - p)]],
  [
    "LU.b",
    "the far end",
    (p) => [on("Activ pSD", -1, 0, 0, 1), cut("Cont", -0.5, 0.4), on("Activ", 5, 0, 20 + p, 1)],
  ],
  [
    "LU.d",
    "a long tie",
    (p) => [on("NWell", -1, -1, 9, 2), on("Activ", 0, 0, 6.26 + p, 1), cut("Cont", 0.1, 0.4)],
  ],
  ["Slt.c.M2", "a plate", (p) => [on("Metal2", 0, 0, 90, 30 + p)]],
  ["Slt.i.M1", "a plate", (p) => [on("Metal1", 0, 0, 40, 40), on("Metal1_slit", 5, 5, 11, 21 - p)]],
  [
    "M1.j",
    "the seal ring's boundary",
    (p) => [
      on("EdgeSeal_boundary", 0, 0, 10, 10),
      on("Metal1", 0, 0, 10, 2),
      on("Metal1_filler", 0, 5, 10, 6.5 - p),
    ],
  ],
];

const WELLS = [on("NWell", -2, 0, 0, 1), on("NWell", 1, 0, 3, 1)];
const SHORT_CAP = [on("Activ", -1, 0, 1, 1), on("GatPoly", 0, -0.1, 0.13, 1.18)];

/** Each breaks its rule, and passes with the last part added. */
const CURES: [id: string, cure: string, faulty: Shape[][], added: Shape[]][] = [
  [
    "NW.b1",
    "a wire between the ties",
    [...WELLS, tie(-1), tie(2)],
    on("Metal1", -1, 0.3, 2.4, 0.7),
  ],
  ["NW.b1", "a block in the gap", WELLS, on("PWell_block", 0, 0, 1, 1)],
  [
    "NW.c",
    "the ESD marker",
    [on("NWell", 0, 0, 2, 2), on("Activ pSD", 1, 0.5, 3, 1.5)],
    on("Recog_esd", 0, 0, 4, 2),
  ],
  ["Gat.c", "the SRAM marker", SHORT_CAP, on("SRAM", -2, -2, 2, 2)],
  [
    "Gat.a3",
    "a clamp's name",
    [nfet(0.36), on("ThickGateOx Recog_esd", -1, -1, 2, 2)],
    label("nmoscl_2", 0, 0),
  ],
  [
    "CntB.a",
    "a Schottky diode's buried layer",
    schottky(0.45).slice(0, -1),
    around("nBuLay", ANODE, 1),
  ],
  ["V1.a", "the seal ring", [on("Via1", 0, 0, 9, 0.19)], on("EdgeSeal", -1, -1, 10, 2)],
  ["npnG2.b", "a ring", npn("npn13G2V", 1), ring("Activ pSD", [-2.2, -2.2, 2.2, 6.2], 0.5)],
  [
    "Seal.n",
    "closing the ring",
    [ring("EdgeSeal", [0, 0, 50, 50], 4), ring("Passiv", [-6, -6, 56, 56], 5).slice(1)],
    on("Passiv", -11, -11, 61, -6),
  ],
  ["MIM.h", "a Vmim", [on("MIM", 0, 0, 2, 2)], cut("Vmim", 0.5, 0.5, 0.42)],
  ["Slt.c.TM2", "an inductor", [on("TopMetal2", 0, 0, 40, 40)], on("IND", -1, -1, 41, 41)],
];

describe("the source", () => {
  it("compiles without warnings", () => {
    expect(warnings).toEqual([]);
  });

  it("leaves only these unchecked", () => {
    const ids = DECK.rules.flatMap(({ id, unchecked }) => (unchecked ? id : []));
    expect(ids).toEqual(["self-crossing", "SRAM", "npn.cell", "Seal.ring", "PDarea", "LU.buffers"]);
  });

  it("makes each rule that ends in R a recommended warning", () => {
    const advice = DECK.rules.filter(({ id }) => /\.[a-z]\d?R$/.test(id));
    expect(advice).toHaveLength(14);
    expect(DECK.rules.filter(({ groups }) => groups?.includes("recommended"))).toEqual(advice);
    expect(advice.filter(({ severity }) => severity !== "warning")).toEqual([]);
  });
});

describe("the rules", () => {
  it.each(LIMITS)("%s holds at its limit: %s", (id, _, drawn) => {
    expect([fires(id, drawn(0)), fires(id, drawn(STEP))]).toEqual([false, true]);
  });

  it.each(CURES)("%s is met by %s", (id, _, faulty, added) => {
    expect([fires(id, faulty), fires(id, [...faulty, added])]).toEqual([true, false]);
  });

  it("find nothing in the least resistor", () => {
    const rules = DECK.rules.filter((rule) => isChosen(rule, { skipGroup: ["die"] }));
    expect(fired(rules, rppd({}))).toEqual([]);
  });

  it("want a resistor's contacts under its covers", () => {
    const parts = rppd({}).map((part) => part.filter(({ layer }) => layer !== "EXTBlock"));
    expect(fires("Rppd.d", [...parts, around("EXTBlock", [0, 0, 0.5, 0.5], 0.18)])).toBe(true);
  });

  it("keep a wire from running across a bipolar transistor", () => {
    expect(fires("npnG2.d1", [...npn("npn13G2", 0.9), on("GatPoly", -5, 3, 5, 3.2)])).toBe(true);
  });

  it("measure between the corners of two wells that have blocks on their far sides", () => {
    const wells = (gap: number) => [
      [on("NWell", -5, -5, 0, 0), on("PWell_block", -6, -5, -5, 0)].flat(),
      [on("NWell", gap, gap, 7, 7), on("PWell_block", 7, gap, 8, 7)].flat(),
    ];
    expect([1.3, 1.25].map((gap) => fires("NW.b1", wells(gap)))).toEqual([false, true]);
  });

  it("take two wells that a resistor joins for two nets", () => {
    const link = [
      on("GatPoly", -1, 3, 2.4, 4),
      ...[-1, 2].flatMap((x) => [on("Metal1", x, 0.3, x + 0.4, 4), cut("Cont", x + 0.1, 3.4)]),
    ];
    const joined = [...WELLS, tie(-1), tie(2), ...link];
    expect(fires("NW.b1", joined)).toBe(false);
    expect(fires("NW.b1", [...joined, on("SalBlock", 0, 2.8, 1, 4.2)])).toBe(true);
  });

  it("let an array of vias be thinned out", () => {
    const full = vias([0.22, 0.22, 0.22], [0.22, 0.22, 0.22]);
    expect([full, full.filter((_, k) => k !== 5)].map((each) => fires("V1.b1", [each]))).toEqual([
      true,
      false,
    ]);
  });

  it("take a circle for a bump or a pillar, and an octagon for a bump only", () => {
    const openings = "Passiv_sbump Passiv_pillar dfpad";
    const shapes = [circle(openings, 30), octagon(openings, 60, 17.5), on(openings, 0, 0, 60, 60)];
    expect(shapes.map((shape) => fires("Padb.f", [shape]))).toEqual([false, false, true]);
    expect(shapes.map((shape) => fires("Padc.f", [shape]))).toEqual([false, true, true]);
  });
});
