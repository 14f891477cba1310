// A rule for every check and derived layer of docs/checks.md, with the hard cases of its kind.

import { box, casesOf, fails, limit, passes, polygon, ring, turned } from "./shapes.js";

const [A, B, CUT, M, VIA, TOP] = [1, 2, 3, 4, 5, 6].map((layer) => [layer, 0] as const);

export const SOURCE = `
layer a gds 1/0
layer b gds 2/0
layer cut gds 3/0
layer m gds 4/0
layer via gds 5/0
layer top gds 6/0
connect a, m by cut
connect m, top by via

section "Checks" in nm {
  rule width "" width a >= 100
  rule max-width "" width a <= 301
  rule length "" length a <= 300
  rule space "" space a >= 100
  rule apart "" space a to b >= 100
  rule abutting "" space a to b >= 100 allow abutting
  rule crossing "" space a to b >= 100 allow crossing
  rule overlapping "" space a to b >= 100 allow overlap
  rule zero "" space a to b >= 0
  rule wide "" space (a wider 300) to a >= 200
  rule other "" space cut to other a >= 200
  rule other-net "" space a >= 300 between nets
  rule same-net "" space a >= 100 on one net
  rule two-layer-net "" space a to top >= 300 between nets
  rule enclosure "" enclosure a by b >= 100
  rule cover "" enclosure a by b >= 0
  rule opposite "" enclosure a by b >= 50 on opposite sides
  rule extension "" extension a past b >= 100
  rule overlap "" overlap a with b >= 100
  rule area "" area a >= 20000
  rule max-area "" area a <= 20000
  rule hole-area "" area holes of a >= 20000
  rule size "" size a == 100 x 100
  rule oblong "" size a == 100 x 200
  rule antenna-m "" antenna m to (a & b) <= 10
  rule antenna-top "" antenna top to (a & b) <= 2.5
  rule grid "" grid a on 50
  rule manhattan "" angle a in steps of 90
  rule octilinear "" angle a in steps of 45
  rule rectangle "" rectangle a
}
section "Derived layers" in nm {
  rule and "" forbid a & b
  rule or "" width (a + b) >= 100
  rule not "" forbid a - b
  rule xor "" forbid a ^ b
  rule grown "" forbid (a grown 100) & b
  rule shrunk "" forbid a shrunk 100
  rule holes "" forbid b & holes of a
  rule interacting "" forbid a interacting b
  rule count "" forbid a interacting b count == 2
  rule few "" forbid a interacting b count < 2
  rule inside "" forbid a inside b
  rule outside "" forbid a outside b
  rule by-area "" forbid (a with area > 20000) & b
}`;

/** A cut from `a` up to `m`, with its lower left corner at x, y. */
const tap = (x: number, y: number) => box(CUT, x, y, x + 40, y + 40);
const twoWells = (gap: number) => [box(A, -400, 0, 0, 400), box(A, gap, 0, gap + 400, 400)];
const strap = [tap(-200, 100), tap(400, 100), box(M, -200, 100, 440, 140)];
/** A gate of 100 x 100 on a line that leads to a cut. */
const transistor = [box(A, 0, 0, 100, 400), box(B, -100, 100, 200, 200), tap(0, 300)];
const channel = box(B, -300, 0, 400, 300);

const widths = [
  ...casesOf(
    "length",
    limit("an L of two pieces", (p) => [box(A, 0, 0, 100, 200), box(A, 100, 0, 300 + p, 50)]),
  ),
  ...casesOf(
    "width",
    limit("a line", (p) => [box(A, 0, 0, 100 - p, 500)]),
    limit("a line cut lengthwise", (p) => [box(A, 0, 0, 40, 500), box(A, 40, 0, 100 - p, 500)]),
    limit("a diagonal neck", (p) => [box(A, -300, -300, 60 - p, 80), box(A, 0, 0, 300, 300)]),
    limit("a 45-degree line", (p) => turned([box(A, 0, 0, 71 - p, 400)])),
    passes("a 3-4-5 slant at the limit", polygon(A, 0, 0, 400, 300, 340, 380, -60, 80)),
    fails("a 3-4-5 slant, narrower", polygon(A, 0, 0, 400, 300, 343, 376, -57, 76)),
    fails("an acute tip", polygon(A, 0, 0, 900, 0, 0, 900)),
    fails("two corners that touch", box(A, -300, -300, 0, 0), box(A, 0, 0, 300, 300)),
    passes("a bend", box(A, 0, 0, 100, 500), box(A, 0, 0, 500, 100)),
    passes("a chamfered corner", polygon(A, 0, 0, 300, 0, 300, 250, 250, 300, 0, 300)),
    passes(
      "corners of one polygon that are close across a gap",
      box(A, 0, -200, 400, 0),
      box(A, -200, 30, 10, 230),
      box(A, 300, 0, 400, 500),
      box(A, -200, 400, 400, 500),
      box(A, -200, 200, -100, 500),
    ),
  ),
  ...casesOf(
    "max-width",
    limit("an odd value", (p) => [box(A, 0, 0, 301 + p, 900)]),
    passes("a crossing of two lines", box(A, 0, 300, 900, 601), box(A, 300, 0, 601, 900)),
  ),
  ...casesOf(
    "overlap",
    limit("two plates", (p) => [box(A, -300, 0, 100 - p, 300), box(B, 0, 0, 400, 300)]),
    passes("plates that do not meet", box(A, -300, 0, -10, 300), box(B, 0, 0, 400, 300)),
  ),
];

const spaces = [
  ...casesOf(
    "space",
    limit("two lines", (p) => twoWells(100 - p)),
    limit("two corners", (p) => [box(A, -300, -300, 0, 0), box(A, 60 - p, 80, 400, 400)]),
    limit("a notch", (p) => [...twoWells(100 - p), box(A, -400, -200, 400, 0)]),
    limit("a hole", (p) => ring(A, 0, 0, 100 - p, 400, 200)),
    limit("45-degree lines", (p) => turned(twoWells(71 - p))),
    fails("two corners that touch", box(A, -300, -300, 0, 0), box(A, 0, 0, 300, 300)),
    fails("an acute notch", polygon(A, -200, -200, 600, -200, 600, 0, 0, 0, 600, 600, -200, 600)),
    limit("a comb of many teeth", (p) => [
      box(A, -1000, -100, 1000, 0),
      ...Array.from({ length: 18 }, (_, i) =>
        box(A, 110 * i - 1000, 0, 110 * i - 990 + (i === 9 ? p : 0), 300),
      ),
    ]),
    passes("pieces that abut", ...twoWells(0)),
    passes(
      "a jog in a thin line",
      box(A, -50, -300, 0, 0),
      box(A, -50, 0, 70, 50),
      box(A, 20, 50, 70, 300),
    ),
  ),
  ...casesOf(
    "apart",
    limit("two plates", (p) => [box(A, -300, 0, 0, 300), box(B, 100 - p, 0, 400, 300)]),
    limit("two corners", (p) => [box(A, -300, -300, 0, 0), box(B, 60 - p, 80, 400, 400)]),
    limit("an island in a hole", (p) => [
      box(A, p, 0, 200 + p, 200),
      ...ring(B, -100, -100, 300, 300, 99),
    ]),
    fails("abutting", box(A, -300, 0, 0, 300), box(B, 0, 0, 300, 300)),
    fails("corners that touch", box(A, -300, -300, 0, 0), box(B, 0, 0, 300, 300)),
    fails("crossing", box(A, 0, -400, 100, 700), channel),
    fails("one deep inside the other", box(A, 0, 0, 100, 100), box(B, -500, -500, 600, 600)),
  ),
  ...casesOf(
    "abutting",
    limit("two plates", (p) => [box(A, -300, 0, 0, 300), box(B, 100 - p, 0, 400, 300)]),
    limit("a gap beside the joint", (p) => [
      box(A, -300, 0, 0, 600),
      box(B, 0, 0, 400, 200),
      box(B, 100 - p, 200, 400, 600),
    ]),
    passes("abutting", box(A, -300, 0, 0, 300), box(B, 0, 0, 300, 300)),
    passes("abutting with an offset", box(A, -300, 0, 0, 300), box(B, 0, 250, 300, 600)),
    fails("a gap of one step", box(A, -300, 0, 0, 300), box(B, 1, 0, 300, 300)),
    fails("an overlap of one step", box(A, -300, 0, 0, 300), box(B, -1, 0, 300, 300)),
    fails("corners that touch", box(A, -300, -300, 0, 0), box(B, 0, 0, 300, 300)),
  ),
  ...casesOf(
    "crossing",
    limit("a line that crosses, then runs alongside", (p) => [
      channel,
      box(A, 0, -400, 100, 500),
      box(A, 0, 400 - p, 500, 500),
    ]),
    passes("a flush end", channel, box(A, 0, -400, 100, 300)),
    fails("abutting", channel, box(A, 0, 300, 100, 700)),
    fails(
      "a line that crosses, then abuts",
      channel,
      box(A, 0, -400, 100, 500),
      box(A, 0, 300, 300, 500),
    ),
  ),
  ...casesOf(
    "overlapping",
    limit("two plates", (p) => [channel, box(A, 0, 400 - p, 100, 700)]),
    passes("abutting", channel, box(A, 0, 300, 100, 700)),
    passes("crossing", channel, box(A, 0, -400, 100, 700)),
  ),
  ...casesOf(
    "zero",
    limit("abutting", (p) => [channel, box(A, 0, 300 - p, 100, 700)]),
  ),
  ...casesOf(
    "wide",
    limit("a plate and a line", (p) => [box(A, -301, 0, 0, 900), box(A, 200 - p, 0, 300, 900)]),
    limit("two plates", (p) => twoWells(200 - p)),
    limit("the threshold", (p) => [box(A, -300 - p, 0, 0, 900), box(A, 100, 0, 200, 900)]),
    limit("a plate's corner", (p) => [box(A, -400, -400, 0, 0), box(A, 120 - p, 160, 220, 600)]),
    limit("a plate and its own tail", (p) => [
      box(A, -400, 0, 0, 900),
      box(A, 0, 0, 300, 100),
      box(A, 200 - p, 0, 300, 900),
    ]),
    limit("a plate made of strips", (p) => [
      box(A, -400, 0, -200, 900),
      box(A, -200, 0, 0, 900),
      box(A, 200 - p, 0, 300, 900),
    ]),
    limit("45-degree plates", (p) => turned(twoWells(142 - p))),
    passes(
      "a line beside a plate's tail",
      box(A, -400, 0, 0, 400),
      box(A, 0, 0, 900, 100),
      box(A, 300, 200, 900, 300),
    ),
    passes(
      "two tails of one plate",
      box(A, -400, 0, 0, 400),
      box(A, 0, 0, 900, 100),
      box(A, 0, 200, 900, 300),
    ),
    passes(
      "a bent plate at 45 degrees",
      ...turned([box(A, 0, 0, 301, 800), box(A, 0, 0, 803, 299)]),
    ),
  ),
];

const nets = [
  ...casesOf(
    "other",
    limit("a second polygon", (p) => [
      box(A, -50, -50, 90, 90),
      tap(0, 0),
      box(A, 240 - p, -50, 400, 90),
    ]),
    limit("a second polygon with its own cut", (p) => [
      box(A, -50, -50, 90, 90),
      tap(0, 0),
      box(A, 240 - p, -50, 600, 90),
      tap(500, 0),
    ]),
    passes(
      "a bend of its own polygon",
      tap(0, 0),
      box(A, -50, -300, 90, 90),
      box(A, 0, -300, 300, -200),
      box(A, 200, -300, 300, 90),
    ),
    fails("a second polygon that metal joins", tap(-60, 100), ...twoWells(100), ...strap),
  ),
  ...casesOf(
    "other-net",
    limit("two unconnected wells", (p) => twoWells(300 - p)),
    limit("two wells, each with its own metal", (p) => [
      ...twoWells(300 - p),
      tap(-200, 100),
      tap(400, 100),
      box(M, -200, 100, 0, 140),
      box(M, 1, 100, 440, 140),
    ]),
    passes("two strapped wells", ...twoWells(100), ...strap),
    passes(
      "two wells strapped through a second metal",
      ...twoWells(100),
      tap(-200, 100),
      tap(400, 100),
      box(M, -200, 100, -160, 700),
      box(M, 400, 100, 440, 700),
      box(VIA, -200, 660, -160, 700),
      box(VIA, 400, 660, 440, 700),
      box(TOP, -200, 660, 440, 700),
    ),
    passes("a notch in one well", ...twoWells(100), box(A, -400, -200, 400, 0)),
    fails("a strap with one cut missing", ...twoWells(100), ...strap.slice(1)),
    fails(
      "a third well beside two strapped ones",
      ...twoWells(100),
      ...strap,
      box(A, 0, 600, 400, 900),
    ),
  ),
  ...casesOf(
    "same-net",
    limit("two strapped wells", (p) => [...twoWells(100 - p), ...strap]),
    limit("two unconnected wells", (p) => twoWells(100 - p)),
  ),
  ...casesOf(
    "two-layer-net",
    limit("unconnected", (p) => [box(A, -400, 0, 0, 400), box(TOP, 300 - p, 0, 700, 400)]),
    fails("unconnected, one over the other", box(A, -500, -500, 500, 500), box(TOP, 0, 0, 40, 40)),
    passes(
      "connected, one over the other",
      box(A, -400, 0, 400, 400),
      tap(0, 0),
      box(M, 0, 0, 40, 40),
      box(VIA, 0, 0, 40, 40),
      box(TOP, 0, 0, 700, 40),
    ),
  ),
  ...casesOf(
    "antenna-m",
    limit("a wire", (p) => [...transistor, box(M, 0, 300, 1000 + p, 400)]),
    limit("a bent wire of overlapping pieces", (p) => [
      ...transistor,
      box(M, 0, 300, 600, 400),
      box(M, 500, 300, 600, 800 + p),
    ]),
    limit("two gates on one wire", (p) => [
      ...transistor,
      box(B, -100, 0, 200, 99),
      box(B, -100, 99, 200, 100),
      box(M, 0, 300, 1000, 500 + p),
    ]),
    passes("a wire without a gate", box(M, 0, 0, 900, 900)),
    passes(
      "a plate that only the metal above connects",
      ...transistor,
      box(M, 0, 300, 100, 400),
      box(VIA, 0, 300, 40, 340),
      box(TOP, 0, 300, 440, 340),
      box(VIA, 400, 300, 440, 340),
      box(M, 400, 0, 1000, 900),
    ),
    fails(
      "a wire whose second gate only the metal above connects",
      ...transistor,
      box(M, 0, 300, 1001, 400),
      box(VIA, 0, 300, 40, 340),
      box(TOP, -500, 300, 40, 340),
      box(VIA, -500, 300, -460, 340),
      box(M, -500, 300, -460, 340),
      tap(-500, 300),
      box(A, -500, 0, -400, 400),
      box(B, -600, 100, -300, 200),
    ),
  ),
  ...casesOf(
    "antenna-top",
    limit("only its own layer counts", (p) => [
      ...transistor,
      box(M, 0, 300, 900, 900),
      box(VIA, 0, 300, 40, 340),
      box(TOP, 0, 300, 250 + p, 400),
    ]),
  ),
];

const square = box(A, 0, 0, 100, 100);

const covers = [
  ...casesOf(
    "enclosure",
    limit("one side", (p) => [square, box(B, -100, -100, 200 - p, 200)]),
    limit("a cover in two pieces", (p) => [
      square,
      box(B, -100, -100, 50, 200),
      box(B, 50, -100, 200 - p, 200),
    ]),
    limit("an inner corner", (p) => [
      square,
      box(B, -200, -200, 160 - p, 500),
      box(B, -200, -200, 500, 180),
    ]),
    limit("a hole in the cover", (p) => [square, ...ring(B, 200 - p, 0, 300, 100, 400)]),
    limit("45 degrees", (p) => turned([square, box(B, -71, -71, 171 - p, 171)])),
    fails("zero overlap", square, box(B, -100, -100, 100, 200)),
    fails("a cover of the same size", square, box(B, 0, 0, 100, 100)),
    fails("sticking out", box(A, 0, 0, 600, 100), box(B, -100, -100, 300, 200)),
    fails("no cover at all", square),
  ),
  ...casesOf(
    "cover",
    limit("a flush side", (p) => [square, box(B, 0, 0, 100 - p, 100)]),
    fails("no cover at all", square),
  ),
  ...casesOf(
    "opposite",
    limit("left and right", (p) => [square, box(B, -50, 0, 150 - p, 100)]),
    limit("top and bottom", (p) => [square, box(B, -5, -50 + p, 105, 150)]),
    limit("a step along one side", (p) => [
      square,
      box(B, -50, 0, 150, 60),
      box(B, -50, 60, 150 - p, 100),
    ]),
    passes("all sides", square, box(B, -50, -50, 150, 150)),
    passes("two cuts in a row", square, box(A, 130, 0, 230, 100), box(B, -50, 0, 280, 100)),
    fails("two adjacent sides", square, box(B, -200, -200, 105, 105)),
    fails(
      "a chamfer that cuts in",
      square,
      polygon(B, -50, 0, 150, 0, 150, 90, 140, 100, -50, 100),
    ),
    fails("sticking out", square, box(B, -200, 10, 300, 100)),
    fails("no cover at all", square),
  ),
  ...casesOf(
    "extension",
    limit("an end cap", (p) => [channel, box(A, 0, -100, 100, 400 - p)]),
    limit("an end cap that turns", (p) => [
      channel,
      box(A, 0, -100, 100, 350),
      box(A, 0, 350, 400, 400 - p),
    ]),
    limit("an end cap with a step", (p) => [
      channel,
      box(A, 0, -100, 50, 500),
      box(A, 50, -100, 100, 400 - p),
    ]),
    limit("at 45 degrees", (p) => turned([channel, box(A, 0, -71, 100, 371 - p)])),
    fails(
      "a chamfered end cap",
      channel,
      polygon(A, 0, -100, 100, -100, 100, 380, 80, 400, 0, 400),
    ),
    fails("a flush end", channel, box(A, 0, -100, 100, 300)),
    fails("a flush end at 45 degrees", ...turned([channel, box(A, 0, -100, 100, 300)])),
    fails("an end inside", channel, box(A, 0, -100, 100, 150)),
    fails("wholly inside", channel, box(A, 0, 100, 100, 200)),
    fails("a corner over a corner", channel, box(A, 300, 200, 700, 600)),
    passes(
      "a bent gate",
      box(B, -300, 0, 400, 600),
      box(A, 0, -100, 100, 300),
      box(A, 0, 200, 500, 300),
    ),
    passes(
      "a ring-shaped gate",
      box(B, -300, -300, 500, 500),
      ...ring(A, 0, 0, 200, 200, 100),
      box(A, 0, 300, 100, 600),
    ),
    passes("a gate across a ring", ...ring(B, 0, 0, 600, 600, 200), box(A, 200, -300, 300, 100)),
    limit("the other layer ending under it", (p) => [
      box(B, -300, 0, 50, 300),
      box(A, 0, -100, 150 - p, 400),
    ]),
    passes("a narrow neighbour", channel, box(A, 0, -100, 100, 400), box(A, 200, 320, 400, 350)),
    passes("no overlap", channel, box(A, 0, 300, 100, 350)),
  ),
];

const forms = [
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

const derived = [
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

export const CASES = [...widths, ...spaces, ...nets, ...covers, ...forms, ...derived];
