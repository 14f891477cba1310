import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { outlineCrossesItself } from "../../src/layout/crossing.js";
import { chooseTop } from "../../src/layout/top.js";
import { warningsUnder } from "../../src/layout/warnings.js";
import * as g from "./gds-bytes.js";
import * as o from "./oasis-bytes.js";
import { faultOf, read } from "./reading.js";

const top = (...elements: g.Bytes[]) => g.library(g.cell("top", elements));
const placing = (side: number, ...elements: g.Bytes[]) =>
  g.library(g.cell("bit", g.square(1, side)), g.cell("top", elements));
const oasis = (...records: o.Field[]) => o.file(o.cell("top", records));
const steps = (...deltas: number[][]) => [4, deltas.length, deltas.map(([x, y]) => o.delta(x, y))];
const SYMBOL = "DS 1; 9 bit; L A; B 2 2 0 0; DF;";

function warningsOf(file: Uint8Array | string, name?: string) {
  const layout = read(file);
  return warningsUnder(layout, [chooseTop(layout, name)]);
}

const RING = [0, 0, 0, 90, 90, 90, 90, 0, 30, 0, 30, 30, 60, 30, 60, 60, 30, 60, 30, 0];
const KISS = [0, 0, 0, 5, 5, 5, 5, 9, 9, 9, 9, 5, 5, 5, 5, 0];
const LOOP = [0, 0, 900, 0, 900, 500, 400, 500, 400, -500];

describe("a warning", () => {
  it.each<[string, Uint8Array | string]>([
    ["odd number of units wide", top(g.path(1, 2, 99, [0, 0, 500, 0]))],
    ["odd number of units wide", "DS 1 1 10; L A; W 99 0 0 500 0; DF; E"],
    ["crosses itself", top(g.boundary(1, [0, 0, 9, 9, 9, 0, 0, 9, 0, 0]))],
    ["crosses itself", top(g.boundary(1, [0, 0, 5, 5, 9, 9, 9, 0, 5, 5, 0, 9]))],
    ["crosses itself", top(g.boundary(1, [0, 90, 50, -70, -85, 30, 85, 30, -50, -70]))],
    ["crosses itself", top(g.path(1, 0, 10, LOOP))],
    ["crosses itself", "L A; P 0 0 9 9 9 0 0 9; E"],
    ["crosses itself", oasis(o.polygon("PRDL", 1, 0, steps([9, 9], [0, -9], [-9, 9]), [2, 1, 30]))],
    ["no whole number of units", placing(2, g.aref("bit", [3, 1], [0, 0, 100, 0, 0, 9]))],
    ["turned or magnified", placing(10, g.sref("bit", 0, 0, { angle: 45 }))],
    ["turned or magnified", placing(5, g.sref("bit", 0, 0, { magnification: 0.5 }))],
    ["turned or magnified", `${SYMBOL} DS 2; C 1 R 1 2; DF; E`],
    ["rounded to a whole nanometre", `${SYMBOL} DS 2 1 3; C 1 T 1 0; DF; E`],
    ["rounded to a whole nanometre", "L A; B 4 4 0 0 1 1; E"],
    ["rounded to a whole nanometre", "DS 1 1 10; L A; B 3 4 0 0 0 1; DF; E"],
    ['"macro" is placed, but is empty', g.library(g.cell("macro"), g.cell("top", g.sref("macro")))],
    ['"macro" is placed, but is empty', "DS 1; 9 macro; DF; DS 2; C 1; DF; E"],
    ['"a" is placed, but is empty', o.file(o.cell(0), o.cell("b", o.placement("CN", 0)), 3, "a")],
    ["only type 4", top(g.path(1, 0, 10, [0, 0, 90, 0], [5, 5]))],
    [
      "a BOX but no rectangle",
      top(g.element(0x2d, g.int16(0x0d, 1), g.int16(0x2e, 0), g.xy(0, 5, 5, 9, 9, 5, 5, 0, 0, 5))),
    ],
    ["XELEMENT", oasis(32, 1, "private")],
    ["0 columns", `${SYMBOL} 93 0 5 2 5; C 1; E`],
    ["wires of an unknown kind", "L A; 98 3; W 2 0 0 9 0; E"],
  ])("says %j (case %#)", (words, file) => {
    expect(warningsOf(file)).toEqual([expect.stringContaining(words)]);
  });

  it.each<[string, Uint8Array | string]>([
    ["a hole with a cut line", top(g.boundary(1, RING))],
    ["a slanted cut line", "L A; P 0 0 0 90 90 90 90 0 0 0 20 30 60 30 60 60 20 60 20 30 10 15; E"],
    ["vertices that touch", top(g.boundary(1, KISS))],
    ["a path with bends", top(g.path(1, 2, 100, [0, 0, 500, 0, 510, 10, 510, 90, 0, 600, 0, 700]))],
    ["a path that closes a ring", top(g.path(1, 2, 10, [0, 0, 90, 0, 90, 90, 0, 90, 0, 0]))],
    ["round ends and circles", "L A; 98 1; W 4 0 0 9 9; R 7 0 0; E"],
    [
      "a magnification that keeps the grid",
      placing(6, g.sref("bit", 1, 1, { magnification: 1.5 })),
    ],
    ["a turned box that keeps the grid", "L A; B 10 20 0 0 3 4; B 3 5 0 0 0 1; E"],
    [
      "a cell with only a text",
      g.library(g.cell("a", g.text(1, "x", 0, 0)), g.cell("b", g.sref("a"))),
    ],
    [
      "KLayout's context cell",
      g.library(
        g.cell("$$$CONTEXT_INFO$$$", g.square(0, 0), g.sref("top"), g.sref("gone")),
        g.cell("top", g.square(1, 5)),
      ),
    ],
  ])("is not given for %s", (_, file) => {
    expect(warningsOf(file)).toEqual([]);
  });

  it("follows a magnification down to the moves of lower cells", () => {
    const halved = (step: number, magnification: number) =>
      g.library(
        g.cell("bit", g.square(1, 2)),
        g.cell("row", g.aref("bit", [2, 1], [0, 0, 2 * step, 0, 0, 9], { magnification })),
        g.cell("top", g.sref("row", 0, 0, { magnification: 0.5 })),
      );
    expect(warningsOf(halved(5, 1))).toEqual([expect.stringContaining('"bit" is turned or')]);
    expect(warningsOf(halved(6, 0.5))).toHaveLength(1);
    expect(warningsOf(halved(6, 3))).toEqual([]);
  });

  it("is left out for cells and layers that are not checked", () => {
    const odd = g.path(1, 0, 9, [0, 0, 50, 0]);
    const file = g.library(g.cell("bad", odd), g.cell("good", g.square(1, 5)));
    expect([warningsOf(file, "bad").length, warningsOf(file, "good").length]).toEqual([1, 0]);
    expect(warningsUnder(read(file), [0, 1], () => false)).toEqual([]);
  });
});

it("finds a crossing where sampling finds two winding numbers", () => {
  const windingAt = (xy: number[], x: number, y: number) => {
    let winding = 0;
    for (let i = 0, j = xy.length - 2; i < xy.length; j = i, i += 2) {
      if (xy[i + 1] > y === xy[j + 1] > y) continue;
      const at = xy[j] + ((y - xy[j + 1]) * (xy[i] - xy[j])) / (xy[i + 1] - xy[j + 1]);
      if (at > x) winding += Math.sign(xy[i + 1] - xy[j + 1]);
    }
    return winding;
  };
  const hasPiercedEdge = (xy: number[]) => {
    const edges = xy.flatMap((x, i) =>
      i % 2 ? [] : [[x, xy[i + 1], ...[...xy, ...xy].slice(i + 2, i + 4)]],
    );
    const side = ([x1, y1, x2, y2]: number[], x: number, y: number) =>
      (x2 - x1) * (y - y1) - (y2 - y1) * (x - x1);
    const parts = (a: number[], b: number[]) => side(a, b[0], b[1]) * side(a, b[2], b[3]) < 0;
    return edges.some((a) => edges.some((b) => parts(a, b) && parts(b, a)));
  };
  const point = fc.tuple(fc.nat(3), fc.nat(3));
  const outlines = fc.sample(fc.array(point, { minLength: 4, maxLength: 7 }), {
    seed: 1,
    numRuns: 400,
    unbiased: true,
  });
  const wrong = outlines
    .map((points) => points.flat())
    .filter((xy) => {
      const seen = new Set<number>();
      for (let x = 0.011; x < 3; x += 0.05) {
        for (let y = 0.023; y < 3; y += 0.05) seen.add(windingAt(xy, x, y));
      }
      seen.delete(0);
      const isSimple = seen.size <= 1 && [...seen].every((winding) => Math.abs(winding) === 1);
      // A spike that pierces an edge crosses it too, but changes no winding number.
      if (isSimple && hasPiercedEdge(xy)) return false;
      return outlineCrossesItself(xy, xy.length) === isSimple;
    });
  expect(wrong).toEqual([]);
});

describe("what might be geometry", () => {
  const one = top(g.square(1, 5));
  it.each<[string, Uint8Array | string]>([
    ["XGEOMETRY", oasis(o.xgeometry("DL", 0, 1, 0, "?"))],
    ["more elements follow ENDLIB", g.join(one, Buffer.alloc(50), one)],
    ["another unit", g.join(g.header(), g.cell("top"), g.real(3, 0.01, 1e-8), g.ENDLIB)],
    ["more commands follow", `${SYMBOL} E\n${SYMBOL} E`],
    ...[
      "1 Array 4 100 1 0",
      "0A 1 2 2 10 10",
      "0V 0 0 9 9",
      "0 pads",
      "8 include pads",
      "77 4,4",
    ].map((extension): [string, string] => ["may hold geometry", `${SYMBOL} ${extension}; C 1; E`]),
    ...["\n", "\r", "\u2028", "\u0085", "\f", " "].flatMap((blank): [string, string][] => [
      ['without its ";"', `L A; 94 a 0 0${blank}B 4 4 0 0; E`],
      ['without its ";"', `${SYMBOL} DS 2; 9 top${blank}C 1; DF; E`],
    ]),
    ['expected a number, not "B"', "L A; P 0 0 9 0 9 9\u2029  B 4 4 0 0; E"],
  ])("is refused: %s (case %#)", (words, file) => {
    expect(faultOf(file)).toContain(words);
  });

  it.each(['2A "pad 1" T 5 5', "4A 0 0 9 9", "4N in 1 2", "1 made by hand"])(
    "is not seen in the CIF extension %s",
    (extension) => {
      expect(warningsOf(`${SYMBOL} ${extension}; E`)).toEqual([
        expect.stringContaining("left out"),
      ]);
    },
  );
});

it.each([
  ["one call", "DS 2; L A; B 2 2 0 0; DF; C 1;", "bit"],
  ["a call of a symbol that an unused one places", "DS 2; C 1; DF; C 1;", "bit"],
  ["two calls", "DS 2; L A; B 2 2 0 0; DF; C 1; C 1 T 9 9;", "CIF_TOP"],
])("takes the top cell of a CIF file from %s", (_, rest, name) => {
  const layout = read(`${SYMBOL} ${rest} E`);
  expect(layout.cells[chooseTop(layout)].name).toBe(name);
});
