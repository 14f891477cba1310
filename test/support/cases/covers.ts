import { A, B, channel, square } from "./parts.js";
import { box, casesOf, fails, limit, passes, polygon, ring, turned } from "./shapes.js";

export const covers = [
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
    limit("a short end at 45 degrees", (p) =>
      turned([box(A, 0, 0, 100, 1), box(B, -200, -200, 171 - p, 200)]),
    ),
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
