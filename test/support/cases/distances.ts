import { A, B, twoWells, channel } from "./parts.js";
import { box, casesOf, fails, limit, passes, polygon, ring, turned } from "./shapes.js";

/** Two plates, offset by all but the width of the strap that joins them. */
const strapped = (width: number) => [
  box(A, -400, -400, 0, 0),
  box(A, 0, -width, 100, 0),
  box(A, 100, -width, 500, 400 - width),
];

export const widths = [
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
    ...[1, 5].map((length) =>
      limit(`a notch ${length} long in a 45-degree line`, (p) =>
        turned([
          box(A, 0, 0, 71 - p, 400),
          box(A, 0, 0, 74, 200),
          box(A, 0, 200 + length, 74, 400),
        ]),
      ),
    ),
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

export const spaces = [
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
    passes("two plates and their strap", ...strapped(100)),
    passes("two plates and a thin strap", ...strapped(20)),
    passes("two plates and their strap at 45 degrees", ...turned(strapped(40))),
    passes(
      "a tail that turns away at the plate's corner",
      box(A, -400, -400, 0, 0),
      box(A, 0, -100, 200, 0),
      box(A, 100, 0, 200, 900),
    ),
    passes(
      "a tail that leaves in steps",
      box(A, -400, -400, 0, 0),
      ...[0, 1, 2, 3, 4].map((k) => box(A, 40 * k, 30 * k - 100, 40 * k + 40, 30 * k)),
    ),
    passes("a plate with a jog", box(A, -400, -400, 0, 0), box(A, 0, -100, 100, 900)),
    limit("a line beside a stub on a plate", (p) => [
      box(A, -400, -400, 0, 400),
      box(A, 0, -140, 50, 140),
      box(A, 200 - p, -10, 900, 10),
    ]),
    fails("a plate's corner on a line's", box(A, -400, -400, 0, 0), box(A, 0, 0, 100, 900)),
    fails("a corner just too near a plate's", box(A, -400, -400, 0, 0), box(A, 87, 180, 200, 900)),
    passes(
      "a bent plate at 45 degrees",
      ...turned([box(A, 0, 0, 301, 800), box(A, 0, 0, 803, 299)]),
    ),
  ),
];
