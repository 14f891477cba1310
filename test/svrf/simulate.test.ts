// The defaults that docs/reference/calibre.md states. Coordinates are nanometres.

import { describe, expect, it } from "vitest";
import { box, polygon, ring, type Shape } from "../support/cases/shapes.js";
import { draw } from "../support/draw.js";
import { A, B, boxesOf, layoutOf, runOn } from "./harness.js";

const square = box(A, 0, 0, 100, 100);
const abutting = [square, box(B, 100, 0, 200, 100)];
const corners = (on = B) => [square, box(on, 100, 100, 200, 200)];
const diagonal = [square, box(B, 130, 130, 200, 200)];
const inside = [square, box(B, -30, -30, 130, 130)];
const flush = [square, box(B, -100, -100, 100, 200)];

describe("an option or operand decides", () => {
  it.each<[passes: string, fires: string, Shape[]]>([
    ["EXT a b < 0.05 SINGULAR", "EXT a b < 0.05 ABUT<90", abutting],
    ["EXT a b < 0.05 ABUT>0<90", "EXT a b < 0.05 ABUT==0", abutting],
    ["EXT a b < 0.05 ABUT<90", "EXT a b < 0.05 SINGULAR", corners()],
    ["INT a < 0.05 ABUT<90", "INT a < 0.05 SINGULAR", corners(A)],
    ["INT a < 0.05 SINGULAR", "INT a < 0.05 ABUT<90", [polygon(A, 0, 0, 900, 0, 0, 900)]],
    ["EXT a b < 0.05 OPPOSITE", "EXT a b < 0.05", diagonal],
    ["EXT a b < 0.042", "EXT a b < 0.043", diagonal],
    ["ENC b a < 0.05 ABUT<90 SINGULAR", "ENC a b < 0.05", inside],
    ["ENC a b < 0.03", "ENC a b < 0.031", inside],
    ["ENC a b < 0.05 SINGULAR", "ENC a b < 0.05 ABUT<90", flush],
    ["ENC a b < 0.05 ABUT<90 SINGULAR", "NOT a b", [square]],
    ["EXT a b < 0.05 ABUT<90 SINGULAR", "AND a b", inside],
    ["a NOT b", "b NOT a", inside],
    ["b INSIDE a", "a INSIDE b", flush],
    ["a INTERACT b", "a NOT INTERACT b", corners()],
    ["a INTERACT b > 1", "a INTERACT b == 1", abutting],
    ["AREA a > 0.01", "AREA a == 0.01", corners(A)],
    ["SIZE a BY 0.05 UNDEROVER", "SIZE a BY 0.049 UNDEROVER", [square]],
    ["OFFGRID a 50", "OFFGRID a 40", [square]],
    [
      "NOT RECTANGLE a == 0.1 BY == 0.1",
      "NOT RECTANGLE a == 0.1 BY == 0.1 ORTHOGONAL ONLY",
      [polygon(A, 0, 0, 80, 60, 20, 140, -60, 80)],
    ],
    [
      "EXT a b < 0.1",
      "e = LENGTH a > 0 f = LENGTH b > 0 EXT e f < 0.1",
      [square, box(B, -10, -10, 110, 110), box(B, 150, 0, 300, 100)],
    ],
  ])("%s passes where %s fires", (passes, fires, shapes) => {
    expect(boxesOf(passes, shapes)).toEqual([]);
    expect(boxesOf(fires, shapes)).not.toEqual([]);
  });
});

describe("polygons that touch at a corner", () => {
  const frames = [...ring(A, 0, 0, 50, 50, 10), ...ring(A, 70, 70, 170, 170, 10)];

  it("stay apart, each with its own holes", () => {
    expect(boxesOf("AREA a == 0.0024", frames)).toEqual([[-10, -10, 60, 60]]);
    expect(boxesOf("AREA a == 0.0044", frames)).toEqual([[60, 60, 180, 180]]);
  });

  it("surround no hole together", () => {
    const [left, bottom] = [box(A, -10, 0, 0, 50), box(A, 0, -10, 50, 0)];
    expect(
      boxesOf("HOLES a", [left, bottom, box(A, 50, 0, 60, 50), box(A, 0, 50, 50, 60)]),
    ).toEqual([]);
    expect(boxesOf("h = HOLES a AREA h == 0.01", [...frames, box(A, 90, 90, 99, 99)])).toEqual([
      [70, 70, 170, 170],
    ]);
  });
});

describe("nets", () => {
  const pair = [square, box(A, 150, 0, 250, 100)];
  const apart = (strap: Shape) =>
    boxesOf("EXT a < 0.1 NOT CONNECTED", [...pair, strap], "CONNECT a b");

  it("join by shared area only", () => {
    expect(apart(box(B, 99, 0, 151, 10))).toEqual([]);
    expect(apart(box(B, 100, 0, 151, 10))).toEqual([[100, 0, 150, 100]]);
  });

  it("are those of the CONNECT statements before a check", () => {
    const rules = `DRC INCREMENTAL CONNECT YES c = COPY a CONNECT a c
      early { EXT a < 0.1 NOT CONNECTED } CONNECT a b late { EXT a < 0.1 NOT CONNECTED }`;
    const { checks } = runOn(rules, layoutOf([...pair, box(B, 0, 0, 250, 10)]));
    expect(checks.map(({ found }) => found)).toEqual([1, 0]);
  });

  it("join by labels of either case, unless case is preserved", () => {
    const texts = [[B, "vdd", 50, 50] as const, [B, "VDD", 200, 50] as const];
    const layout = draw({ top: { polygons: pair.map(({ on, xy }) => [on, xy]), texts } });
    const rules = "CONNECT a b TEXT LAYER b ATTACH b a x { EXT a < 0.1 NOT CONNECTED }";
    const virtual = 'VIRTUAL CONNECT NAME "?"';
    const found = ["", virtual, `${virtual} LAYOUT PRESERVE CASE YES`].map(
      (more) => runOn(`${more} ${rules}`, layout).checks[0]!.found,
    );
    expect(found).toEqual([1, 0, 1]);
  });
});

describe("density windows", () => {
  const shapes = [box(B, 0, 0, 2500, 1000), box(A, 2000, 0, 2500, 1000)];
  const dense = (windows: string) =>
    boxesOf(`DENSITY a > 0.4 ${windows} INSIDE OF LAYER b`, shapes);

  it("tile, and are clipped unless BACKUP moves them in", () => {
    expect(dense("WINDOW 1")).toEqual([[2000, 0, 2500, 1000]]);
    expect(dense("WINDOW 1 BACKUP")).toEqual([[1500, 0, 2500, 1000]]);
    expect(dense("WINDOW 1 STEP 0.8")).toEqual([[1600, 0, 2500, 1000]]);
  });
});

describe("the input", () => {
  it("has every datatype of a number, but for those that LAYER MAP takes", () => {
    const shapes = [0, 5, 7].map((type) => box([1, type], 200 * type, 0, 200 * type + 100, 100));
    const lefts = (layer: string) =>
      boxesOf(`COPY ${layer}`, shapes, "LAYER MAP 1 DATATYPE 5 1001 LAYER c 1001").map(([x]) => x);
    expect([lefts("a"), lefts("c")]).toEqual([[0, 1400], [1000]]);
  });

  it("grows to PRECISION only if it is magnified", () => {
    const units = "PRECISION 2000 LAYOUT PRECISION 1000";
    expect(boxesOf("COPY a", [square], units)).toEqual([[0, 0, 100, 100]]);
    expect(boxesOf("COPY a", [square], `${units} LAYOUT MAGNIFY AUTO`)).toEqual([[0, 0, 200, 200]]);
  });

  it("is refused in another unit, as is a length that would need rounding", () => {
    expect(() => boxesOf("COPY a", [square], "PRECISION 2000")).toThrow("expects 2000");
    expect(() => boxesOf("INT a < 0.0005", [square])).toThrow("finer than PRECISION 1000");
  });

  it("gives at most 1000 results a check, unless all are asked for", () => {
    const many = Array.from({ length: 1001 }, (_, k) => box(A, 2 * k, 0, 2 * k + 1, 1));
    expect(boxesOf("COPY a", many)).toHaveLength(1000);
    expect(boxesOf("COPY a", many, "DRC MAXIMUM RESULTS ALL")).toHaveLength(1001);
  });
});
