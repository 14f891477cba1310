// Legal devices, as tight as the manual allows, so that rules which contradict each other show.

import { offers } from "./manuals-scmos.js";
import {
  type Box,
  cut,
  doped,
  grown,
  metal,
  METAL_SECTION,
  type Pen,
  ring,
  square,
  via,
  VIA_SECTION,
  wired,
} from "./scmos-pen.js";

/** The channel width: two cuts in any family, and no less than any process recommends. */
const W = 11;

const onGrid = (value: number) => Math.ceil(2 * value) / 2;

/** A gate from x = 0 to `length`, with a row of two cuts on each side. The active comes first. */
function transistor(p: Pen, y: number, length = 2): Box[] {
  const [low, cap] = [y + p.rim, p.at("3.3")];
  const high = low + 2 + p.at("6.3");
  return [
    ["active", -4 - p.rim, y, length + 4 + p.rim, y + W],
    ["poly", 0, y - cap, length, y + W + cap],
    ...[-4, length + 2].flatMap((x): Box[] => [
      cut(x, low),
      cut(x, high),
      ["metal1", x - 1, low - 1, x + 3, high + 3],
    ]),
  ];
}

function inverter(p: Pen, butted: boolean): Box[] {
  const { rim } = p;
  const y = p.at("2.3");
  const [left, right] = [-4 - rim, 6 + rim];
  const tapCut = butted ? -6 - Math.max(p.at("6.3"), 2 * p.at("4.3")) : left - 6 - rim;
  const line = butted ? -4 - p.at("4.3") : left - 2;
  const half = (own: "nselect" | "pselect", other: typeof own): Box[] => [
    ...transistor(p, y),
    ["active", tapCut - rim, y, butted ? left : left - 4, y + W],
    [own, line, y - 2, right + 2, y + W + 2],
    [other, tapCut - rim - 2, y - 2, line, y + W + 2],
    cut(tapCut, y + rim),
    ["metal1", tapCut - 1, y + rim - 1, -1, y + rim + 3],
    ["poly", 0, 0, 2, y],
    ["metal1", 3, 0, 7, y + rim],
  ];
  return [
    ["nwell", tapCut - rim - (butted ? y : 3), 0, right + y, 2 * y + W],
    ...half("pselect", "nselect"),
    ...half("nselect", "pselect").map(([on, x1, y1, x2, y2]): Box => [on, x1, -y2, x2, -y1]),
    ["poly", left, -1 - rim, 0, 1 + rim],
    ...wired(-4, -1),
  ];
}

function poly2Capacitor(p: Pen): Box[] {
  const side = Math.max(p.at("11.1"), 8);
  const top = square("poly2", 0, 0, side);
  const x = side + p.at("11.5");
  return [
    top,
    grown(top, p.at("11.3"), "poly"),
    ["poly", 0, 0, x + 2 + p.rim, side],
    ...wired(x, 3),
    cut(3, 3),
    ["metal1", -20, 2, 6, 6],
  ];
}

const poly2Transistor = (p: Pen): Box[] => [
  ...doped("n", -5 - p.rim, 0, 7 + p.rim, W),
  ["poly2", 0, -2, 2, W + 1],
  square("poly2", -2, W + 1, 6),
  ...wired(0, W + 3),
  ...wired(-5, 4),
  ...wired(5, 4),
];

/** The plate starts at `left`: inside the active, or past its end. */
function linearCapacitor(p: Pen, left: number, bottom: number): Box[] {
  const [active, select] = doped("n", 0, 0, 21 + p.rim, 12) as [Box, Box];
  return [
    active,
    select,
    grown(active, p.at("17.4"), "cap_well"),
    ["poly", left, bottom, 13, 16 + p.rim],
    ...wired(7, 14),
    ...wired(19, 5),
  ];
}

const polyCapacitor = (): Box[] => [
  ["poly_cap1", -3, -3, 12, 9],
  square("poly", 0, 0, 6),
  cut(2, 2),
  ["metal1", -20, 1, 5, 5],
  cut(8, 2),
  ["metal1", 7, 1, 30, 5],
];

/** A body 5 wide under the cover, and from the cover's edge on, heads with `rim` around a cut. */
function resistor(film: "poly" | "poly2", length: number, rim: number): Box[] {
  return [
    [film === "poly" ? "silicide_block" : "hi_res", 0, -2, length, 7],
    [film, 0, 0, length, 5],
    [film, -4 - rim, 1.5 - rim, 0, 3.5 + rim],
    [film, length, 1.5 - rim, length + 4 + rim, 3.5 + rim],
    ...wired(-4, 1.5),
    ...wired(length + 2, 1.5),
  ];
}

const serpentine = (p: Pen): Box[] => [
  ["silicide_block", 0, -2, 32, 19],
  ["poly", -4 - p.rim, 0, 30, 5],
  ["poly", 25, 0, 30, 17],
  ["poly", -4 - p.rim, 12, 30, 17],
  ...wired(-4, 1.5),
  ...wired(-4, 13.5),
];

const npn = (): Box[] => [
  ["nwell", -8, -8, 33, 16],
  ["pbase", -2, -2, 20, 10],
  square("nselect", 0, 0, 8),
  square("pselect", 12, 1, 6),
  ...doped("n", 24, 1, 30, 7),
  ...[3, 14, 26].flatMap((x) => wired(x, 3)),
];

function thickTransistor(p: Pen): Box[] {
  const boxes = transistor(p, 0, p.at("24.5"));
  return [...boxes, grown(boxes[0]!, 2, "nselect"), grown(boxes[0]!, p.at("24.3"), "thick_active")];
}

/** Via `level` with the least that its two metals allow around it. */
function landed(p: Pen, level: number, x: number, y: number): Box[] {
  const side = p.at(`${VIA_SECTION[level]}.1`);
  const hole = square(via(level), x, y, side);
  const pad = (n: number, rim: number) =>
    grown(hole, Math.max(rim, (p.at(`${METAL_SECTION[n]}.1`) - side) / 2), metal(n));
  return [
    hole,
    pad(level, p.at(`${VIA_SECTION[level]}.3`)),
    pad(level + 1, p.at(`${METAL_SECTION[level + 1]}.3`)),
  ];
}

/** The lower plate has a via of its own, and a thin lead with an ordinary via and neighbour. */
function metalCapacitor(p: Pen): Box[] {
  const level = p.variant.metals - 1;
  const [side, rim, hole] = [p.at("28.1"), p.at("28.3"), p.at(`${VIA_SECTION[level]}.1`)];
  const x = side + p.at("28.5");
  const beside = 3 + p.at(`${METAL_SECTION[level]}.2`);
  return [
    square("cap_top_metal", 0, 0, side),
    [metal(level), -rim, -rim, x + hole + 2, side + rim],
    ...landed(p, level, 3, 3),
    ...landed(p, level, 3, 3 + hole + p.at("28.10")),
    [metal(level + 1), 2, 2, 7, 5 + hole + p.at("28.10")],
    ...landed(p, level, x, 10),
    [metal(level), -40, 0, 0, 3],
    ...landed(p, level - 1, -42, 0),
    [metal(level), -30, beside, -20, beside + 3],
  ];
}

function isolatedWell(p: Pen): Box[] {
  const boxes = transistor(p, 0);
  const [, left, bottom, right, top] = boxes[0]!;
  const gap = Math.max(p.at("31.6"), p.at("2.3"));
  const hole: Box = ["pwell", left - 12, bottom - gap, right + gap, top + gap];
  return [
    ...boxes,
    grown(boxes[0]!, 2, "nselect"),
    ...doped("p", left - 9, 0, left - 4, 5),
    ...wired(left - 7.5, 1.5),
    grown(hole, p.at("31.4"), "deep_nwell"),
    ...ring(hole, p.at("31.4") + p.at("31.3"), "nwell"),
    ...doped("n", right + gap + 3, 0, right + gap + 8, 5),
    ...wired(right + gap + 4.5, 1.5),
  ];
}

/** From a tap to the top metal: straight up where the process allows, and else in steps. */
function viaStack(p: Pen): Box[] {
  const { rim } = p;
  const boxes = [...doped("p", -rim, -rim, 2 + rim, 2 + rim), ...wired(0, 0)];
  let x = p.has("8.5") ? 4 + rim : p.has("8.4") ? 4 : 0;
  for (let level = 1; level < p.variant.metals; level++) {
    if (level === 2 && p.has("14.4")) x += 4;
    boxes.push(...landed(p, level, x, 0));
  }
  return p.has("8.4") ? [...boxes, ["metal1", -1, -1, 6, 3]] : boxes;
}

/** Its lead drops a level at once. Other metal and a tap lie as close as they may. */
function bondPad(p: Pen): Box[] {
  const top = p.variant.metals;
  const half = onGrid(p.at("10.1") / 2);
  const opening = square("glass", -half, -half, 2 * half);
  const edge = half + onGrid(p.at("10.3"));
  const [far, near] = [edge + onGrid(p.at("10.4")), edge + onGrid(p.at("10.5"))];
  return [
    opening,
    grown(opening, edge - half, metal(top)),
    grown(opening, edge - half, "pads"),
    [metal(top), 0, -4, edge + 20, 6],
    ...landed(p, top - 1, edge + 14, 0),
    [metal(top - 1), edge + 14, -1, far + 10, 3],
    ["metal1", -far - 4, 0, -far, 20],
    ...doped("p", 0, near, 5, near + 5),
  ];
}

/** Every device that the variant can build, by name. */
export function devicesOf(p: Pen): [string, Box[]][] {
  const has = (layer: string) => offers(p.variant, layer);
  const devices: Record<string, Box[] | false> = {
    "inverter with separate taps": inverter(p, false),
    "inverter with butted taps": inverter(p, true),
    "poly2 capacitor": has("poly2") && poly2Capacitor(p),
    "poly2 transistor": p.variant.process === "ABN" && poly2Transistor(p),
    "linear capacitor, plate across the active": has("cap_well") && linearCapacitor(p, 3, -2),
    "linear capacitor, plate ending inside": has("cap_well") && linearCapacitor(p, 3, 3),
    "linear capacitor, plate over the end": has("cap_well") && linearCapacitor(p, -2, -2),
    "poly_cap1 capacitor": has("poly_cap1") && polyCapacitor(),
    "short silicide-block resistor": has("silicide_block") && resistor("poly", 4, 1.5),
    "silicide-block resistor with wide heads": has("silicide_block") && resistor("poly", 20, 4),
    "folded silicide-block resistor": has("silicide_block") && serpentine(p),
    "high-resistance resistor": has("hi_res") && has("poly2") && resistor("poly2", 20, 2),
    NPN: has("pbase") && npn(),
    "thick-oxide transistor": has("thick_active") && thickTransistor(p),
    "metal capacitor": has("cap_top_metal") && metalCapacitor(p),
    "isolated well": has("deep_nwell") && isolatedWell(p),
    "via stack": viaStack(p),
    "bond pad": bondPad(p),
  };
  return Object.entries(devices).filter((entry): entry is [string, Box[]] => entry[1] !== false);
}
