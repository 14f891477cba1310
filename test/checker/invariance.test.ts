import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkLayout } from "../../src/checker/check.js";
import { writeGds } from "../../src/layout/gds-writer.js";
import type { Layout } from "../../src/layout/model.js";
import { parseLayout } from "../../src/layout/read.js";
import { chooseTop } from "../../src/layout/top.js";
import { seeded } from "../geometry/oracle.js";
import { draw } from "../support/draw.js";
import * as clips from "./clips.js";
import { cellOf, moved, oriented, type Shape } from "./clips.js";
import { clipDeck } from "./primitives.js";

const deck = clipDeck();

/** Each violation as text, with its box mapped. */
function verdict(layout: Layout, map = (points: number[]) => points) {
  const { violations } = checkLayout(deck, layout, chooseTop(layout));
  expect(violations).not.toEqual([]);
  return violations
    .map(({ rule, bbox, measured }) => {
      // Counted in half nm, the working unit.
      const [x1, y1, x2, y2] = map(bbox.map((value) => Math.round(value * 2000) / 2));
      const box = [Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)];
      return `${rule} ${box.join()} ${measured?.toFixed(6)}`;
    })
    .sort();
}

const flat = (shapes: Shape[]) => draw({ top: cellOf(shapes) });
const mapped = (shapes: Shape[], map: (points: number[]) => number[]) =>
  shapes.map(([layer, points]): Shape => [layer, map(points)]);

/** What is left of an outline on one side of a line, joined by cut lines if it falls apart. */
function half(points: number[], axis: number, at: number, side: number) {
  const kept: number[] = [];
  for (let k = 0; k < points.length; k += 2) {
    const [p, q] = [k, (k + 2) % points.length].map((start) => points.slice(start, start + 2));
    if (side * (p[axis] - at) >= 0) kept.push(...p);
    if ((p[axis] - at) * (q[axis] - at) >= 0) continue;
    kept.push(...p.map((v, c) => v + ((q[c] - v) * (at - p[axis])) / (q[axis] - p[axis])));
  }
  return kept;
}

function cifOf(shapes: Shape[]) {
  const lines = shapes.map(
    ([layer, points]) => `L C${" ABC"[layer]}; P ${points.map((value) => value / 10).join(" ")};`,
  );
  return new TextEncoder().encode(`DS 1;\n${lines.join("\n")}\nDF;\nC 1;\nE\n`);
}

describe.each(["manhattan", "diagonal"] as const)("the verdict on %s clips", (style) => {
  const sheets = fc.nat().map((seed) => clips.randomClips(seed, 8, style));
  const drawings = sheets.map(clips.spread);

  it("moves with them, however far", () => {
    // In steps of the grid rule's 200 nm, up to half a metre.
    const offset = fc.integer({ min: -2_500_000, max: 2_500_000 }).map((steps) => 200 * steps);
    const property = fc.property(drawings, offset, offset, (shapes, dx, dy) => {
      const move = (points: number[]) => moved(points, dx, dy);
      expect(verdict(flat(mapped(shapes, move)))).toEqual(verdict(flat(shapes), move));
    });
    fc.assert(property, seeded(8));
  });

  it("turns and mirrors with them", () => {
    const property = fc.property(drawings, (shapes) => {
      for (let orientation = 1; orientation < 8; orientation++) {
        const turn = (points: number[]) => oriented(points, orientation);
        expect(verdict(flat(mapped(shapes, turn)))).toEqual(verdict(flat(shapes), turn));
      }
    });
    fc.assert(property, seeded(3));
  });

  it("does not depend on how shapes are cut up", () => {
    const property = fc.property(drawings, fc.nat(), (shapes, seed) => {
      const random = clips.randomFrom(seed);
      const cut = (list: Shape[], axis: number) =>
        list.flatMap(([layer, points]) => {
          const at = points[axis] + 10 * random(-20, 20);
          const halves = [1, -1].map((side): Shape => [layer, half(points, axis, at, side)]);
          return halves.filter(([, kept]) => kept.length >= 6);
        });
      expect(verdict(flat(cut(cut(shapes, 0), 1)))).toEqual(verdict(flat(shapes)));
    });
    fc.assert(property, seeded(8));
  });

  it("does not depend on cells", () => {
    const property = fc.property(sheets, (sheet) => {
      expect(verdict(clips.hierarchicalSheet(sheet))).toEqual(verdict(clips.flatSheet(sheet)));
    });
    fc.assert(property, seeded(8));
  });

  it("does not depend on the file format", () => {
    const property = fc.property(sheets, (sheet) => {
      const expected = verdict(clips.flatSheet(sheet));
      const files = [writeGds(clips.hierarchicalSheet(sheet)), cifOf(clips.spread(sheet))];
      for (const bytes of files) expect(verdict(parseLayout(bytes, "sheet"))).toEqual(expected);
    });
    fc.assert(property, seeded(4));
  });
});
