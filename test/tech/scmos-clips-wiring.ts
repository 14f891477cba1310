// Clips for metals, vias, pads and antennas, and for the rules that hold for every layer.

import { LAYERS, type LayerName, offers, WIDE } from "./manuals-scmos.js";
import {
  type Box,
  type Clip,
  cut,
  fails,
  type Figure,
  grown,
  limit,
  metal,
  METAL_SECTION,
  passes,
  type Pen,
  sheetOn,
  square,
  via,
  VIA_SECTION,
} from "./scmos-pen.js";

/** The manual has none, so the decks under test are given this one. */
export const ANTENNA_RATIO = 50;

const levels = (count: number) => Array.from({ length: count }, (_, i) => i + 1);

function metals(p: Pen): Clip[][] {
  return levels(p.variant.metals).flatMap((level) => {
    const [on, section] = [metal(level), METAL_SECTION[level]];
    const [wide, space] = [`${section}.4`, p.at(`${section}.2`)];
    const beside = (width: number, d: number): Box[] => [
      [on, -width, 0, 0, 20],
      [on, d, 0, d + 6, 20],
    ];
    return [
      p.width(`${section}.1`, on),
      p.space(`${section}.2`, on),
      p.limit(wide, "a line beside a plate", (d) => beside(WIDE + 0.5, d)),
      p.space(wide, on, on, 20),
      p.passes(wide, "a line of exactly the threshold", ...beside(WIDE, space)),
      p.passes(
        wide,
        "beside a plate's tail",
        ...beside(6, space),
        [on, -20, -40, 0, -20],
        [on, -6, -20, 0, 0],
      ),
    ];
  });
}

function vias(p: Pen): Clip[][] {
  const each = levels(p.variant.metals - 1).flatMap((level) => {
    const [on, section] = [via(level), VIA_SECTION[level]];
    const hole = square(on, 0, 0, p.at(`${section}.1`));
    const above = `${METAL_SECTION[level + 1]}.3`;
    return [
      p.size(`${section}.1`, on),
      p.space(`${section}.2`, on, on, p.at(`${section}.1`)),
      p.around(`${section}.3`, hole, metal(level)),
      p.around(above, hole, metal(level + 1)),
      p.fails(`${section}.3`, "no metal below", hole, sheetOn(metal(level + 1))),
      p.fails(above, "no metal above", hole, sheetOn(metal(level))),
    ];
  });
  const via1 = square("via1", 0, 0, 2);
  return [
    ...each,
    p.fails("7.3", "no metal", cut(0, 0), sheetOn("active")),
    p.space("8.4", "via1", "contact", 2),
    p.fails("8.4", "stacked", via1, cut(0, 0)),
    ...(["poly", "active"] as const).flatMap((on) => [
      p.limit("8.5", `beside ${on}`, (d) => [via1, square(on, 2 + d, -3, 8)]),
      p.around("8.5", via1, on),
      p.fails("8.5", `across an edge of ${on}`, via1, square(on, 1, -3, 8)),
    ]),
    p.space("14.4", "via2", "via1", 2),
    p.fails("14.4", "stacked", via1, square("via2", 0, 0, 2)),
    p.passes("14.5", "stacked", cut(0, 0), square("via2", 0, 0, 2)),
  ];
}

function pads(p: Pen): Clip[][] {
  const top = p.variant.metals;
  const centred = (on: LayerName, side: number) => square(on, -side / 2, -side / 2, side);
  const opening = centred("glass", p.um(60));
  const [plate, mark] = [grown(opening, p.um(6), metal(top)), centred("pads", p.um(72))];
  const edge = p.um(36);
  const beside = (on: LayerName) => (d: number) => [opening, plate, square(on, edge + d, 0, 8)];
  const narrow = (d: number): Box => ["glass", 0, -p.um(30), d, p.um(30)];
  const lead: Box[] = [
    [metal(top), 0, 0, edge + 20, 8],
    [metal(top), edge + 12, 0, edge + 20, 40],
    square(via(top - 1), edge + 14, 34, 2),
    [metal(top - 1), edge + 4, 32, edge + 20, 38],
  ];
  const lower = (["active", "poly", "poly2"] as const).filter((on) => offers(p.variant, on));
  return [
    p.limit("10.1", "a marked opening", (d) => [narrow(d), mark]),
    p.passes("10.1", "a probe pad", narrow(p.um(20))),
    p.limit("10.2", "an unmarked opening", (d) => [narrow(d)]),
    p.around("10.3", opening, metal(top)),
    p.fails("10.3", "on the metal below", opening, grown(plate, 0, metal(top - 1))),
    ...levels(top).map((level) => p.limit("10.4", metal(level), beside(metal(level)))),
    ...[30, 10].flatMap((half) => {
      const small = centred("glass", 2 * Math.ceil(p.um(half)));
      const large = grown(small, Math.ceil(p.um(14)), metal(top));
      const past = (on: LayerName) => (d: number) => [small, large, square(on, large[3] + d, 0, 8)];
      const name = `a large plate under ${2 * half} um`;
      return [p.limit("10.4", name, past(metal(top))), p.limit("10.5", name, past("active"))];
    }),
    p.passes(
      "10.5",
      "under a wide lead",
      opening,
      plate,
      [metal(top), 0, 0, p.um(100), p.um(30)],
      square("active", p.um(80), 0, 8),
    ),
    p.passes("10.4", "the pad's own lead", opening, plate, ...lead),
    p.fails("10.4", "a line under the pad", opening, plate, square("metal1", 0, 0, 8)),
    ...lower.map((on) => p.limit("10.5", on, beside(on))),
    p.fails("10.5", "active under the pad", opening, plate, square("active", 0, 0, 8)),
    passes("pad.glass", "a mark over an opening", mark, opening),
    fails("pad.glass", "a mark alone", mark, plate),
    passes("pad.metal", "a pad", mark, opening, plate),
    fails("pad.metal", "no metal", mark, opening),
    limit("pad.mark", "size", p.um(70), (d) => [["pads", -edge, -edge, d - edge, edge]]),
    fails("pad.mark", "no rectangle", mark, ["pads", 0, 0, edge + 1, edge]),
  ];
}

/** A gate of 8 square lambda, and `ANTENNA_RATIO` times that on one layer. */
function antennas(p: Pen): Clip[][] {
  const gate: Box[] = [
    ["active", -4, 0, 6, 4],
    ["poly", 0, -2, 2, 8],
  ];
  const length = (8 * ANTENNA_RATIO) / 20;
  const plate = (on: LayerName, d: number): Box => [on, -9, 8, 11, 8 + d];
  const stackUnder = (level: number): Box[] => [
    square("poly", -1, 8, 4),
    cut(0, 9),
    ...levels(level - 1).flatMap((n) => [square(metal(n), -1, 8, 4), square(via(n), 0, 9, 2)]),
  ];
  return [
    // The gate's own line has the area of one lambda of the plate.
    limit("antenna.poly", "a plate", length - 1, (d) => [...gate, plate("poly", d)], 0.5),
    ...levels(p.variant.metals).map((level) => {
      const drawn = (d: number) => [...gate, ...stackUnder(level), plate(metal(level), d)];
      return limit(`antenna.${metal(level)}`, "a plate", length, drawn, 0.5);
    }),
  ];
}

function layers(p: Pen): Clip[][] {
  const masks = (Object.keys(LAYERS) as LayerName[]).filter((on) => !/pwell|pads|comm/.test(on));
  const diamond = (on: LayerName): Figure => [on, 0, 1, 1, 0, 2, 1, 1, 2];
  return masks.flatMap((on) => {
    if (!offers(p.variant, on)) {
      const rule = `layer.${on}`;
      return [
        passes(rule, "not drawn", square("pwell", 0, 0, 12)),
        fails(rule, "drawn", square(on, 0, 0, 12)),
      ];
    }
    const grid = limit(`grid.${on}`, "a corner", 0.5, (d) => [[on, d, 0, 12, 12]], -0.25);
    if (!/contact|via/.test(on)) return [grid];
    const rule = `angle.${on}`;
    return [grid, passes(rule, "upright", square(on, 0, 0, 2)), fails(rule, "turned", diamond(on))];
  });
}

export const wiringClips = (p: Pen): Clip[] =>
  [metals, vias, pads, antennas, layers].flatMap((section) => section(p).flat());
