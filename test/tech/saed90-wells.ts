// Clips for tables 1 to 6, 17 and 18: wells, diffusion and implants.

import { box, polygon, type Gds } from "../support/cases/shapes.js";
import { polyResistor } from "./saed90-devices.js";
import {
  broken,
  clipsOf,
  edge,
  legal,
  space,
  width,
  type Drawn,
  around,
  channel,
  contact,
  doped,
  fillOf,
  moved,
  tap,
  tub,
  DIFF,
  DIFF_25,
  DNW,
  HVTIMP,
  LVTIMP,
  M1,
  NIMP,
  NWELL,
  PIMP,
  PO,
  RM1,
  RNW,
  SBLK,
  type Rect,
} from "./saed90-draw.js";

const wells = (gap: number) => [box(NWELL, -2000, 0, 0, 2000), box(NWELL, gap, 0, 3000, 2000)];
const tapped = (implant: Gds) => [tap(implant, -1000, 1000), tap(implant, 1660, 1000)];
const strap = box(M1, -1000, 1000, 1790, 1140);

const NWELL_CLIPS = [
  clipsOf("NWELL.W.1", width(NWELL, 650)),
  clipsOf(
    "NWELL.S.1",
    edge("strapped wells", (past) => [wells(650 - past), tapped(NIMP), strap]),
    edge("a notch", (past) => [wells(650 - past), box(NWELL, -2000, 2000, 3000, 3000)]),
  ),
  clipsOf(
    "NWELL.S.2",
    edge("wells without taps", (past) => wells(1200 - past)),
    broken("taps without a strap", [wells(1000), tapped(NIMP)]),
    broken("a strap between p+ diffusions", [
      wells(1000),
      strap,
      [-1000, 1660].map((x) => [doped(PIMP, [x - 50, 950, x + 180, 1180]), contact(x, 1000)]),
    ]),
    broken("wells joined by a poly resistor", [
      wells(1000),
      tapped(NIMP),
      moved(-630, 3000, polyResistor),
      [-1005, 1610].map((x) => box(M1, x, 950, x + 185, 3315)),
    ]),
    broken("a strap that is a metal resistor", [
      wells(1000),
      tapped(NIMP),
      strap,
      box(RM1, 0, 900, 500, 1240),
    ]),
    broken("a strapped well that is a resistor", [
      wells(1000),
      tapped(NIMP),
      strap,
      box(RNW, 2200, 0, 2600, 2000),
    ]),
    ...[false, true].map((isBlocked) => {
      const drawn = [
        [wells(1000), tapped(NIMP), doped(NIMP, [-1100, 3000, 1900, 3400])],
        [-1000, 1660].map((x) => [contact(x, 3135), box(M1, x - 5, 950, x + 135, 3315)]),
      ];
      return isBlocked
        ? broken("wells joined by a diffusion resistor", [drawn, box(SBLK, 0, 2760, 500, 3640)])
        : legal("wells joined by diffusion", drawn);
    }),
    legal(
      "a well whose tap is reached through the source that it butts",
      [wells(1000), strap, tap(NIMP, 1660, 1000), contact(-1000, 1000)],
      box(DIFF, -1400, 950, -800, 1180),
      [box(NIMP, -1440, 910, -1100, 1220), box(PIMP, -1100, 810, -660, 1320)],
    ),
    legal("a well on the deep n-well of a ring", tub(), box(NWELL, 1150, 2000, 3000, 4000)),
  ),
];

const square = (x: number): Rect => [x, 2000, x + 500, 2500];
const wideRing = [tub(), box(NWELL, -1500, 0, 3000, 6000), box(NWELL, 6000, 0, 9000, 6000)];

const DNW_CLIPS = [
  clipsOf(
    "DNW.W.1",
    edge("width", (past) => tub(3500 - past)),
  ),
  clipsOf(
    "DNW.S.1",
    edge("two tubs in one n-well", (past) => [
      moved(-6000, 0, tub()),
      moved(5000 - past, 0, tub()),
      box(NWELL, 0, -1500, 5000, 7500),
    ]),
  ),
  clipsOf(
    "DNW.S.2",
    edge("a lone well", (past) => [tub(), box(NWELL, 9500 - past, 0, 11_000, 2000)]),
    legal(
      "a well strapped to the ring",
      tub(),
      moved(7500, 0, box(NWELL, 1000, 0, 3000, 2000), tapped(NIMP), strap),
    ),
  ),
  clipsOf(
    "DNW.S.3",
    edge("outside the ring", (past) => [tub(), doped(NIMP, square(8000 - past))]),
    legal("a p-tap", tub(), doped(PIMP, square(7700))),
  ),
  clipsOf(
    "DNW.S.4",
    edge("in the ring", (past) => [wideRing, doped(PIMP, square(7000 - past))]),
    broken("across the edge", [wideRing, doped(PIMP, square(-250))]),
    legal("over the deep n-well", wideRing, doped(PIMP, square(1000))),
  ),
  clipsOf(
    "DNW.E.1",
    edge("to the ring", (past) => [tub(), doped(NIMP, square(1200 - past))]),
    edge("to an n-well inside", (past) => [wideRing, doped(NIMP, square(3700 - past))]),
  ),
  clipsOf(
    "DNW.E.2",
    edge("outward", (past) => tub(6000, 500, 1500 - past)),
    broken("no ring", box(DNW, 0, 0, 6000, 6000), "DNW.O.1"),
    broken("a ring with three sides", [box(DNW, 0, 0, 6000, 6000), threeSides()], "DNW.O.1"),
    legal("covered by n-well", box(DNW, 0, 0, 6000, 6000), box(NWELL, -1500, -1500, 7500, 7500)),
  ),
  clipsOf(
    "DNW.O.1",
    edge("inward", (past) => tub(6000, 500 - past)),
    broken("a ring that only abuts", tub(6000, 0)),
  ),
];

function threeSides() {
  return [-1500, 5500]
    .map((y) => box(NWELL, -1500, y, 7500, y + 2000))
    .concat(box(NWELL, -1500, 0, 500, 6000));
}

const nImplant = box(NIMP, -1000, -500, 1000, 1000);
const well = box(NWELL, -3000, 0, 0, 4000);
const pair = (gap: number) => [nImplant, box(DIFF, -300, 0, 0, 300), box(DIFF, gap, 0, 500, 300)];
const island = doped(NIMP, [0, 0, 500, 500]);

const DIFF_CLIPS = [
  clipsOf(
    "DIFF.W.1",
    edge("width", (past) => doped(NIMP, [0, 0, 120 - past, 500])),
    width(fillOf(DIFF), 120),
  ),
  clipsOf(
    "DIFF.S.1",
    edge("space", (past) => pair(140 - past)),
    edge("to fill", (past) => [island, box(fillOf(DIFF), 640 - past, 0, 1000, 500)]),
  ),
  clipsOf(
    "DIFF.S.2",
    edge("space", (past) => [pair(180 - past), box(DIFF_25, -600, -300, 800, 600)]),
  ),
  clipsOf(
    "DIFF.E.1",
    edge("p+ inside", (past) => [well, doped(PIMP, square(-740 + past))]),
    edge("n+ outside", (past) => [well, doped(NIMP, square(240 - past))]),
    broken("across the edge", [well, doped(NIMP, square(-250))], "DIFF.E.2"),
  ),
  clipsOf(
    "DIFF.E.2",
    edge("n+ inside", (past) => [well, doped(NIMP, square(-700 + past))]),
    edge("p+ outside", (past) => [well, doped(PIMP, square(200 - past))]),
  ),
  clipsOf(
    "DIFF.R.1",
    legal("implanted", island),
    broken("bare", box(DIFF, 0, 0, 500, 500)),
    broken("5 nm bare", [box(DIFF, 0, 0, 500, 500), box(NIMP, 5, -140, 640, 640)], "NIMP.E.1"),
  ),
  clipsOf("DIFF_25.W.1", width(DIFF_25, 660)),
  clipsOf("DIFF_25.S.1", space(DIFF_25, 660)),
  clipsOf(
    "DIFF_25.E.1",
    edge("one side", (past) => [island, box(DIFF_25, -300 + past, -300, 800, 800)]),
    broken("across the edge", [island, box(DIFF_25, 250, -300, 1000, 800)]),
  ),
  clipsOf(
    "DIFF_25.S.2",
    edge("beside", (past) => [island, box(DIFF_25, 800 - past, -300, 1600, 800)]),
    broken("abutting", [island, box(DIFF_25, 500, -300, 1600, 800)]),
  ),
];

/** The value that the tests give to PIMP.E.3 and NIMP.E.3. It is not the manual's. */
export const POLY_ENCLOSURE = "poly_enclosure=0.14um";

/** `own` is the implant of the transistors and `far` that of the taps, in one kind of well. */
function implantClips(ownId: string, own: Gds, farId: string, far: Gds, bulk: Drawn) {
  // A source right of x = 0, and a tap left of it.
  const butted = ({ depth = 300, high = 400, ownTop = 140, farTop = 40, farEnd = 0 }) => [
    bulk,
    box(DIFF, -depth, 0, 600, high),
    box(own, 0, -140, 740, high + ownTop),
    box(far, -400, -40, farEnd, Math.max(high, 200) + farTop),
  ];
  const source = [bulk, doped(own, [0, 0, 500, 500])];
  return [
    clipsOf(`${ownId}.W.1`, width(own, 240)),
    clipsOf(`${ownId}.S.1`, space(own, 240)),
    clipsOf(
      `${ownId}.E.1`,
      edge("alone", (past) => [bulk, doped(own, [0, 0, 500, 500], 140 - past)]),
      edge("beside a butted tap", (past) => butted({ ownTop: 140 - past })),
      broken("flush beside a butted tap", butted({ ownTop: 0 })),
      broken(
        "completed by the other implant",
        [bulk, box(DIFF, 0, 0, 500, 500), box(own, -140, -140, 600, 640)].concat(
          box(far, 600, -140, 900, 640),
        ),
        `${farId}.S.3`,
      ),
      legal(
        "a narrow tap on a wide source",
        [bulk, box(DIFF, 0, 0, 600, 1200), box(DIFF, -300, 450, 0, 750)],
        [box(own, 0, -140, 740, 1340), box(own, -140, -140, 0, 410), box(own, -140, 790, 0, 1340)],
        box(far, -340, 410, 0, 790),
      ),
      legal(
        "a tap in a corner of the source",
        [bulk, box(DIFF, 0, 0, 1000, 1000), box(far, -40, -40, 400, 400)],
        polygon(own, 400, -140, 1140, -140, 1140, 1140, -140, 1140, -140, 400, 400, 400),
      ),
    ),
    clipsOf(
      `${farId}.E.2`,
      edge("alone", (past) => [bulk, doped(far, [0, 0, 500, 500], 40 - past)]),
      edge("butted", (past) => butted({ farTop: 40 - past })),
    ),
    clipsOf(
      `${ownId}.E.3`,
      edge("past the gate", (past) => [bulk, shortImplant(own, past)], `${ownId}.E.1`),
      legal("poly that leaves the implant", bulk, channel(own), box(PO, 0, 0, 100, 2000)),
    ),
    clipsOf(
      `${farId}.S.2`,
      edge("over the line", (past) => butted({ farEnd: past })),
    ),
    clipsOf(
      `${farId}.S.3`,
      edge("beside", (past) => [source, box(far, 640 - past, 0, 1000, 500)]),
      broken("abutting, with no tap", [source, box(far, 500, 0, 1000, 500)]),
      edge("at the far end of a butted source", (past) => [
        butted({}),
        box(far, 740 - past, 0, 1100, 400),
      ]),
    ),
    clipsOf(
      `${farId}.O.1`,
      edge("a butted tap", (past) => butted({ depth: 140 - past })),
      edge("on the narrowest diffusion", (past) => butted({ depth: 140 - past, high: 120 })),
      edge("a tap that is deeper in part", (past) => [
        butted({ depth: 140 - past, high: 800 }),
        box(DIFF, -300, 0, 0, 300),
      ]),
    ),
  ];
}

function shortImplant(implant: Gds, past: number) {
  return [
    box(PO, 0, -180, 100, 580),
    box(DIFF, -160, 0, 260, 400),
    around(implant, [-160, 0, 260, 400], 140, 140 - past),
  ];
}

const thresholdClips = (id: string, on: Gds) => [
  clipsOf(`${id}.W.1`, width(on, 240)),
  clipsOf(`${id}.S.1`, space(on, 240)),
  clipsOf(
    `${id}.E.1`,
    edge("end", (past) => [channel(NIMP), box(on, -300 + past, -140, 400, 540)]),
    edge("side", (past) => [channel(NIMP), box(on, -300, -140 + past, 400, 540)]),
    broken("half a gate", [channel(NIMP), box(on, 50, -140, 400, 540)]),
    legal("half a tap", doped(PIMP, [0, 0, 500, 500]), box(on, 250, -140, 800, 640)),
    legal("beside a plain transistor", channel(NIMP), box(on, 400, 0, 800, 400)),
  ),
];

export const WELL_CLIPS = [
  ...NWELL_CLIPS,
  ...DNW_CLIPS,
  ...DIFF_CLIPS,
  ...implantClips("PIMP", PIMP, "NIMP", NIMP, box(NWELL, -2000, -2000, 3000, 3000)),
  ...implantClips("NIMP", NIMP, "PIMP", PIMP, []),
  ...thresholdClips("HVTIMP", HVTIMP),
  ...thresholdClips("LVTIMP", LVTIMP),
].flat();
