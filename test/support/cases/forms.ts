import { A, B, square } from "./parts.js";
import { box, casesOf, fails, limit, passes, polygon, ring } from "./shapes.js";

export const forms = [
  ...casesOf(
    "area",
    limit("a box", (p) => [box(A, 0, 0, 100, 200 - p)]),
    limit("overlapping pieces", (p) => [box(A, 0, 0, 100, 150), box(A, 0, 50, 100, 200 - p)]),
    limit("a triangle", (p) => [polygon(A, 0, 0, 200, 0, 0, 200 - p)]),
  ),
  ...casesOf(
    "max-area",
    limit("a box", (p) => [box(A, 0, 0, 100, 200 + p)]),
  ),
  ...casesOf(
    "hole-area",
    limit("a hole", (p) => ring(A, 0, 0, 100, 200 - p, 100)),
    limit("a hole with an island", (p) => [
      ...ring(A, 0, 0, 150, 200, 100),
      box(A, 20, 20, 120, 120 + p),
    ]),
    passes("a notch", ...ring(A, 0, 0, 50, 50, 100).slice(1)),
  ),
  ...casesOf(
    "size",
    limit("too small", (p) => [box(A, 0, 0, 100, 100 - p)]),
    limit("too large", (p) => [box(A, 0, 0, 100 + p, 100)]),
    passes("two halves", box(A, 0, 0, 50, 100), box(A, 50, 0, 100, 100)),
    passes("drawn twice", square, square),
    fails("two abutting cuts", square, box(A, 100, 0, 200, 100)),
    fails("two cuts that touch at a corner", square, box(A, 100, 100, 200, 200)),
    fails("a bar of the same area", box(A, 0, 0, 50, 200)),
    fails("an L of the same bounds", box(A, 0, 0, 50, 100), box(A, 0, 0, 100, 50)),
    fails("a frame of the same bounds", ...ring(A, 40, 40, 60, 60, 40)),
    fails("a diamond of the same bounds", polygon(A, 50, 0, 100, 50, 50, 100, 0, 50)),
    fails("a turned square of the same side", polygon(A, 0, 0, 80, 60, 20, 140, -60, 80)),
  ),
  ...casesOf(
    "oblong",
    limit("the long side", (p) => [box(A, 0, 0, 200 + p, 100)]),
    fails("a square", square),
  ),
  ...casesOf(
    "grid",
    limit("one edge", (p) => [box(A, -50, -50, 100 + p, 100)]),
    limit("the corners of a hole", (p) => [
      box(A, -100, -100, 0, 200),
      box(A, 100 + p, -100, 200, 200),
      box(A, 0, -100, 150, 0),
      box(A, 0, 100, 150, 200),
    ]),
    passes("an off-grid cut line", box(A, 0, 0, 33, 100), box(A, 33, 0, 100, 100)),
    passes("a slanted edge", polygon(A, 0, 0, 150, 0, 0, 100)),
  ),
  ...casesOf(
    "manhattan",
    limit("one skewed edge", (p) => [polygon(A, 0, 0, 900, 0, 900, 100 + p, 0, 100)]),
    fails("a chamfer", polygon(A, 0, 0, 100, 0, 100, 99, 99, 100, 0, 100)),
    passes(
      "a box cut along its diagonal",
      polygon(A, 0, 0, 90, 0, 0, 90),
      polygon(A, 90, 0, 90, 90, 0, 90),
    ),
  ),
  ...casesOf(
    "octilinear",
    limit("one skewed diagonal", (p) => [polygon(A, 0, 0, 900 + p, 0, 0, 900)]),
  ),
  ...casesOf(
    "rectangle",
    limit("a bump", (p) => [box(A, 0, 0, 300, 100), box(A, 100, 0, 200, 100 + p)]),
    fails("a 45-degree bend", polygon(A, 0, 0, 100, 0, 100, 200, 200, 300, 130, 370, 0, 240)),
  ),
];

export const derived = [
  ...casesOf(
    "and",
    limit("abutting", (p) => [square, box(B, 100 - p, 0, 200, 100)]),
  ),
  ...casesOf(
    "or",
    limit("two halves", (p) => [box(A, 0, 0, 60, 200), box(B, 40, 0, 100 - p, 200)]),
  ),
  ...casesOf(
    "not",
    limit("a flush cover", (p) => [square, box(B, p, 0, 200, 100)]),
  ),
  ...casesOf(
    "xor",
    limit("b larger", (p) => [square, box(B, 0, 0, 100 + p, 100)]),
    fails("a larger", square, box(B, 0, 0, 99, 100)),
  ),
  ...casesOf(
    "grown",
    limit("square corners", (p) => [square, box(B, 200 - p, 199, 300, 300)]),
  ),
  ...casesOf(
    "shrunk",
    limit("a line in two pieces", (p) => [box(A, 0, 0, 100, 600), box(A, 100, 0, 200 + p, 600)]),
  ),
  ...casesOf(
    "holes",
    limit("the rim", (p) => [...ring(A, 0, 0, 100, 100, 100), box(B, -100, 0, p, 100)]),
    passes("an open frame", ...ring(A, 0, 0, 100, 100, 100).slice(1), box(B, 0, 0, 100, 100)),
  ),
  ...casesOf(
    "interacting",
    limit("a gap of one step", (p) => [square, box(B, 101 - p, 0, 200, 100)]),
    fails("a corner", square, box(B, 100, 100, 200, 200)),
    passes("an island in a hole", square, ...ring(B, -9, -9, 109, 109, 50)),
  ),
  ...casesOf(
    "count",
    fails("two", square, box(B, -50, 0, 10, 100), box(B, 100, 0, 200, 100)),
    passes("one in two pieces", square, box(B, -50, 0, 50, 100), box(B, 50, 0, 200, 100)),
    passes("one that touches twice", square, ...ring(B, 0, -100, 100, 200, 50)),
    passes(
      "three",
      square,
      box(B, -50, 0, 10, 100),
      box(B, 40, 0, 60, 9),
      box(B, 100, 0, 200, 100),
    ),
  ),
  ...casesOf(
    "few",
    fails("none", square),
    fails("one", square, box(B, -50, 0, 10, 100)),
    passes("two", square, box(B, -50, 0, 10, 100), box(B, 100, 0, 200, 100)),
  ),
  ...casesOf(
    "inside",
    limit("a cover in two pieces", (p) => [
      square,
      box(B, 0, 0, 50, 100),
      box(B, 50, 0, 99 + p, 100),
    ]),
    passes(
      "a polygon with a piece outside",
      square,
      box(A, 100, 0, 300, 100),
      box(B, -9, -9, 200, 109),
    ),
  ),
  ...casesOf(
    "outside",
    limit("abutting", (p) => [square, box(B, 99 + p, 0, 200, 100)]),
    passes(
      "a polygon with a piece inside",
      square,
      box(A, 100, 0, 300, 100),
      box(B, 250, 0, 400, 100),
    ),
  ),
  ...casesOf(
    "by-area",
    limit("two pieces", (p) => [square, box(A, 100, 0, 200 + p, 100), box(B, 0, 0, 9, 9)]),
  ),
];
