// Cases that need a layout of their own: density, the extent, labels and layer numbers.

import type { Bbox, Result } from "../../../src/ir/result.js";
import type { Layout } from "../../../src/layout/model.js";
import { draw } from "../draw.js";

export interface WholeCase {
  name: string;
  source: string;
  layout: Layout;
  /** The rules that fire: each with the exact markers in microns, or `true` for any. */
  fired: Record<string, Bbox[] | true>;
  unchecked?: string[];
}

const on = (layer: number, datatype = 0) => [layer, datatype] as const;
const layers = (...names: string[]) =>
  names.map((name, i) => `layer ${name} gds ${i + 1}/0`).join("\n");

const DENSITY = `${layers("frame", "half", "less", "more", "end", "fill", "pad", "slant")}
boundary layer frame
section "" in um {
  rule min.at "" density half >= 50% in 10
  rule min.past "" density less >= 50% in 10
  rule max.at "" density half <= 50% in 10
  rule max.past "" density more <= 50% in 10
  rule last "" density end <= 19% in 10
  rule last.at "" density end <= 20% in 10
  rule step "" density more <= 50% in 10 step 8
  rule fill.without "" density fill >= 50% in 10
  rule fill.with "" density (less + fill) >= 50% in 10
  rule pad.counted "" density (half + pad) <= 50% in 10
  rule pad.excluded "" density (half + pad) <= 50% in 10 excluding pad
  rule pad.window "" density half >= 50% in 10 excluding pad
  rule slant.at "" density slant <= 50% in 10
  rule slant.past "" density slant <= 49.99% in 10
  rule large "" density half >= 99% in 10.002
}`;

// The boundary is 22 x 10 um from (1, 1), so windows start at x = 1, 6, 11 and, moved back, 13.
const WINDOWS = [1, 6, 11, 13].map((x): Bbox => [x, 1, x + 10, 11]);

const density: WholeCase = {
  name: "density windows on a boundary layer",
  source: DENSITY,
  layout: draw({
    strip: { boxes: [[on(2), 0, 0, 12_000, 5000]] },
    top: {
      instances: [1000, 11_000].map((x) => ({ cell: "strip", x, y: 1000 })),
      boxes: [
        [on(1), 1000, 1000, 23_000, 11_000],
        [on(3), 1001, 1000, 23_000, 6000],
        [on(4), -5000, 1000, 30_000, 6000],
        [on(4), 17_000, 6000, 17_001, 6001],
        [on(5), 21_000, 1000, 29_000, 11_000],
        [on(6), 1000, 9000, 1001, 14_000],
        [on(6), 1001, 8000, 1002, 11_000],
        [on(7), 1000, 1000, 3000, 11_000],
      ],
      polygons: [[on(8), [1000, 1000, 11_000, 1000, 1000, 11_000]]],
    },
  }),
  fired: {
    "min.past": [WINDOWS[0]!],
    "max.past": WINDOWS.slice(2),
    last: [WINDOWS[3]!],
    step: [[9, 1, 19, 11], WINDOWS[3]!],
    "fill.without": WINDOWS,
    "pad.counted": [WINDOWS[0]!],
    "slant.past": [WINDOWS[0]!],
  },
  unchecked: ["large"],
};

const extent: WholeCase = {
  name: "the extent, which unknown layers and texts do not widen",
  source: `${layers("frame", "a", "b")}
    boundary layer frame
    rule density "" density a >= 50% in 10um
    rule all "" forbid extent - (extent of a)
    rule one "" forbid (extent of a) - a
    rule none "" forbid extent of frame`,
  layout: draw({
    top: {
      boxes: [
        [on(2), 0, 0, 4000, 10_000],
        [on(2), 9000, 0, 10_000, 10_000],
        [on(3), 11_000, 0, 12_000, 1000],
        [on(99), -50_000, -50_000, 50_000, 50_000],
      ],
      texts: [[on(2), "far", 90_000, 90_000]],
    },
  }),
  fired: { density: [[2, 0, 12, 10]], all: [[10, 0, 12, 10]], one: [[4, 0, 9, 10]] },
};

/** Two wells that are 100 nm apart, each with a cut and metal, and a text on each metal. */
const wellPair = (x: number) =>
  [0, 500].flatMap((dx) =>
    [1, 2, 3].map((layer) => [on(layer), x + dx, 0, x + dx + 400, 400] as const),
  );
const textPair = (x: number, left: string, right: string, layer = 4) =>
  [left, right].map((text, i) => [on(layer), text, x + 200 + 500 * i, 200] as const);

const labelled = draw({
  lower: { boxes: wellPair(0), texts: textPair(0, "vdd", "vdd") },
  plain: { boxes: wellPair(0) },
  top: {
    boxes: [0, 5000, 10_000, 30_000].flatMap(wellPair),
    texts: [
      ...textPair(0, "vdd", "vdd"),
      ...textPair(5000, "vdd", "vpp"),
      ...textPair(10_000, "vdd", "vdd", 3),
      ...textPair(30_000, "", ""),
      ...textPair(20_000, "v[0]*", "v[0]*"),
    ],
    instances: [
      { cell: "lower", x: 15_000 },
      { cell: "plain", x: 20_000 },
      { cell: "plain", x: 25_000 },
    ],
  },
});
const LABELS = `${layers("well", "cut", "m", "pin")}
  connect well, m by cut
  label m with pin
  rule nets "" space well >= 300nm between nets`;
const gaps = (...xs: number[]) => xs.map((x): Bbox => [x + 0.4, 0, x + 0.5, 0.4]);

const LIMITS = `${layers("a")}
  rule width "" width a >= 175nm
  rule wide "" width a <= 175nm`;

export const WHOLE_CASES: WholeCase[] = [
  density,
  extent,
  {
    name: "labels that join nothing unless the source says so",
    source: LABELS,
    layout: labelled,
    fired: { nets: gaps(0, 5, 10, 15, 20, 25, 30) },
  },
  {
    name: "equal labels of the top cell, on the named layer",
    source: `${LABELS}\njoin labels`,
    layout: labelled,
    fired: { nets: gaps(5, 10, 15, 25, 30) },
  },
  {
    name: "a layout unit too coarse for the rule values",
    source: LIMITS,
    layout: draw(
      {
        top: {
          boxes: [
            [on(1), 0, 0, 17, 100],
            [on(1), 100, 0, 118, 100],
          ],
        },
      },
      100,
    ),
    fired: { width: [[0, 0, 0.17, 1]], wide: [[1, 0, 1.18, 1]] },
  },
  {
    name: "a layout unit finer than the rule values",
    source: LIMITS,
    layout: draw(
      {
        top: {
          boxes: [1749, 1750, 1751].map((w, i) => [on(1), i * 1e4, 0, i * 1e4 + w, 1e4] as const),
        },
      },
      10_000,
    ),
    fired: { width: [[0, 0, 0.1749, 1]], wide: [[2, 0, 2.1751, 1]] },
  },
  {
    name: "magnified and turned instances",
    source: `${layers("a")}
      rule size "" size a == 100nm x 100nm
      rule angle "" angle a in steps of 90`,
    layout: draw({
      cut: { boxes: [[on(1), -50, -50, 50, 50]] },
      small: { boxes: [[on(1), -25, -25, 25, 25]] },
      top: {
        instances: [
          { cell: "cut" },
          { cell: "cut", x: 1000, magnification: 2 },
          { cell: "small", x: 2000, magnification: 2 },
          { cell: "cut", x: 3000, angle: 45 },
        ],
      },
    }),
    fired: {
      size: [
        [0.9, -0.1, 1.1, 0.1],
        [2.929, -0.071, 3.071, 0.071],
      ],
      angle: true,
    },
  },
  {
    name: "synonyms and datatypes",
    source: `layer a gds 1 also 7/2\nlayer b gds 7/3\nrule a "" forbid a\nrule b "" forbid b`,
    layout: draw({
      top: {
        boxes: [on(1), on(1, 9), on(7, 2), on(7, 3), on(7)].map(
          (layer, i) => [layer, i * 2000, 0, i * 2000 + 1000, 1000] as const,
        ),
      },
    }),
    fired: { a: [0, 2, 4].map((x) => [x, 0, x + 1, 1]), b: [[6, 0, 7, 1]] },
  },
];

/** A result in the form of a case's expectation. */
export function outcomeOf({ violations, unchecked }: Result, expected: WholeCase) {
  const fired: WholeCase["fired"] = {};
  for (const rule of new Set(violations.map((violation) => violation.rule))) {
    const boxes = violations.filter((violation) => violation.rule === rule).map(({ bbox }) => bbox);
    fired[rule] = expected.fired[rule] === true || boxes.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  }
  return { fired, unchecked: unchecked.map(({ rule }) => rule) };
}
