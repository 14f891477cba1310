// Clips for the sections that only some technology codes have.

import { offers } from "./manuals-scmos.js";
import {
  type Box,
  type Clip,
  cut,
  doped,
  fails,
  grown,
  limit,
  metal,
  type On,
  passes,
  type Pen,
  ring,
  sheetOn,
  square,
  via,
  VIA_SECTION,
  wired,
} from "./scmos-pen.js";

const CUT = cut(0, 0);

function poly2(p: Pen): Clip[][] {
  const plate: Box = ["poly", -30, -30, 30, 70];
  const cap = square("poly2", -10, 0, 10);
  const beside = (on: On) => (d: number) => [plate, cap, square(on, d, 0, 12)];
  const active: Box = ["active", -6, 0, 8, 10];
  const tabbed: Box[] = [square("poly2", 0, 0, 20), ["poly2", -20, 5, 0, 15]];
  const line: Box = ["poly2", -2, -9, 0, 9];
  const cutBeside = (on: On) => (d: number) => [line, cut(d, 0), grown(cut(d, 0), 1, on)];
  const gate: Box[] = [active, ["poly2", 0, -2, 2, 12]];
  return [
    p.width("11.1", "poly2", plate),
    p.passes("11.1", "a line on field", line),
    p.space("11.2", "poly2", "poly2", 10, plate),
    p.around("11.3", cap, "poly"),
    p.fails("11.3", "flush", cap, grown(cap, 0, "poly")),
    p.limit("11.3", "with a tab", (d) => [...tabbed, ["poly", -10, -10, 20 + d, 30]]),
    p.limit("11.3", "beside the tab", (d) => [...tabbed, ["poly", -d, -10, 30, 30]]),
    p.limit("11.3", "with a tab at each end", (d) => [
      ...tabbed,
      ["poly2", 20, 5, 40, 15],
      ["poly", -10, -10, 30, 20 + d],
    ]),
    p.fails("11.3", "the larger plate on top", square("poly2", 0, 0, 20), ["poly", -9, 4, 16, 16]),
    p.fails(
      "11.6",
      "a line across a plate with a tab",
      ...tabbed,
      ["poly", -10, -10, 30, 30],
      ["metal1", 8, -20, 12, 40],
    ),
    p.passes("13.5", "on a plate with a tab", ...tabbed, ["poly", -10, -10, 30, 30], cut(9, 9)),
    ...["11.1", "11.3"].flatMap((rule) => [
      p.passes(rule, "two wires that cross", line, ["poly", -9, 0, 9, 2]),
      p.passes(rule, "a gate that overlaps another", ...gate, ["poly", 0, -2, 4, 11]),
    ]),
    p.limit("11.4", "active", beside("active")),
    p.limit("11.4", "outside a well", beside("nwell")),
    p.around("11.4", cap, "nwell", plate),
    p.fails("11.4", "across a well edge", ...beside("nwell")(-5)),
    p.limit("11.5", "the lower plate's cut", (d) => [plate, cap, cut(d, 4)]),
    p.limit("11.6", "metal1", beside("metal1")),
    p.limit("11.6", "metal2", beside("metal2")),
    p.fails("11.6", "a line across", plate, cap, ["metal1", -20, 3, 20, 7]),
    p.passes("11.6", "its own lead", plate, cap, ["metal1", -20, 3, 20, 7], cut(-6, 4)),
    p.width("12.1", "poly2"),
    p.space("12.2", "poly2"),
    p.limit("12.3", "end cap", (d) => [active, ["poly2", 0, -2, 2, 10 + d]]),
    p.fails("12.3", "an end inside active", active, ["poly2", 0, -2, 2, 6]),
    p.space("12.4", "poly2", "active"),
    p.fails("12.4", "abutting", line, square("active", 0, 0, 8)),
    p.space("12.5", "poly2", "poly"),
    p.limit("12.5", "overlap", (d) => [square("poly2", -8, 0, 8), square("poly", -d, -2, 12)]),
    p.fails("12.5", "abutting", line, square("poly", 0, 0, 8)),
    p.limit("12.6", "a poly contact", cutBeside("poly")),
    p.limit("12.6", "an active contact", cutBeside("active")),
    p.size("13.1", "contact", sheetOn("poly2")),
    p.space("13.2", "contact", 55, 2, sheetOn("poly2")),
    p.around("13.3", CUT, "poly2", plate),
    p.passes("13.3", "not on a capacitor", CUT, grown(CUT, 2, "poly2")),
    p.around("13.4", CUT, "poly2"),
    ...(["poly", "active"] as const).map((on) =>
      p.limit("13.5", on, (d) => [CUT, grown(CUT, 2, "poly2"), square(on, 2 + d, 0, 8)]),
    ),
    p.passes("13.5", "the capacitor's own plate", plate, cap, cut(-6, 4)),
    ...(p.variant.process === "ABN"
      ? []
      : [passes("poly2.gate", "on field", line), fails("poly2.gate", "on active", ...gate)]),
  ];
}

function npn(p: Pen): Clip[][] {
  const base = sheetOn("pbase");
  const well: Box[] = [sheetOn("nwell"), square("pbase", -24, -24, 8)];
  const collector = square("active", 0, 0, 6);
  const tap = doped("n", 0, 0, 6, 6);
  return [
    p.size("16.1", "contact", base),
    p.around("16.2", CUT, "nselect", base),
    p.fails("16.2", "a cut on bare pbase", CUT, base),
    p.around("16.3", square("nselect", 0, 0, 8), "pbase"),
    p.space("16.4", "nselect", "pselect", 8, base),
    p.around("16.5", square("pselect", 0, 0, 6), "pbase"),
    p.around("16.6", CUT, "pselect", base),
    p.around("16.7", square("pbase", 0, 0, 12), "nwell"),
    p.fails("16.7", "no well", base),
    p.limit("16.8", "collector", (d) => [sheetOn("nwell"), ...tap, square("pbase", 6 + d, 0, 8)]),
    p.around("16.9", CUT, "active", ...well, grown(CUT, 6, "nselect")),
    p.passes("16.9", "an ordinary tap", sheetOn("nwell"), ...tap, cut(1, 1)),
    p.limit("16.10", "collector", (d) => [["nwell", -30, -30, 6 + d, 30], well[1]!, ...tap]),
    p.around("16.11", collector, "nselect", ...well),
    limit("pbase.contact", "space", p.at("6.3"), (d) => [base, CUT, cut(2 + d, 0)]),
  ];
}

function linearCapacitor(p: Pen): Clip[][] {
  const [well, active] = [sheetOn("cap_well"), square("active", 0, 0, 16)];
  const plate = (...corners: [number, number, number, number]): Box[] => [
    well,
    active,
    ["poly", ...corners],
  ];
  return [
    p.width("17.1", "cap_well"),
    p.space("17.2", "cap_well", "cap_well", 12),
    p.space("17.3", "cap_well", "active", 12),
    p.around("17.4", active, "cap_well"),
    p.fails("17.4", "active across the edge", active, square("cap_well", 8, -8, 32)),
    p.limit("18.1", "plate", (d) => plate(3, -2, 3 + d, 18)),
    p.limit("18.2", "end cap", (d) => plate(3, -2, 9, 16 + d)),
    p.fails("18.2", "a flush end", ...plate(3, -2, 9, 16)),
    p.limit("18.3", "beside the plate", (d) => plate(d, -2, 9, 18)),
    p.fails("18.3", "active wholly under poly", ...plate(-2, -2, 18, 18)),
    p.limit("18.4", "cut", (d) => [...plate(3, -2, 9, 24), cut(5, 16 + d)]),
    p.limit("18.5", "cut", (d) => [...plate(3, -2, 6, 18), cut(6 + d, 6)]),
  ];
}

/** What sections 20 and 27 have in common. */
function resistor(p: Pen, section: number, cover: On, film: On): Clip[][] {
  const id = (row: number) => `${section}.${row}`;
  const block: Box = [cover, 0, -2, 20, 7];
  const strip: Box = [film, -6, 0, 26, 5];
  return [
    p.width(id(1), cover),
    p.space(id(2), cover),
    p.space(id(3), cover, "contact", 2),
    p.fails(id(3), "a cut inside", block, strip, cut(8, 1.5)),
    p.space(id(4), cover, "active"),
    p.space(id(5), cover, film),
    p.fails(id(5), "abutting", block, [film, 0, 7, 20, 9]),
    p.limit(id(5), "another resistor's head", (d) => [block, strip, square(cover, 26 + d, 0, 8)]),
    p.limit(id(5), "a film that shares a further cover with its resistor", (d) => [
      block,
      [film, -6, 0, 50, 5],
      [cover, 34, -2, 44, 22],
      [film, 0, 15, 50, 20],
      [film, 0, 7 + d, 5, 20],
    ]),
    ...[7, 8].flatMap((row) =>
      [4, 6].map((up) =>
        p.passes(
          id(row),
          `in series, offset by ${up}`,
          [cover, 0, -2, 8, 7],
          [film, -6, 0, 11, 5],
          [film, 9, 0, 11, up + 5],
          [cover, 12, up - 2, 20, up + 7],
          [film, 9, up, 26, up + 5],
        ),
      ),
    ),
    p.limit(id(7), "one leg of a bend", (d) => [
      [cover, 0, -2, 24, 20],
      [film, -6, 0, 20, 5],
      [film, 20 - d, 0, 20, 26],
    ]),
    p.limit(id(8), "the legs of a fold", (d) => [
      [cover, 0, -2, 28, 20],
      strip,
      [film, 21, 0, 26, 10 + d],
      [film, -6, 5 + d, 26, 10 + d],
    ]),
    p.passes(id(6), "two ends on field", block, strip),
    p.fails(id(6), "one end", block, [film, -6, 0, 15, 5]),
    p.fails(id(6), "no end", block, [film, 3, 0, 15, 5]),
    p.fails(id(6), "in a well", block, strip, sheetOn("nwell")),
    p.fails(id(6), "on active", block, strip, ["active", 8, -9, 12, 14]),
    p.limit(id(7), "straight", (d) => [block, [film, -6, 0, 26, d]]),
    p.limit(id(7), "between wide heads", (d) => [
      block,
      [film, 0, 0, 20, d],
      square(film, -9, -2, 9),
      square(film, 20, -2, 9),
    ]),
    p.fails(id(7), "a hair", block, [film, -6, 0, 26, 0.5]),
    p.limit(id(8), "under one cover", (d) => [
      [cover, 0, -2, 20, 20],
      strip,
      [film, -6, 5 + d, 26, 10 + d],
    ]),
    p.passes(id(8), "in series", [cover, 0, -2, 8, 7], [cover, 12, -2, 20, 7], strip),
    p.passes(
      id(8),
      "a line between two resistors",
      block,
      strip,
      [film, -6, 9, 26, 11],
      [cover, 0, 13, 20, 22],
      [film, -6, 15, 26, 20],
    ),
    p.limit(id(9), "beside the film", (d) => [strip, [cover, 0, -2, 20, 5 + d]]),
    p.fails(id(9), "half across the film", strip, [cover, 0, -2, 20, 3]),
  ];
}

function silicideBlock(p: Pen): Clip[][] {
  const block: Box = ["silicide_block", 0, -2, 8, 7];
  const active: Box = ["active", -6, 0, 26, 5];
  return [
    ...resistor(p, 20, "silicide_block", "poly"),
    p.passes("20.4", "its own active", block, active),
    p.limit("20.9", "beside active", (d) => [active, ["silicide_block", 0, -2, 8, 5 + d]]),
    p.limit("20.10", "poly", (d) => [block, ["poly", -6, 0, 8 + d, 5]]),
    p.limit("20.10", "active", (d) => [block, ["active", -6, 0, 8 + d, 5]]),
    p.limit("20.11", "a gate", (d) => [block, active, ["poly", 8 + d, -3, 10 + d, 8]]),
  ];
}

function polyCapacitor(p: Pen): Clip[][] {
  const [under, plate] = [sheetOn("poly_cap1"), square("poly_cap1", -12, 0, 12)];
  const neighbour: Box[] = [square("poly_cap1", 8, 0, 12), cut(12, 5)];
  return [
    p.width("23.1", "poly_cap1"),
    p.space("23.2", "poly_cap1"),
    p.space("23.3", "poly_cap1", "active"),
    p.fails("23.3", "on active", plate, sheetOn("active")),
    p.around("23.4", square("poly", 0, 0, 6), "poly_cap1"),
    p.around("23.5", CUT, "poly_cap1"),
    p.around("23.6", CUT, "poly", under),
    p.space("23.7", "contact", "poly", 2, under),
    p.space("23.8", "poly_cap1", "metal1"),
    p.fails("23.8", "a line across", plate, ["metal1", -20, 4, 20, 8]),
    p.fails("23.8", "another's lead across", plate, ...neighbour, ["metal1", -20, 4, 15, 8]),
    p.limit("23.8", "another's lead", (d) => [plate, ...neighbour, ["metal1", d, 4, 15, 8]]),
    p.passes("23.8", "a lead of both", plate, ...neighbour, cut(-6, 5), ["metal1", -7, 4, 15, 8]),
    p.space("23.9", "poly_cap1", "metal2"),
    p.fails("23.9", "a line across", plate, ["metal2", -20, 4, 20, 8]),
    passes("poly_cap1.well", "in a well", plate, sheetOn("nwell")),
    fails("poly_cap1.well", "across the edge", plate, square("nwell", -0.5, 0, 12)),
    limit("poly_cap1.contact", "space", p.at("5.3"), (d) => [under, CUT, cut(2 + d, 0)]),
    fails("poly_cap1.contact", "size", under, ["contact", 0, 0, 2, 2.5]),
  ];
}

function thickActive(p: Pen): Clip[][] {
  const active: Box = ["active", -6, 0, 9, 10];
  return [
    p.width("24.1", "thick_active"),
    p.space("24.2", "thick_active"),
    p.around("24.3", active, "thick_active"),
    p.space("24.4", "thick_active", "active"),
    p.fails("24.4", "abutting", active, square("thick_active", 9, 0, 8)),
    p.limit("24.5", "a gate", (d) => [sheetOn("thick_active"), active, ["poly", 0, -3, d, 13]]),
    p.passes("24.5", "field poly", sheetOn("thick_active"), ["poly", 0, -3, 2, 13]),
    p.passes("24.6", "inside", active, sheetOn("thick_active")),
    p.fails("24.6", "across the edge", active, ["thick_active", -10, -4, 8.5, 14]),
  ];
}

function metalCapacitor(p: Pen): Clip[][] {
  const level = p.variant.metals - 1;
  const [lower, side] = [metal(level), p.at("28.1")];
  const hole = (n: number, x: number, y = 10) => square(via(n), x, y, p.at(`${VIA_SECTION[n]}.1`));
  const top: Box = ["cap_top_metal", -side, 0, 0, side];
  const plate = (right: number): Box => [lower, -side - 5, -5, right, side + 5];
  const both = [level, level - 1];
  const rim = p.at("28.3");
  return [
    p.width("28.1", "cap_top_metal", hole(level, 10)),
    p.passes("28.1", "a dummy", ["cap_top_metal", 0, 0, 6, 60]),
    p.space("28.2", "cap_top_metal"),
    p.around("28.3", top, lower),
    p.fails("28.3", "over the top metal only", top, grown(top, 9, metal(level + 1))),
    p.around("28.4", hole(level, 0), "cap_top_metal"),
    ...both.flatMap((n) => {
      const [, , , right] = hole(n, 10);
      return [
        p.limit("28.5", via(n), (d) => [top, plate(20), hole(n, d)]),
        p.limit("28.6", via(n), (d) => [top, plate(right + d), hole(n, 10)]),
        p.limit("28.11", via(n), (d) => [top, plate(70), hole(n, 10), hole(n, right + d)]),
      ];
    }),
    p.width("28.8", "cap_top_metal"),
    p.limit("28.9", "two plates", (d) => [
      top,
      plate(rim),
      square(lower, rim + d, 0, 20),
      square("cap_top_metal", rim + d + 5, 5, 10),
    ]),
    p.space("28.10", via(level), via(level), p.at(`${VIA_SECTION[level]}.1`), [
      "cap_top_metal",
      -10,
      -10,
      40,
      40,
    ]),
    p.limit("28.12", "side", (d) => [["cap_top_metal", 0, 0, d, side]], 0.5),
    p.limit("28.13", "side", (d) => [top, plate(d - side - 5)], 0.5),
    p.passes("28.13", "a long lead", top, plate(5), [lower, 0, 0, p.um(40), 4]),
    p.passes("28.14", "beside", top, plate(20), hole(level - 1, 10)),
    p.fails("28.14", "under", top, plate(20), hole(level - 1, -10)),
    ...(["active", "poly"] as const).flatMap((on) => [
      p.passes("28.15", `${on} beside`, top, plate(5), square(on, 5, 0, 8)),
      p.fails("28.15", `${on} under`, top, plate(5), square(on, -0.5, 0, 8)),
    ]),
  ];
}

function deepWell(p: Pen): Clip[][] {
  const [out, inward] = [p.at("31.3"), p.at("31.4")];
  const hole = square("pwell", -20 - inward, 0, 20);
  const deep = grown(hole, inward, "deep_nwell");
  const well = [deep, ...ring(hole, inward + out, "nwell")];
  return [
    p.width("31.1", "deep_nwell"),
    p.space("31.2", "deep_nwell", "deep_nwell", 40),
    p.limit("31.3", "ring", (d) => [deep, ...ring(hole, inward + d, "nwell")]),
    p.fails("31.3", "no ring", deep),
    p.limit("31.4", "ring", (d) => [grown(hole, d, "deep_nwell"), ...well.slice(1)]),
    p.fails("31.4", "an open ring", ...well.slice(0, -1)),
    p.limit("31.5", "another well", (d) => [...well, square("nwell", d, 0, 12)]),
    p.limit("31.6", "n+", (d) => [...well, ...doped("n", -inward - d - 4, 8, -inward - d, 12)]),
    p.limit("31.7", "n+", (d) => [...well, ...doped("n", d, 0, d + 4, 4)]),
    p.passes("31.7", "the ring's tap", ...well, ...doped("n", 4, 0, 8, 4), ...wired(5, 1)),
    p.limit("31.8", "p+", (d) => [
      ...well,
      square("nwell", 0, -9, 30),
      ...doped("p", d, 0, d + 4, 4),
    ]),
  ];
}

const SECTIONS: Record<string, (p: Pen) => Clip[][]> = {
  poly2,
  pbase: npn,
  cap_well: linearCapacitor,
  silicide_block: silicideBlock,
  poly_cap1: polyCapacitor,
  thick_active: thickActive,
  hi_res: (p) => resistor(p, 27, "hi_res", "poly2"),
  cap_top_metal: metalCapacitor,
  deep_nwell: deepWell,
};

export const optionClips = (p: Pen): Clip[] =>
  Object.entries(SECTIONS).flatMap(([layer, clips]) =>
    offers(p.variant, layer) ? clips(p).flat() : [],
  );
