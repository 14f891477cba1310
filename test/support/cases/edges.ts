import { A, B, CUT, M, square } from "./parts.js";
import { box, casesOf, fails, limit, passes, polygon, ring, turned } from "./shapes.js";

/** Its left side lies on x = 0, and its tip is at (100, 100). */
const wedge = polygon(A, 0, 0, 100, 100, 0, 200);
/** A line of `a` up to x = 0, and a second line with its lower left corner at x, y. Both are 400 long. */
const beside = (on: typeof A, x: number, y = 0) => [
  box(A, -150, 0, 0, 400),
  box(on, x, y, x + 150, y + 400),
];

export const edgeLayers = [
  ...casesOf(
    "inside",
    limit("a side on the outline", (p) => [square, box(B, 100 - p, -100, 300, 200)]),
    passes("the same shape", square, box(B, 0, 0, 100, 100)),
    fails(
      "a side on the seam of two pieces",
      square,
      box(B, 50, 20, 100, 80),
      box(B, 100, 20, 150, 80),
    ),
    fails("deep inside", square, box(B, -200, -200, 300, 300)),
    passes("in a hole", square, ...ring(B, 0, 0, 100, 100, 100)),
    limit("a slanted side", (p) => turned([square, box(B, 100 - p, -100, 300, 200)])),
  ),
  ...casesOf(
    "outside",
    limit("the same shape", (p) => [square, box(B, 0, 0, 100 - p, 100)]),
    fails("nothing else", square),
    limit("the same slanted shape", (p) => turned([square, box(B, 0, 0, 100 - p, 100)])),
  ),
  ...casesOf(
    "along",
    fails("abutting", square, box(B, 100, 0, 200, 100)),
    fails("flush inside", square, box(B, 50, 20, 100, 80)),
    limit("corners that touch", (p) => [square, box(B, 100, 100 - p, 200, 200)]),
    passes("crossing", square, box(B, 20, -50, 80, 150)),
    passes("a seam", square, box(B, 50, 20, 100, 80), box(B, 100, 20, 150, 80)),
    limit("slanted corners that touch", (p) => turned([square, box(B, 100, 100 - p, 200, 200)])),
  ),
  ...casesOf(
    "inside-or-along",
    limit("abutting", (p) => [square, box(B, 101 - p, 0, 200, 100)]),
    passes("a point is no edge", square, box(B, 100, 100, 200, 200)),
    passes("a tip on a side", wedge, box(B, 100, 0, 200, 200)),
    passes("the other layer deep inside", square, box(B, 20, 20, 80, 80)),
  ),
  ...casesOf(
    "not-inside",
    limit("a cover", (p) => [square, box(B, -1, -1, 101 - p, 101)]),
  ),
  ...casesOf(
    "not-along",
    limit("abutting", (p) => [square, box(B, 100 - p, -100, 300, 200)]),
  ),
  ...casesOf(
    "union",
    limit("edges that continue each other", (p) => [square, box(B, 100, 0, 300 + p, 50)]),
    limit("edges that overlap", (p) => [box(A, 0, 0, 200, 100), box(B, 100, 0, 300 + p, 50)]),
    passes("edges that meet head on", box(A, 0, 0, 200, 100), box(B, 200, -100, 400, 0)),
    passes("opposite edges that overlap", box(A, 0, 0, 300, 100), box(B, 100, -100, 400, 0)),
    fails("a long edge under opposite ones", box(A, 0, 0, 301, 100), box(B, 100, -100, 200, 0)),
    limit("diagonals", (p) => turned([square, box(B, 100, 0, 212 + p, 50)])),
  ),
  ...casesOf(
    "union-sides",
    fails("left of a shared edge", square, box(B, 100, 0, 200, 100), box(CUT, 92, 40, 98, 60)),
    fails("right of a shared edge", square, box(B, 100, 0, 200, 100), box(CUT, 102, 40, 108, 60)),
    passes("away from it", square, box(B, 100, 0, 200, 100), box(CUT, 110, 40, 120, 60)),
  ),
  ...casesOf(
    "touching",
    limit("a corner", (p) => [square, box(B, 101 - p, 100, 200, 200)]),
    limit("a tip", (p) => [wedge, box(B, 101 - p, 0, 200, 200)]),
    limit("a corner on a slant", (p) => [wedge, box(B, 51 - p, 150, 200, 300)]),
    fails("covered", square, box(B, -100, -100, 200, 200)),
    passes("the other layer deep inside", square, box(B, 20, 20, 80, 80)),
  ),
  ...casesOf(
    "touching-edges",
    limit("a cover", (p) => [square, box(B, -100, -100, 101 - p, 200)]),
    fails("crossing", square, box(B, 20, -50, 80, 150)),
  ),
  ...casesOf(
    "by-edges",
    limit("abutting such an edge", (p) => [square, box(B, 101 - p, 0, 400, 100)]),
    passes("abutting another edge", square, box(B, -100, 100, 200, 200)),
  ),
  ...casesOf(
    "length",
    limit("a box", (p) => [box(A, 0, 0, 100 - p, 300)]),
    limit("a step", (p) => [box(A, 0, 0, 300, 100), box(A, 0, 100, 100, 200 - p)]),
    passes("an edge drawn in pieces", box(A, 0, 0, 50, 100), box(A, 50, 0, 100, 100)),
    passes("an edge that a tip touches", box(A, 100, 50, 300, 150), wedge),
    limit("a diagonal", (p) => turned([box(A, 0, 0, 71 - p, 200)])),
    limit("a slope of 3 in 4", (p) => [polygon(A, 0, 0, 300, 0, 300, 200, 240 + p, 280, 0, 280)]),
  ),
  ...casesOf(
    "diagonal",
    fails("a diagonal", wedge),
    passes("nearly a diagonal", polygon(A, 0, 0, 1000, 0, 0, 1001)),
    passes("a box", square),
  ),
  ...casesOf(
    "slanted",
    limit("a side", (p) => [polygon(A, 0, 0, 1000, 0, 1000, 100 + p, 0, 100)]),
  ),
  ...casesOf(
    "ends",
    limit("a line", (p) => [box(A, 0, 0, 100 - p, 400)]),
    passes("a step", box(A, 0, 0, 300, 150), box(A, 0, 150, 150, 200)),
    passes(
      "the bottom of a notch",
      polygon(A, 0, 0, 250, 0, 250, 300, 150, 300, 150, 100, 100, 100, 100, 300, 0, 300),
    ),
    passes("a chamfered end", polygon(A, 0, 0, 200, 0, 200, 250, 150, 300, 50, 300, 0, 250)),
    limit("a diagonal line", (p) => turned([box(A, 0, 0, 71 - p, 400)])),
  ),
  ...casesOf(
    "long-ends",
    limit("a stub", (p) => [box(A, 0, -200, 400, 0), box(A, 100, 0, 150, 199 + p)]),
    limit("a stub with one long side", (p) => [box(A, 0, -200, 400, 0), box(A, 0, 0, 50, 199 + p)]),
    limit("a diagonal stub", (p) =>
      turned([box(A, 0, -200, 400, 0), box(A, 100, 0, 150, 141 + p)]),
    ),
    fails(
      "a side that the tip of a notch touches",
      polygon(A, 0, 0, 50, 0, 50, 160, 0, 210),
      polygon(A, 50, 160, 50, 400, 25, 400, 25, 210),
    ),
  ),
  ...casesOf(
    "short-ends",
    limit("a stub wider than the length", (p) => [
      box(A, 0, -200, 400, 0),
      box(A, 0, 0, 80, 49 + p),
    ]),
    limit("a stub narrower than the length", (p) => [
      box(A, 0, -200, 400, 0),
      box(A, 0, 0, 30, 49 + p),
    ]),
  ),
  ...casesOf(
    "facing",
    limit("two lines", (p) => beside(B, 100 - p)),
    fails("abutting", ...beside(B, 0)),
    limit("two corners", (p) => beside(B, 50, 400 - p)),
    passes("corners that touch", ...beside(B, 0, 400)),
    passes(
      "an edge that is not parallel",
      box(A, -150, 0, 0, 400),
      polygon(B, 20, 0, 200, 0, 200, 400, 21, 400),
    ),
    limit("diagonals", (p) => turned(beside(B, 71 - p))),
  ),
  ...casesOf(
    "facing-part",
    limit("a stretch", (p) => beside(B, 100, 200 - p)),
    passes("too far", ...beside(B, 101)),
    limit("two stretches in a row", (p) => [
      box(A, -150, 0, 0, 400),
      box(B, 20, 0, 40, 100),
      box(B, 60, 100, 80, 200 + p),
    ]),
    fails(
      "behind another",
      box(A, -150, 0, 0, 400),
      box(B, 20, 100, 40, 200),
      box(B, 60, 0, 80, 300),
    ),
  ),
  ...casesOf(
    "opposite",
    limit("a line", (p) => [box(A, 0, 0, 101 - p, 400)]),
    passes("a narrow space", ...beside(A, 50)),
    limit("a diagonal line", (p) => turned([box(A, 0, 0, 71 - p, 400)])),
  ),
  ...casesOf(
    "enclosed",
    limit("one side", (p) => [square, box(B, -100, -100, 200 - p, 200)]),
    fails("flush", square, box(B, -100, -100, 100, 200)),
    passes("no cover", square),
  ),
  ...casesOf(
    "gaps",
    limit("two lines", (p) => beside(A, 100 - p)),
    limit("two corners", (p) => beside(A, 50, 400 - p)),
    limit("a hole", (p) => ring(A, 0, 0, 100 - p, 300, 100)),
    limit("diagonals", (p) => turned(beside(A, 71 - p))),
  ),
  ...casesOf(
    "gap-area",
    limit("a stretch", (p) => beside(B, 100, 200 - p)),
    passes("too far", ...beside(B, 101)),
    passes("abutting", ...beside(B, 0)),
    limit("diagonals", (p) => turned(beside(B, 50, 200 - p))),
  ),
  ...casesOf(
    "outward",
    limit("straight ahead", (p) => [square, box(B, 200 - p, 0, 300, 100)]),
    limit("past a corner", (p) => [square, box(B, 100, 100 - p, 200, 200)]),
    passes("inside", square, box(B, 0, 0, 100, 100)),
    limit("ahead of a diagonal", (p) => turned([square, box(B, 171 - p, 20, 300, 80)])),
  ),
  ...casesOf(
    "inward",
    limit("in the middle", (p) => [box(A, 0, 0, 400, 400), box(B, 100 - p, 100, 300, 300)]),
    limit("beyond a thin line", (p) => [box(A, 0, 0, 40, 400), box(B, 100 - p, 100, 300, 300)]),
  ),
];

export const edgeChecks = [
  ...casesOf(
    "gate-length",
    limit("a gate", (p) => [box(A, 0, -100, 100 - p, 400), box(B, -200, 0, 300, 300)]),
    passes("a narrow channel", box(A, 0, -100, 100, 400), box(B, -200, 0, 300, 30)),
    passes(
      "a neck off the channel",
      box(A, 0, -100, 100, 400),
      box(A, 0, 400, 30, 600),
      box(B, -200, 0, 300, 300),
    ),
    limit("a diagonal gate", (p) =>
      turned([box(A, 0, -100, 71 - p, 400), box(B, -200, 0, 300, 300)]),
    ),
  ),
  ...casesOf(
    "edge-space",
    limit("two lines", (p) => beside(B, 100 - p)),
    limit("two corners", (p) => beside(B, 60 - p, 480)),
    fails("abutting", ...beside(B, 0)),
    fails("corners that touch", ...beside(B, 0, 400)),
    passes("one deep inside the other", square, box(B, -50, -50, 150, 150)),
    passes("crossing", box(A, -300, 0, 400, 100), box(B, 0, -300, 100, 400)),
    limit("diagonals", (p) => turned(beside(B, 71 - p))),
    limit("a tip", (p) => [wedge, box(B, 200 - p, 0, 400, 200)]),
  ),
  ...casesOf(
    "edge-enclosure",
    limit("one side", (p) => [square, box(B, -100, -100, 200 - p, 200)]),
    fails("flush", square, box(B, -100, -100, 100, 200)),
    passes("no cover", square),
    passes("edges that only continue each other", box(A, 0, 0, 200, 200), box(B, 200, 0, 400, 200)),
    passes(
      "diagonals that only continue each other",
      ...turned([box(A, 0, 0, 200, 200), box(B, 200, 0, 400, 200)]),
    ),
    limit("diagonals", (p) => turned([square, box(B, -100, -100, 171 - p, 200)])),
  ),
  ...casesOf(
    "line-end",
    limit("a cut near the end", (p) => [box(M, 0, 0, 600, 100), box(CUT, 60 - p, 10, 140, 90)]),
    limit("a line that is just wide", (p) => [
      box(M, 0, 0, 600, 200 - p),
      box(CUT, 10, 10, 90, 90),
    ]),
  ),
  ...casesOf(
    "run",
    limit("the space", (p) => beside(A, 100 - p)),
    limit("the run", (p) => beside(A, 50, 100 - p)),
    passes("a jog starts a new run", ...beside(A, 50, 200), box(A, 51, -200, 200, 200)),
    fails("a run drawn in pieces", ...beside(A, 50, 200), box(A, 50, -200, 200, 200)),
    limit("a slot", (p) => ring(A, 0, 0, 50, 300 + p, 100)),
    limit("the space of diagonals", (p) => turned(beside(A, 71 - p))),
    limit("the run of diagonals", (p) => turned(beside(A, 50, 188 - p))),
  ),
  ...casesOf(
    "wide-run",
    limit("the width", (p) => [box(A, -200 - p, 0, 0, 400), box(A, 50, 0, 100, 400)]),
    limit("the run", (p) => [box(A, -300, 0, 0, 400), box(A, 50, 101 - p, 100, 600)]),
    passes("a narrow tail", box(A, -300, 0, 0, 400), box(A, 0, 100, 600, 150)),
  ),
  ...casesOf(
    "across",
    limit("two corners", (p) => beside(B, 10, 400 - p)),
  ),
  ...casesOf(
    "max-enclosure",
    limit("one side", (p) => [square, box(B, -100, -100, 200 + p, 200)]),
    passes("flush", square, box(B, 0, 0, 100, 100)),
    fails("a line that leads away", square, box(B, -50, -50, 150, 150), box(B, 0, 40, 400, 60)),
    fails("no cover", square),
  ),
  ...casesOf(
    "exact-extension",
    limit("too far", (p) => [box(A, 0, -100, 100, 400 + p), box(B, -200, 0, 300, 300)]),
    limit("too short", (p) => [box(A, 0, -100, 100, 400 - p), box(B, -200, 0, 300, 300)]),
  ),
];
