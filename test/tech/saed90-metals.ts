// Clips for tables 7, 10 to 13, 15 and 16 with nine metals, and for the grid.

import { box, type Gds } from "../support/cases/shapes.js";
import { viaStack } from "./saed90-devices.js";
import {
  broken,
  clipsOf,
  edge,
  legal,
  space,
  width,
  type Clip,
  around,
  contact,
  cutAt,
  doped,
  fillOf,
  metal,
  moved,
  pad,
  via,
  CO,
  DIFF,
  DIFF_25,
  DNW,
  ESD_25,
  HVTIMP,
  LVTIMP,
  M9,
  NIMP,
  NWELL,
  PAD,
  PIMP,
  PO,
  SBLK,
  tub,
  type Drawn,
} from "./saed90-draw.js";

const METALS = [1, 2, 3, 4, 5, 6, 7, 8, 9];

function metalClips(n: number) {
  const on = metal(n);
  const min = n === 1 ? 140 : n === 9 ? 450 : 160;
  const beside = (wide: number, gap: number, other = on) => [
    box(on, -wide, 0, 0, 8000),
    box(other, gap, 0, gap + 500, 8000),
  ];
  return [
    clipsOf(`M${n}.W.1`, width(on, min), width(fillOf(on), min)),
    clipsOf(`M${n}.S.1`, space(on, min), space(on, min, min, fillOf(on))),
    clipsOf(
      `M${n}.S.2`,
      edge("space", (past) => beside(5005, 1500 - past)),
      edge("the width that counts", (past) => beside(5000 + past, 500)),
      broken("to fill", beside(6000, 1495, fillOf(on))),
      legal("beside a plate's tail", box(on, -6000, 0, 0, 6000), [
        box(on, 0, 0, 5000, 500),
        box(on, 1500, 1000, 5000, 1500),
      ]),
    ),
  ];
}

function viaClips(n: number) {
  const [side, gap, least, end] = n === 8 ? [360, 340, 50, 80] : [140, 160, 5, 50];
  const [on, cut, both] = [via(n), cutAt(0, 0, side), [metal(n), metal(n + 1)]];
  const plate = (layer: Gds) => box(layer, -500, -500, 1500, 1000);
  const eachMetal = <T>(clips: (own: Gds, rest: Drawn) => T[][]) =>
    both.flatMap((own, k) => clips(own, [around(on, cut), plate(both[1 - k]!)]));
  return [
    clipsOf(
      `VIA${n}.W.1`,
      edge("smaller", (past) => [both.map(plate), box(on, 0, 0, side - past, side)]),
      broken("5 nm larger", [both.map(plate), box(on, 0, 0, side + 5, side)]),
    ),
    clipsOf(
      `VIA${n}.S.1`,
      edge("space", (past) => [
        both.map(plate),
        [0, side + gap - past].map((x) => around(on, cutAt(x, 0, side))),
      ]),
    ),
    clipsOf(
      `VIA${n}.E.1`,
      ...eachMetal((own, rest) => [
        edge(`on ${own}`, (past) => [rest, box(own, past - least, -end, 600, side + end)]),
        broken(`without ${own}`, rest, `VIA${n}.E.2`),
      ]),
    ),
    clipsOf(
      `VIA${n}.E.2`,
      ...eachMetal((own, rest) => [
        edge(`on ${own}`, (past) => [rest, box(own, past - end, -least, 900, side + least + 20)]),
      ]),
    ),
  ];
}

export const METAL_CLIPS = [
  ...METALS.flatMap(metalClips),
  ...METALS.slice(0, -1).flatMap(viaClips),
].flat();

const line = (on: Gds, x: number) => box(on, x, 0, x + 1000, 30_000);

export const PAD_CLIPS = [
  clipsOf(
    "PAD.W.1",
    edge("width", (past) => pad(60_000 - past)),
  ),
  clipsOf(
    "PAD.E.1",
    edge("margin", (past) => pad(60_000, 2000 - past)),
    broken("no metal", box(PAD, 0, 0, 60_000, 60_000)),
  ),
  clipsOf(
    "PAD.S.1",
    edge("space", (past) => [pad(), moved(-70_000 + past, 0, pad())]),
  ),
  clipsOf(
    "PAD.S.2",
    edge("a line", (past) => [pad(), line(M9, 65_000 - past)]),
    edge("fill", (past) => [pad(), line(fillOf(M9), 65_000 - past)]),
    edge("a larger plate", (past) => [pad(60_000, 5000), line(M9, 68_000 - past)]),
    legal("a line beside a wide lead", pad(), box(M9, 0, 62_000, 20_000, 90_000), [
      box(M9, 21_500, 66_000, 22_500, 90_000),
    ]),
    legal(
      "a line joined through metal 8",
      [pad(), line(M9, 63_500), box(metal(8), 61_000, 4500, 64_500, 5500)],
      [61_500, 64_000].map((x) => moved(x, 5000, viaStack)),
    ),
    legal("lower metal", pad(), line(metal(8), 30_000), line(metal(8), 62_500)),
  ),
].flat();

/** Every mask, in a legal drawing that stays legal when only that mask moves by a few nanometres. */
const MASKS: [string, Gds, Drawn][] = [
  ...Object.entries({ NWELL, PIMP, NIMP, DIFF_25, ESD_25, SBLK, PO, HVTIMP, LVTIMP })
    .concat([
      ["DDMY", fillOf(DIFF)],
      ["PODMY", fillOf(PO)],
    ])
    .concat(METALS.map((n) => [`M${n}`, metal(n)]))
    .concat(METALS.map((n) => [`M${n}DMY`, fillOf(metal(n))]))
    .map(([name, on]): [string, Gds, Drawn] => [name, on, box(on, 0, 0, 1000, 1000)]),
  ...METALS.slice(0, -1).map((n): [string, Gds, Drawn] => [
    `VIA${n}`,
    via(n),
    [
      around(via(n), cutAt(0, 0, n === 8 ? 360 : 140)),
      [n, n + 1].map((m) => box(metal(m), -500, -500, 1000, 1000)),
    ],
  ]),
  ["DNW", DNW, tub(6000, 600, 1600)],
  ["DIFF", DIFF, doped(NIMP, [0, 0, 500, 500], 200)],
  ["CO", CO, [contact(0, 0), [PO, metal(1)].map((on) => around(on, cutAt(0, 0), 100))]],
  ["PAD", PAD, pad(60_000, 3000)],
];

export const GRID_CLIPS: Clip[] = MASKS.flatMap(([name, on, drawn]) => {
  const shifted = (dx: number) =>
    moved(0, 0, drawn).map((shape) => (`${shape.on}` === `${on}` ? moved(dx, 0, shape) : shape));
  return clipsOf(`grid.${name}`, legal("5 nm over", shifted(5)), broken("1 nm over", shifted(1)));
});

/** The side of the block, from the origin, that a density clip fills. */
export const BLOCK = 100_000;

/** Stripes that cover the same share of every window whose side is a multiple of 10 um. */
const stripes = (on: Gds, percent: number, extra = 0) =>
  Array.from({ length: 10 }, (_, k) =>
    box(on, 0, k * 10_000, BLOCK, k * 10_000 + percent * 100 + extra),
  );

function densityClips(n: number) {
  const on = metal(n);
  const [least, most] = n === 1 ? [10, 60] : n === 9 ? [15, 60] : [15, 70];
  const patch = (layer: Gds, past: number) => box(layer, 10_000, 30_000, 30_000, 48_000 + past);
  const padInBlock = moved(10_000, 10_000, pad());
  const local =
    n < 9
      ? [
          edge("a patch", (past) => patch(on, past)),
          broken("fill", patch(fillOf(on), 5)),
          broken("under a pad", [patch(on, 5), padInBlock]),
        ]
      : [
          edge("a plate", (past) => box(on, 0, 0, BLOCK, 90_000 + past)),
          broken("fill", box(fillOf(on), 0, 0, BLOCK, 90_005)),
          // 90% of what the pad's 64 x 64 um leave, and the pad, make 9409.6 um2.
          edge("around a pad", (past) => [box(on, 0, 0, BLOCK, 94_095 + past), padInBlock]),
        ];
  return [
    clipsOf(
      `M${n}.DN.1`,
      edge("least", (past) => stripes(on, least, -past)),
      edge("most", (past) => stripes(on, most, past)),
      edge("fill", (past) => [
        stripes(on, 5),
        moved(0, 500, stripes(fillOf(on), least - 5, -past)),
      ]),
    ),
    clipsOf(`M${n}.DN.2`, ...local),
  ];
}

/** Each is judged by its own rule alone, on the windows inside its block. */
export const DENSITY_CLIPS = METALS.flatMap(densityClips).flat();
