import { A, B, CUT, square } from "./parts.js";
import { box, casesOf, fails, limit, passes, polygon, ring, turned } from "./shapes.js";

const bend = [box(A, 0, 0, 300, 50), box(A, 0, 0, 50, 300)];
const kissing = [square, box(A, 100, 100, 200, 200)];
/** Cuts of 40 nm, 100 apart. The last column is `more` farther away. */
const cuts = (columns: number, rows: number, more = 0) =>
  Array.from({ length: columns * rows }, (_, k) => {
    const [x, y] = [k % columns, Math.floor(k / columns)];
    const [left, bottom] = [140 * x + (x === columns - 1 ? more : 0), 140 * y];
    return box(CUT, left, bottom, left + 40, bottom + 40);
  });
/** Two arms of `a` with a slot from x = 0 to `depth`, and a cut at the open end of the lower one. */
const hairpin = (depth: number) => [
  box(A, 0, 0, depth + 100, 100),
  box(A, depth, 0, depth + 100, 320),
  box(A, 0, 220, depth + 100, 320),
  box(CUT, 0, 0, 40, 100),
];

export const selections = [
  ...casesOf(
    "narrow",
    limit("a box", (p) => [box(A, 0, 0, 100 - p, 300)]),
    passes("a thin bend", ...bend),
    passes("corners that touch", box(A, 0, 0, 50, 50), box(A, 50, 50, 100, 100)),
  ),
  ...casesOf(
    "long",
    limit("a box", (p) => [box(A, 0, 0, 100, 300 + p)]),
    limit("a diamond", (p) => turned([box(A, 0, 0, 150, 150 + p)])),
  ),
  ...casesOf(
    "box",
    limit("the shorter side", (p) => [box(A, 0, 0, 100 - p, 200)]),
    limit("the longer side", (p) => [box(A, 0, 0, 200 - p, 150)]),
    passes("a thin bend", ...bend),
  ),
  ...casesOf(
    "rectangles",
    fails("a box in two pieces", square, box(A, 100, 0, 200, 100)),
    passes("a bend", ...bend),
    passes("corners that touch", ...kissing),
    passes("a diamond", ...turned([square])),
    passes("a frame", ...ring(A, 0, 0, 100, 100, 50)),
  ),
  ...casesOf(
    "squares",
    limit("a box in two pieces", (p) => [
      square,
      box(A, 100, 0, 200, 100),
      box(A, 0, 100, 200, 199 + p),
    ]),
    passes("a bend in a square box", ...bend),
    passes("a diamond", ...turned([square])),
    passes("a frame", ...ring(A, 0, 0, 100, 100, 50)),
  ),
  ...casesOf(
    "boxes",
    limit("in a bend", (p) => [...bend, box(B, 300 - p, 200, 400, 400)]),
    fails("beside corners that touch", ...kissing, box(B, 150, 0, 200, 50)),
    passes("between two polygons", square, box(A, 101, 100, 200, 200), box(B, 150, 0, 200, 50)),
  ),
  ...casesOf(
    "array",
    limit("the space", (p) => cuts(3, 3, 1 - p)),
    fails("a larger array", ...cuts(5, 4)),
    passes("two rows", ...cuts(6, 2)),
    passes("a missing middle", ...cuts(3, 3).filter((_, k) => k !== 4)),
    passes("a missing cut that every array would need", ...cuts(4, 4).filter((_, k) => k !== 5)),
    passes("a missing corner", ...cuts(3, 3).slice(1), box(CUT, 420, 140, 460, 180)),
  ),
  ...casesOf(
    "within",
    limit("straight on", (p) => [
      box(A, 0, 0, 600, 100),
      box(CUT, 0, 0, 40, 40),
      box(B, 290 - p, 0, 400, 100),
    ]),
    passes("across a slot", ...hairpin(400), box(B, 0, 220, 40, 320)),
    fails("around a short slot", ...hairpin(60), box(B, 0, 220, 40, 320)),
    limit("over a gap of a step", (p) => [
      square,
      box(CUT, 0, 0, 100, 100),
      box(A, 200 - p, 0, 300, 100),
      box(B, 200, 0, 300, 100),
    ]),
    passes("from outside", square, box(CUT, -40, 0, 0, 40), box(B, 0, 0, 100, 100)),
  ),
  ...casesOf(
    "right-corners",
    limit("a corner on the outline", (p) => [square, box(B, 100 - p, 50, 200, 200)]),
    fails("an inner corner", ...bend, box(B, 30, 30, 80, 80)),
    fails("a corner of a diamond", ...turned([square]), box(B, -20, -20, 20, 20)),
    passes("a seam", square, box(A, 100, 0, 200, 100), box(B, 80, 80, 120, 120)),
    passes(
      "a chamfer",
      polygon(A, 0, 0, 200, 0, 200, 150, 150, 200, 0, 200),
      box(B, 100, 100, 300, 300),
    ),
  ),
  ...casesOf(
    "inner-corners",
    limit("a step", (p) => [square, box(A, 100, 0, 200, 100 + p)]),
    fails("a hole", ...ring(A, 0, 0, 100, 100, 50)),
    limit("a dent", (p) => [polygon(A, 0, 0, 400, 0, 400, 100, 200, 100 - p, 0, 100)]),
  ),
  ...casesOf(
    "acute-corners",
    limit("a leaning side", (p) => [polygon(A, 0, 0, 400, 0, 400 + p, 400, 0, 400)]),
    passes(
      "an acute notch",
      polygon(A, 0, 0, 400, 0, 400, 400, 220, 400, 200, 100, 180, 400, 0, 400),
    ),
  ),
  ...casesOf(
    "obtuse-corners",
    limit("a leaning side", (p) => [polygon(A, 0, 0, 400, 0, 400 + p, 400, 0, 400)]),
    passes(
      "two tips in line that touch",
      polygon(A, 0, 0, -200, 0, -200, -200),
      box(A, 0, -200, 200, 0),
    ),
  ),
];

export const distances = [
  ...casesOf(
    "distance",
    limit("straight across", (p) => [square, box(B, 600 + p, 0, 700, 100)]),
    limit("between corners", (p) => [square, box(B, 400 + p, 500, 500, 600)]),
    fails("within a square growth", square, box(B, 500, 500, 600, 600)),
    limit("a corner and a diagonal", (p) => [
      square,
      polygon(B, 907 + p, 0, 907 + p, 907 + p, 0, 907 + p),
    ]),
    passes("touching", square, box(B, 100, 100, 200, 200)),
    passes("covered", square, box(B, -900, -900, 900, 900)),
    passes("only one end is near", box(A, -1200, 0, 100, 100), box(B, 600, 0, 700, 100)),
    fails("no target", square),
  ),
  ...casesOf(
    "distance-within",
    limit("straight on", (p) => [
      box(A, 0, 0, 900, 100),
      box(CUT, 0, 0, 40, 40),
      box(B, 540 + p, 0, 600, 100),
    ]),
    limit("between corners", (p) => [
      box(A, 0, 0, 900, 900),
      box(CUT, 0, 0, 40, 40),
      box(B, 340 + p, 440, 600, 600),
    ]),
    fails(
      "a target on another polygon",
      square,
      box(CUT, 0, 0, 40, 40),
      box(A, 200, 0, 300, 100),
      box(B, 200, 0, 300, 100),
    ),
    fails("a target off the layer", square, box(CUT, 0, 0, 40, 40), box(B, 100, 0, 200, 100)),
    fails("around a long slot", ...hairpin(600), box(B, 0, 220, 40, 320)),
    passes("around a short slot", ...hairpin(100), box(B, 0, 220, 40, 320)),
    passes("off the layer", box(CUT, 0, 0, 40, 40)),
  ),
  ...casesOf(
    "everywhere",
    limit("the far end", (p) => [box(A, 100, 0, 500 + p, 100), box(B, -100, 0, 0, 100)]),
    passes("the far corner", box(A, 100, 100, 300, 400), box(B, -100, -100, 0, 0)),
    fails("the far corner, some steps past", box(A, 100, 100, 303, 403), box(B, -100, -100, 0, 0)),
    limit("midway between two", (p) => [
      box(A, -500, 0, 500 + p, 100),
      box(B, -600, 0, -500, 100),
      box(B, 500 + p, 0, 600, 100),
    ]),
  ),
];
