// Where SVRF's operations and docs/reference/checks.md part ways, and the rule file has to make up for it.

import { expect, it } from "vitest";
import { box, casesOf, fails, limit, passes, polygon } from "../../support/cases/shapes.js";
import { sheetOf } from "../../support/cases/sheet.js";
import { deckOf } from "../../support/compile.js";
import { compared, ORIENTATIONS } from "./compare.js";

const [A, B, C] = [1, 2, 3].map((layer) => [layer, 0] as const);

const SOURCE = `layer a gds 1\nlayer b gds 2\nlayer c gds 3
connect (a with area > 100nm2), b
section "" in nm {
  rule area "" area a >= 20000
  rule max-area "" area a <= 20000
  rule length "" length a <= 200
  rule inside "" forbid a inside b
  rule count "" forbid c interacting a count == 1
  rule hole "" forbid holes of a
  rule nets "" space (a with area > 100nm2) >= 300 between nets
  rule wide "" space (a wider 300) to a >= 200
  rule part "" space (a & b) to a >= 50
  rule enclosure "" enclosure a by b >= 50
  rule end "" extension a past b >= 100
  rule third "" antenna b to (a with area > 100nm2) <= 1 / 3
}`;

const square = box(A, 0, 0, 100, 100);
const chain = (width: number, gap = 0) => [square, box(A, 100 + gap, 100, 100 + width, 200)];
const roundEnd = Array.from({ length: 33 }, (_, k) =>
  [Math.cos, Math.sin].map((f) => Math.round(300 * f((k * Math.PI) / 32))),
).flat();

const CASES = [
  ...casesOf(
    "area",
    limit("a chain", (p) => chain(100 - p)),
  ),
  ...casesOf("area", fails("pieces one unit apart", ...chain(101, 1))),
  ...casesOf(
    "max-area",
    limit("a chain", (p) => chain(100 + p)),
  ),
  ...casesOf(
    "length",
    limit("a chain", (p) => chain(100 + p)),
  ),
  ...casesOf(
    "inside",
    limit("a chain", (p) => [...chain(101 - p), box(B, 0, 0, 200, 200)]),
  ),
  ...casesOf(
    "count",
    limit("a chain", (p) => [...chain(100, 1 - p), box(C, 0, 0, 200, 200)]),
  ),
  ...casesOf(
    "hole",
    limit("closed by a corner", (p) => [
      ...chain(100, 1 - p),
      box(A, 0, -100, 300, 0),
      box(A, 200, 0, 300, 200),
    ]),
  ),
  ...casesOf(
    "nets",
    limit("a strap that touches corners", (p) => [
      square,
      box(A, 200, 0, 300, 100),
      box(B, 100, 100, 200 - p, 200),
    ]),
  ),
  ...casesOf(
    "wide",
    passes("a solid jog", box(A, -400, -400, 0, 0), box(A, 0, -50, 100, 400)),
    fails("a tail on the corner", box(A, -400, -400, 0, 0), box(A, 0, 0, 100, 400)),
    passes("a tail from the middle", box(A, -400, -400, 0, 0), box(A, 0, -250, 400, -150)),
  ),
  ...casesOf(
    "part",
    fails(
      "an acute corner that touches the part's",
      box(A, -300, -400, 0, 0),
      polygon(A, 0, 0, 200, 200, 100, 300, 0, 200),
      box(B, -600, -400, 0, 0),
    ),
    passes(
      "a solid jog with an acute corner",
      box(A, -300, -400, 0, 100),
      polygon(A, 0, 0, 200, 200, 100, 300, 0, 200),
      box(B, 0, -400, 600, 100),
    ),
  ),
  ...casesOf(
    "enclosure",
    fails(
      "a corner on an inner corner",
      square,
      box(B, -99, -99, 300, 100),
      box(B, -99, -99, 100, 300),
    ),
  ),
  ...casesOf(
    "end",
    fails(
      "a round end",
      box(B, -600, -300, 600, 600),
      polygon(A, ...roundEnd, -300, -600, 300, -600),
    ),
  ),
  ...casesOf(
    "third",
    limit("a ratio without a finite decimal", (p) => [
      box(A, 0, 0, 300, 100),
      box(B, 0, 0, 100 + p, 100),
    ]),
  ),
];

it("judges corners that touch, round ends and endless decimals as the checks define them", async () => {
  const sheet = sheetOf(CASES, 3700, ORIENTATIONS);
  const { result, differences } = await compared(deckOf(SOURCE), sheet.layout);
  expect([...sheet.mistakes(result), ...differences]).toEqual([]);
});
