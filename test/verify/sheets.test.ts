import fc from "fast-check";
import { expect, it } from "vitest";
import { boxesMeet } from "../../src/geometry/boxes.js";
import { checkLayout } from "../../src/checker/check.js";
import type { Box, Pattern } from "../../src/patterns/pattern.js";
import { layoutOf } from "../../src/verify/draw.js";
import { inverseOf, moved, piecesOf } from "../../src/verify/pieces.js";
import { sheetsOf } from "../../src/verify/sheets.js";
import { deckOf } from "../support/compile.js";
import { deck, patterns } from "./mini.js";

const ring = ([l, b, r, t]: Box) => [l, b, r, b, r, t, l, t];
const drawn = (rule: string, layer: number, points: number[]): Pattern => {
  const shapes = [{ layer, points }];
  return {
    rule,
    name: `${points}`,
    fires: false,
    origin: "derived",
    shapes,
    spot: [0, 0, 1, 1],
    also: [],
  };
};

it("has eight different orientations, each with its inverse", () => {
  const all = [0, 1, 2, 3, 4, 5, 6, 7];
  expect(new Set(all.map((o) => `${moved([2, 1], o)}`)).size).toBe(8);
  for (const o of all) expect(`${moved(moved([2, 1], o), inverseOf(o))}`).toBe("2,1");
});

it("cuts a polygon into boxes on the grid that cover each of its squares once", () => {
  const heights = fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 1, maxLength: 6 });
  const property = fc.property(heights, fc.boolean(), (columns, across) => {
    const skyline = columns.flatMap((h, x) => [10 * x, 10 * h, 10 * x + 10, 10 * h]);
    const squares = piecesOf([0, 0, ...skyline, 10 * columns.length, 0], 10, across).flatMap(
      ([l, b, r, , , t]) => {
        const own = [];
        for (let x = l; x < r; x += 10) for (let y = b; y < t; y += 10) own.push(`${x},${y}`);
        return own;
      },
    );
    const expected = columns.flatMap((h, x) =>
      Array.from({ length: h }, (_, y) => `${10 * x},${10 * y}`),
    );
    expect(squares.sort()).toEqual(expected.sort());
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

it("shows each pattern as drawn and in pieces, and each rule in all orientations", () => {
  const trials = sheetsOf(deck, patterns).flatMap((sheet) => sheet.trials);
  for (const pattern of patterns) {
    expect(new Set(trials.filter((t) => t.pattern === pattern).map((t) => t.split)).size).toBe(2);
  }
  for (const { id } of deck.rules) {
    expect(
      new Set(trials.filter((t) => t.pattern.rule === id).map((t) => t.orientation)).size,
    ).toBe(8);
  }
});

it("keeps zones apart and moves patterns only by grid steps", () => {
  const [{ trials }] = sheetsOf(deck, patterns);
  expect(trials.filter(({ x, y }) => x % 100 || y % 100)).toEqual([]);
  expect(trials.filter((a) => trials.some((b) => a !== b && boxesMeet(a.zone, b.zone)))).toEqual(
    [],
  );
});

it("keeps a long distance only around the rarer layer, and counts what a layer is grown by", () => {
  const far = deckOf(`layer m gds 1\nlayer pad gds 2
    rule near "Near" space m >= 1um\nrule far "Far" space m to (pad grown 20um) >= 30um`);
  const metals = [1, 2, 3, 4].map((n) => drawn("near", 0, ring([0, 0, 1000 * n, 1000])));
  const [sheet] = sheetsOf(far, [...metals, drawn("far", 1, ring([0, 0, 1000, 1000]))], {
    asDrawn: true,
  });
  const gapBetween = (a: Box, b: Box) =>
    Math.max(a[0] - b[2], b[0] - a[2], a[1] - b[3], b[1] - a[3]);
  const [first, second, , , pad] = sheet.trials;
  expect(gapBetween(first.bounds, second.bounds)).toBeLessThan(3000);
  for (const { bounds } of sheet.trials.slice(0, 4)) {
    expect(gapBetween(bounds, pad.bounds)).toBeGreaterThanOrEqual(50_000);
  }
  const layout = layoutOf(far, sheet);
  expect(checkLayout(far, layout, layout.cells.length - 1).violations).toEqual([]);
});

it("gives slanted, off-grid and whole-layout patterns their own sheets", () => {
  const mixed = deckOf(`manufacturing grid 10nm\nlayer m gds 1
    rule w "W" width m >= 1um\nrule d "D" density m >= 10% in 50um`);
  const scene = [{ layer: 0, points: ring([0, 0, 50_000, 50_000]) }];
  const sheets = sheetsOf(mixed, [
    drawn("w", 0, [0, 0, 2000, 0, 0, 2000]),
    drawn("w", 0, ring([0, 0, 2001, 2000])),
    drawn("w", 0, ring([0, 0, 2000, 2000])),
    { ...drawn("d", 0, ring([0, 0, 10, 10])), scene },
    { ...drawn("d", 0, ring([0, 0, 20, 20])), scene },
  ]);
  expect(sheets.map(({ name, rules }) => `${name} ${rules.map(({ id }) => id)}`)).toEqual([
    "plain w",
    "offgrid w",
    "slanted w",
    "scene1 d",
  ]);
});
