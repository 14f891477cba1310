import { describe, expect, it } from "vitest";
import { checkLayout } from "../../src/checker/check.js";
import type { Layout } from "../../src/layout/model.js";
import { chooseTop } from "../../src/layout/top.js";
import { UserError } from "../../src/support/errors.js";
import { deckOf } from "../support/compile.js";
import { type CellDrawing, draw } from "../support/draw.js";
import { HEAD } from "./primitives.js";

const [A, B, C] = [
  [1, 0],
  [2, 0],
  [3, 0],
] as const;

function check(checks: string | string[], layout: Layout | CellDrawing, head = HEAD) {
  const rules = [checks].flat().map((text, k) => `rule R${k} "Rule" ${text}`);
  const deck = deckOf(`${head}\nsection "All" in nm {\n${rules.join("\n")}\n}\n`);
  const drawn = "cells" in layout ? layout : draw({ top: layout });
  return checkLayout(deck, drawn, chooseTop(drawn));
}

const found = (...args: Parameters<typeof check>) =>
  check(...args).violations.map(({ bbox, measured }) => [...bbox, measured]);

describe("a violation", () => {
  it("tells its rule, check, place, value and cell", () => {
    const result = check("{ space a >= 100; width a >= 300 } severity warning", {
      boxes: [[A, 0, 0, 250, 1000]],
    });
    const violation = { rule: "R0", severity: "warning", check: 1, measured: 0.25, cell: "top" };
    expect(result).toEqual({
      top: "top",
      violations: [{ ...violation, bbox: [0, 0, 0.25, 1] }],
      unchecked: [],
      notes: [],
    });
  });

  it("between two corners is listed once", () => {
    const boxes = [
      [A, -500, -500, 0, 0],
      [A, 30, 40, 500, 500],
    ] as const;
    expect(found("space a >= 51", { boxes })).toEqual([[0, 0, 0.03, 0.04, 0.05]]);
    expect(found("space a >= 50", { boxes })).toEqual([]);
  });

  it("comes in the order of rules, then of places", () => {
    const boxes = [
      [A, 900, 0, 910, 10],
      [B, 0, 500, 10, 510],
      [A, 0, 0, 10, 10],
    ] as const;
    const { violations } = check(["forbid b", "{ forbid b; forbid a }"], { boxes });
    expect(violations.map(({ rule, bbox }) => `${rule} ${bbox[0]} ${bbox[1]}`)).toEqual([
      "R0 0 0.5",
      "R1 0 0",
      "R1 0 0.5",
      "R1 0.9 0",
    ]);
  });

  it.each([
    ["area a >= 0.07um2", 0.06],
    ["size a == 200 x 200", 0.3],
    ["enclosure a by b >= 50", 0.04],
    ["enclosure a by b >= 90 on opposite sides", 0.06],
    ["extension b past a >= 50", 0.04],
  ])("of %s has the value %f", (text, measured) => {
    const boxes = [
      [A, 0, 0, 200, 300],
      [B, -40, -60, 500, 500],
    ] as const;
    expect(check(text, { boxes }).violations.map((each) => each.measured)).toEqual([measured]);
  });
});

describe("the cell of a violation", () => {
  const cellsOf = (cells: Record<string, CellDrawing>) =>
    check("space a >= 100", draw(cells)).violations.map(({ cell }) => cell);
  const pair = {
    boxes: [
      [A, 0, 0, 100, 100],
      [A, 150, 0, 300, 100],
    ],
  } as const;

  it("is the lowest that holds it, through turns and skewed arrays", () => {
    const array = { columns: 3, rows: 2, columnX: -1000, columnY: 50, rowX: 70, rowY: 900 };
    const row = { instances: [{ cell: "pair", angle: 90, mirror: true, x: 77, array }] };
    const top = { instances: [{ cell: "row", angle: 270, y: 5000 }] };
    expect(cellsOf({ pair, row, top })).toEqual(Array(6).fill("pair"));
  });

  it("is the parent for a gap between two copies", () => {
    const row = { instances: [{ cell: "pair", array: { columns: 2, columnX: 350 } }] };
    const top = { instances: [{ cell: "row" }] };
    expect(cellsOf({ pair, row, top })).toEqual(["pair", "row", "pair"]);
  });

  const hook = { polygons: [[A, [0, 0, 900, 0, 900, 100, 100, 100, 100, 900, 0, 900]]] } as const;
  const dot = { boxes: [[A, 150, 400, 300, 500]] } as const;

  it.each([
    ["another cell", { instances: [{ cell: "hook" }, { cell: "dot" }] }],
    ["the parent", { ...dot, instances: [{ cell: "hook" }] }],
    [
      "another copy",
      {
        instances: [
          { cell: "hook", angle: 90, array: { columns: 2, columnX: -150, columnY: 400 } },
        ],
      },
    ],
  ])("is not one whose outline holds it, if a shape of %s makes the gap", (_, top) => {
    const cells = cellsOf({ hook, ...(top.instances[1] && { dot }), top });
    expect(cells).toEqual(["top"]);
  });

  it("stays the cell's where a neighbour only continues its shapes", () => {
    const rails = { boxes: [0, 150].map((y) => [A, 0, y, 500, y + 100] as const) };
    const top = { boxes: [[A, 400, -500, 500, 100]], instances: [{ cell: "rails" }] } as const;
    expect(cellsOf({ rails, top })).toEqual(["rails"]);
  });

  it("is not one that lies under it with other layers only", () => {
    const under = { boxes: [[B, -900, -900, 900, 900]] } as const;
    expect(cellsOf({ under, top: { ...pair, instances: [{ cell: "under" }] } })).toEqual(["top"]);
  });
});

describe("layers", () => {
  const head = `${HEAD}layer d gds 4/1 also 5 cif CD also CE\n`;

  it.each([
    [[4, 1], 1],
    [[4, 0], 0],
    [[5, 7], 1],
    ["CE", 1],
    ["d", 0],
  ] as const)("match by number, or else by CIF name: %j", (on, count) => {
    const boxes = [
      [A, 0, 0, 9, 9],
      [on, 0, 0, 9, 9],
    ] as const;
    expect(found("forbid d", { boxes }, head)).toHaveLength(count);
  });

  it("that the deck does not know are counted in the notes", () => {
    const layout = draw({
      leaf: { boxes: [[[10, 2], 0, 0, 9, 9]] },
      top: {
        boxes: [
          [A, 0, 0, 9, 9],
          [[9, 0], 0, 0, 9, 9],
        ],
        instances: [{ cell: "leaf", array: { columns: 3, columnX: 20 } }],
      },
    });
    expect(check("forbid b", layout).notes).toEqual([
      "not checked, as trial has no such layer: 9/0 (1 shape), 10/2 (3 shapes)",
    ]);
  });

  it("must include one of the deck's, with a polygon", () => {
    const run = () => check("forbid a", { boxes: [[[9, 0], 0, 0, 9, 9]], texts: [[A, "x", 0, 0]] });
    expect(run).toThrow(UserError);
    expect(run).toThrow('cell "top" has no polygon on any layer of trial: it has 9/0');
  });

  it("stay at hand for a later rule that derives what an earlier one skipped", () => {
    const rules = ["space (a grown 5) to c >= 9", "forbid b", "forbid a grown 5"];
    expect(found(rules, { boxes: [[A, 5, 5, 9, 9]] })).toEqual([[0, 0, 0.014, 0.014, undefined]]);
  });
});

describe("the working unit", () => {
  it.each([
    [200, 61, 60],
    [10_000, 3010, 3009],
    [1000 / 3, 101, 100],
    [1000 / 25.4, 12, 11],
  ])("rounds nothing for a layout with %f units a micron", (units, wide, narrow) => {
    const widthOf = (width: number) => draw({ top: { boxes: [[A, 0, 0, width, 9999]] } }, units);
    expect(found("width a >= 301", widthOf(wide))).toEqual([]);
    expect(found("width a >= 301", widthOf(narrow))).toHaveLength(1);
  });

  it("halves an odd threshold", () => {
    const counts = [301, 302].flatMap((width) =>
      ["width a <= 301", "forbid a wider 301"].map(
        (text) => found(text, { boxes: [[A, 0, 0, width, 900]] }).length,
      ),
    );
    expect(counts).toEqual([0, 0, 1, 1]);
  });

  it("lets two diagonals cross between the layout's points without bending", () => {
    const polygons = [
      [A, [0, 0, 100, 0, 600, 500, 500, 500]],
      [A, [501, 0, 601, 0, 101, 500, 1, 500]],
    ] as const;
    expect(found("angle a in steps of 45", { polygons })).toEqual([]);
  });

  it("holds a 30 mm die at 0.05 nm", () => {
    const head = HEAD.replace("unit 1nm", "unit 0.1nm");
    const die = 300_000_000;
    // A band along (4, 3), from one side of the die to the other, and 500 units wide.
    const band = [0, 0, die, 0.75 * die, die - 300, 0.75 * die + 400, -300, 400];
    const layout = draw({ top: { polygons: [[A, band]] } }, 10_000);
    const rules = ["width a >= 50", "width a >= 50.1", "forbid b wider 0.1"];
    expect(check(rules, layout, head).violations.map(({ rule }) => rule)).toEqual(["R1"]);
  });

  it("refuses a layout that it cannot hold", () => {
    const run = () => check("forbid a", { boxes: [[A, 0, 0, 9, 2 ** 30]] });
    expect(run).toThrow(UserError);
    expect(run).toThrow("reaches over 1073741 um from the origin");
  });
});

describe("nets", () => {
  const head = `${HEAD}connect a, b by c\nlabel a\njoin labels\n`;
  const rule = "space a >= 100 between nets";
  const boxes = [
    [A, 0, 0, 100, 100],
    [A, 150, 0, 250, 100],
  ] as const;
  const labels = (first: string, second: string) =>
    [
      [A, first, 50, 50],
      [A, second, 150, 0],
    ] as const;

  it("join through cuts, and not without them", () => {
    const strap = [...boxes, [B, 0, 0, 250, 50], [C, 10, 10, 20, 20]] as const;
    expect(found(rule, { boxes: strap }, head)).toHaveLength(1);
    expect(found(rule, { boxes: [...strap, [C, 200, 10, 210, 20]] }, head)).toEqual([]);
  });

  it("join by equal texts of the top cell only", () => {
    expect(found(rule, { boxes, texts: labels("vdd", "vdd") }, head)).toEqual([]);
    expect(found(rule, { boxes, texts: labels("vdd", "gnd") }, head)).toHaveLength(1);
    const leaf = { boxes, texts: labels("vdd", "vdd") };
    const below = draw({ leaf, top: { instances: [{ cell: "leaf" }] } });
    expect(found(rule, below, head)).toHaveLength(1);
  });

  it("add up their areas for an antenna ratio", () => {
    const wires = [
      [A, 0, 0, 100, 10],
      [B, 0, 0, 10, 200],
      [C, 0, 0, 10, 10],
      [B, 90, 0, 100, 100],
      [C, 90, 0, 100, 10],
      [B, 500, 0, 900, 900],
    ] as const;
    expect(found("antenna b to a <= 3", { boxes: wires }, head)).toEqual([]);
    expect(found("antenna b to a <= 2.9", { boxes: wires }, head)).toEqual([[0, 0, 0.1, 0.2, 3]]);
  });
});

describe("density", () => {
  const boxes = [
    [A, 0, 0, 1000, 1000],
    [B, 1200, 0, 1700, 1000],
  ] as const;

  it("moves the last window back inside", () => {
    expect(found("density a >= 50% in 1000", { boxes })).toEqual([[0.7, 0, 1.7, 1, 0.3]]);
  });

  it("leaves what is excluded out of the window", () => {
    expect(found("density a >= 60% in 1000 excluding b", { boxes })).toEqual([]);
    expect(found("density a >= 61% in 1000 excluding b", { boxes })).toEqual([
      [0.7, 0, 1.7, 1, 0.6],
    ]);
  });

  it("fails for a layer that is not drawn at all", () => {
    expect(found("density c >= 1% in 1000", { boxes })).toHaveLength(3);
  });

  it("is unchecked on a layout smaller than a window", () => {
    expect(check("density a >= 50% in 1002", { boxes })).toMatchObject({
      violations: [],
      unchecked: [{ rule: "R0", reason: expect.stringContaining("smaller than the window") }],
    });
  });
});

it("reports progress rule by rule", () => {
  const deck = deckOf(`${HEAD}rule X "x" forbid a\nrule Y "y" forbid b\n`);
  const calls: number[][] = [];
  const layout = draw({ top: { boxes: [[A, 0, 0, 9, 9]] } });
  checkLayout(deck, layout, 0, { onProgress: (...args) => calls.push(args) });
  expect(calls.map((args) => args.join("/"))).toEqual(["0/2", "1/2", "2/2"]);
});
