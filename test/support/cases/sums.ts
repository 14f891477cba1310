import { draw } from "../draw.js";
import { A, B, M, TOP, VIA, tap, transistor } from "./parts.js";
import { box, casesOf, fails, limit, passes, polygon, ring, turned } from "./shapes.js";
import type { WholeCase } from "./whole.js";

const plate = box(A, 0, 0, 400, 400);

export const sums = [
  ...casesOf(
    "min-share",
    limit("two pieces", (p) => [plate, box(B, 0, 0, 50, 400), box(B, 200, 0, 250, 400 - p)]),
    limit("a piece that sticks out", (p) => [plate, box(B, -300, -100, 100 - p, 500)]),
    fails("nothing on it", plate),
    fails("a covered neighbour", plate, box(A, 401, 0, 800, 400), box(B, 401, 0, 800, 400)),
    limit("a diamond", (p) => turned([plate, box(B, 0, 0, 100 - p, 400)])),
  ),
  ...casesOf(
    "max-share",
    limit("pieces that overlap", (p) => [
      plate,
      box(B, 0, 0, 80, 400),
      box(B, 20, 0, 100 + p, 400),
    ]),
    passes("in a hole", ...ring(A, 0, 0, 400, 400, 20), box(B, 0, 0, 400, 400)),
  ),
  ...casesOf(
    "min-sum",
    limit("two pieces", (p) => [plate, box(B, 0, 0, 100, 100), box(B, 200, 0, 300 - p, 100)]),
    limit("a triangle", (p) => [plate, polygon(B, 0, 0, 200, 0, 0, 200 - p)]),
    passes(
      "corners that touch",
      box(A, 0, 0, 100, 100),
      box(A, 100, 100, 200, 200),
      box(B, 0, 0, 200, 200),
    ),
    fails("nothing on it", plate),
  ),
  ...casesOf(
    "max-sum",
    limit("a line across", (p) => [plate, box(B, -300, 0, 700, 50 + p)]),
    passes("two polygons", plate, box(A, 401, 0, 800, 400), box(B, 0, 0, 800, 50)),
    // The frame has 19,600 under its part, and the island in it 10,000.
    passes(
      "an island in a frame",
      ...ring(A, 0, 0, 480, 480, 10),
      box(A, 100, 100, 200, 200),
      box(B, -10, -10, 490, 490),
    ),
  ),
];

/** A wire of 100 nm from the transistor's cut. */
const wire = (length: number, on = M) => box(on, 0, 300, length, 400);
const second = [box(A, 500, 0, 600, 400), box(B, 400, 100, 700, 200), tap(500, 300)];
const diode = (width: number) => [box([7, 0], 300, 300, 300 + width, 400), tap(300, 300)];
const via = (x: number) => box(VIA, x, 300, x + 40, 340);

export const antennas = [
  ...casesOf(
    "antenna-area",
    limit("a wire", (p) => [...transistor, wire(1000 + p)]),
    limit("two gates on a net", (p) => [...transistor, ...second, box(M, 0, 300, 1000 + p, 500)]),
    passes("no gate", wire(1500)),
    passes(
      "a jumper",
      ...transistor,
      wire(100),
      via(0),
      wire(300, TOP),
      via(200),
      box(M, 200, 300, 1500, 400),
    ),
  ),
  ...casesOf(
    "antenna-sides",
    limit("a wire", (p) => [...transistor, wire(900 + p)]),
    limit("a wire drawn in pieces", (p) => [
      ...transistor,
      wire(500),
      box(M, 400, 300, 900 + p, 400),
    ]),
    limit("a hole", (p) => [...transistor, ...ring(M, 100, 400, 300 + p, 500, 100)]),
    // The perimeter is 2 x (length + 141.4).
    limit("slanted ends", (p) => [
      ...transistor,
      polygon(M, -100, 300, 758 + p, 300, 858 + p, 400, 0, 400),
    ]),
  ),
  ...casesOf(
    "antenna-sum",
    limit("two layers", (p) => [...transistor, wire(400), via(0), wire(600 + p, TOP)]),
    limit("the lower layer alone", (p) => [...transistor, wire(1000 + p)]),
    // The first gate has a ratio of 4 on its own, and then shares the upper layer with the second.
    limit("a gate that joins later", (p) => [
      ...transistor,
      wire(400),
      via(0),
      ...second,
      box(M, 500, 300, 600, 400),
      via(500),
      wire(1200 + p, TOP),
    ]),
  ),
  ...casesOf(
    "antenna-weight",
    limit("a diode", (p) => [...transistor, ...diode(100), wire(1500 + p)]),
    limit("no diode", (p) => [...transistor, wire(500 + p)]),
    fails("a diode that is not connected", ...transistor, diode(100)[0]!, wire(501)),
  ),
  ...casesOf(
    "antenna-with",
    limit("the diode's area", (p) => [...transistor, ...diode(99 + p), wire(600)]),
    limit("the ratio", (p) => [...transistor, ...diode(100), wire(500 + p)]),
  ),
  ...casesOf(
    "antenna-without",
    limit("the diode's area", (p) => [...transistor, ...diode(100 - p), wire(600)]),
    limit("no diode", (p) => [...transistor, wire(500 + p)]),
  ),
];

const on = (layer: number) => [layer, 0] as const;
const SUMS = `layer a gds 1/0\nlayer b gds 2/0\nlayer frame gds 3/0\nlayer none gds 4/0
section "" in um {
  rule min.at "" density a >= 25%
  rule min.past "" density a >= 25.01%
  rule max.at "" density a <= 25%
  rule max.past "" density a <= 24.99%
  rule empty "" density none >= 1%
  rule sum.at "" area a == 30 in all
  rule sum.min "" area a >= 30.000001 in all
  rule sum.max "" area a <= 29.999999 in all
  rule sum.empty "" area none >= 1 in all
}`;

// Two placements of 5 x 3 um, of which one sticks out of the frame by a third.
const die = draw({
  block: {
    boxes: [
      [on(1), 0, 0, 5000, 2000],
      [on(1), 0, 1000, 5000, 3000],
    ],
  },
  top: {
    instances: [0, 8000].map((y) => ({ cell: "block", y })),
    boxes: [
      [on(3), 0, 0, 10_000, 10_000],
      [on(2), 0, 0, 1000, 12_000],
    ],
  },
});
const marking = (top: number, ...rules: string[]): WholeCase["fired"] =>
  Object.fromEntries(rules.map((rule) => [rule, [[0, 0, 10, top]]]));

const TEXTS = ["npn", "npn13", "NPN", "xnpn", "v[0]", "v0", "a{b,c}", "ab", "né"];
const squares = (...places: number[]) =>
  places.map((k): [number, number, number, number] => [2 * k, 0, 2 * k + 1, 1]);

/** Cases for sums over the whole layout, for turned cells and for texts. */
export const EDGE_WHOLE_CASES: WholeCase[] = [
  {
    name: "sums within a boundary",
    source: `${SUMS}\nboundary layer frame`,
    layout: die,
    fired: marking(10, "min.past", "max.past", "empty", "sum.min", "sum.max", "sum.empty"),
  },
  {
    name: "sums within the extent",
    source: SUMS,
    layout: die,
    fired: marking(12, "min.past", "max.past", "empty", "sum.min", "sum.max", "sum.empty"),
  },
  {
    name: "a wire whose arms are one cell, turned",
    source: `layer a gds 1/0\nlayer b gds 2/0\nlayer cut gds 3/0\nlayer m gds 4/0
      connect a, m by cut
      rule net.at "" antenna m to (a & b) <= 19
      rule net.past "" antenna m to (a & b) <= 18.9
      rule gate.at "" antenna area of m to (a & b) <= 19
      rule gate.past "" antenna area of m to (a & b) <= 18.9`,
    layout: draw({
      arm: { boxes: [[on(4), 0, 0, 1000, 100]] },
      top: {
        instances: [{ cell: "arm" }, { cell: "arm", angle: 90, mirror: true }],
        boxes: [1, 2, 3].map((layer) => [on(layer), 0, 0, 100, 100] as const),
      },
    }),
    fired: { "net.past": [[0, 0, 1, 1]], "gate.past": [[0, 0, 0.1, 0.1]] },
  },
  {
    name: "texts in any cell, and patterns",
    source: `layer a gds 1/0\nlayer b gds 2/0\nlayer c gds 3/0
      rule star "" forbid a labelled "npn*" on b
      rule whole "" forbid a labelled "npn" on b
      rule one "" forbid a labelled "??" on b
      rule brackets "" forbid a labelled "v[0]" on b
      rule braces "" forbid a labelled "a{b,c}" on b
      rule place "" forbid a labelled "p" on b
      rule none "" forbid a not labelled "*" on b`,
    layout: draw({
      lower: { texts: TEXTS.map((text, k) => [on(2), text, 2000 * k + 500, -500] as const) },
      top: {
        instances: [{ cell: "lower", mirror: true }],
        boxes: Array.from(
          { length: 12 },
          (_, k) => [on(1), 2000 * k, 0, 2000 * k + 1000, 1000] as const,
        ),
        polygons: [[on(1), [24_000, 0, 25_000, 0, 24_500, 1000]]],
        // On a corner, just outside, on another layer, and on a tip.
        texts: [
          [on(2), "p", 19_000, 1000],
          [on(2), "p", 21_001, 500],
          [on(3), "p", 22_500, 500],
          [on(2), "p", 24_500, 1000],
        ],
      },
    }),
    fired: {
      star: squares(0, 1),
      whole: squares(0),
      one: squares(5, 7, 8),
      brackets: squares(4),
      braces: squares(6),
      place: squares(9, 12),
      none: squares(10, 11),
    },
  },
];
