import { A, B, CUT, M, VIA, TOP, tap, twoWells, strap, transistor } from "./parts.js";
import { box, casesOf, fails, limit, passes } from "./shapes.js";

export const nets = [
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
    ...[false, true].map((isSwapped) =>
      limit(`a polygon that only a chain links${isSwapped ? ", from its other end" : ""}`, (p) => {
        const [first, second] = isSwapped ? [A, CUT] : [CUT, A];
        return [
          box(first, 0, 0, 40, 40),
          box(second, 0, -600, 40, 40),
          box(first, 0, -600, 900, -560),
          box(second, 860, -600, 900, 40),
          box(second, 240 - p, 0, 900, 40),
        ];
      }),
    ),
    passes(
      "a bend of its own polygon, in a chain",
      tap(0, 0),
      box(A, 0, -600, 40, 40),
      box(A, 0, -200, 140, -160),
      box(A, 100, -200, 140, 40),
      box(CUT, 0, -600, 900, -560),
      box(A, 860, -600, 900, 40),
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
    passes(
      "two wells whose strap dips under the second metal",
      ...twoWells(100),
      tap(-200, 100),
      tap(400, 100),
      ...[-200, 400].flatMap((x) => [box(M, x, 100, x + 40, 700), box(VIA, x, 660, x + 40, 700)]),
      ...[0, 200].map((x) => box(VIA, x, 660, x + 40, 700)),
      box(TOP, -200, 660, 40, 700),
      box(M, 0, 660, 240, 700),
      box(TOP, 200, 660, 440, 700),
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
