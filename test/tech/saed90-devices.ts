// Legal devices, drawn at the manual's limits wherever the rules allow all of them at once.

import { box, type Gds, type Shape } from "../support/cases/shapes.js";
import {
  around,
  contact,
  cutAt,
  doped,
  flat,
  gate,
  moved,
  pad,
  tap,
  tub,
  BOUNDARY,
  DIFF,
  DIFF_25,
  HVTIMP,
  LVTIMP,
  M1,
  M9,
  NIMP,
  NWELL,
  fillOf,
  metal,
  PIMP,
  PO,
  RPOLY,
  SBLK,
  via,
  type Rect,
} from "./saed90-draw.js";

const activeOf = (length: number, width: number): Rect => [-290, 0, length + 290, width];

const transistor = (implant: Gds, length = 100, width = 400) => [
  gate(length, width),
  doped(implant, activeOf(length, width)),
  contact(-250, 50),
  contact(length + 120, 50),
];

/** The tap lies left of the source. Each implant ends on the line between them. */
const buttedTransistor = (implant: Gds, tapImplant: Gds) => [
  gate(100, 400),
  box(DIFF, -550, 0, 390, 400),
  box(implant, -310, -140, 530, 540),
  box(tapImplant, -590, -40, -310, 440),
  contact(-510, 50),
  contact(-250, 50),
  contact(220, 50),
  box(M1, -515, 0, -115, 230),
];

/** For an NMOS at the origin and a PMOS 1200 above it. */
const inverterWiring = [
  box(PO, 0, 0, 100, 1200),
  box(PO, -230, 695, 0, 905),
  contact(-180, 735),
  box(M1, 215, 0, 355, 1430),
];

const inverter = [
  transistor(NIMP),
  moved(0, 1200, transistor(PIMP)),
  inverterWiring,
  tap(PIMP, -250, -490),
  box(M1, -255, -540, -115, 230),
  tap(NIMP, -250, 1950),
  box(M1, -255, 1200, -115, 2130),
  box(NWELL, -530, 960, 630, 2320),
];

const buttedInverter = [
  buttedTransistor(NIMP, PIMP),
  moved(0, 1200, buttedTransistor(PIMP, NIMP)),
  inverterWiring,
  box(NWELL, -750, 960, 630, 1840),
];

const thick = (width: number) => [
  transistor(NIMP, 300, width),
  box(PO, 100, width, 200, width + 1000),
  around(DIFF_25, activeOf(300, width), 300),
];

const isolatedWell = [
  tub(),
  moved(1490, 1200, transistor(NIMP)),
  tap(PIMP, 3000, 740),
  tap(NIMP, -500, 3000),
];

export const polyResistor = [
  box(PO, -420, 0, 2420, 400),
  box(SBLK, 0, -240, 2000, 640),
  box(RPOLY, 0, 0, 2000, 400),
  contact(-370, 135),
  contact(2240, 135),
];

const threshold = (on: Gds) => [
  transistor(NIMP),
  around(on, activeOf(100, 400), 140),
  moved(0, 1200, transistor(PIMP), around(on, activeOf(100, 400), 140)),
  box(NWELL, -530, 960, 630, 1840),
];

/** From metal 1 to metal 9, about the origin. */
export const viaStack = [
  [1, 2, 3, 4, 5, 6, 7].map((n) => [
    around(via(n), cutAt(-70, -70, 140)),
    around(metal(n), cutAt(-70, -70, 140), 10, 50),
  ]),
  around(via(8), cutAt(-180, -180, 360)),
  around(metal(8), cutAt(-180, -180, 360), 80, 50),
  around(M9, cutAt(-180, -180, 360), 50, 80),
];

const padWithLeads = [
  pad(),
  box(M9, 62_000, 10_000, 75_000, 12_000),
  box(M9, 63_500, 10_000, 65_000, 30_000),
  box(M9, 20_000, 62_000, 40_000, 75_000),
  moved(75_000, 11_000, viaStack),
  box(M9, -6000, 0, -5000, 60_000),
];

/** Too small for the windows of DN.1, and clean under every other rule. */
export const DEVICES: Record<string, Shape[]> = {
  "an inverter with separate taps": flat(inverter),
  "an inverter with butted taps": flat(buttedInverter),
  "a thick-oxide transistor": flat(thick(400)),
  "a thick-oxide transistor that is longer than wide": flat(thick(230)),
  "a transistor in an isolated well": flat(isolatedWell),
  "a poly resistor": flat(polyResistor),
  "HVT transistors": flat(threshold(HVTIMP)),
  "LVT transistors": flat(threshold(LVTIMP)),
  "a via stack to metal 9": flat(viaStack),
  "a pad with leads": flat(padWithLeads),
};

const steps = (count: number, pitch: number) => Array.from({ length: count }, (_, k) => k * pitch);

/** 150 um square and clean under every rule: an inverter, a pad, and a quarter fill elsewhere. */
export const FILLED_BLOCK: Shape[] = flat([
  box(BOUNDARY, 0, 0, 150_000, 150_000),
  moved(100_000, 103_000, inverter),
  moved(5000, 5000, pad()),
  steps(9, 1).map((below) =>
    steps(25, 6000).map((y) => {
      const start = below === 8 && y < 70_000 ? 70_000 : 0;
      return box(fillOf(metal(below + 1)), start, y, 150_000, y + 1500);
    }),
  ),
]);
