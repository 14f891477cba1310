import { describe, expect, it } from "vitest";
import { flatten, walk } from "../../src/layout/flatten.js";
import { chooseTop } from "../../src/layout/top.js";
import { type CellDrawing, draw } from "../support/draw.js";
import { listed, refusal } from "./reading.js";

const ON = [1, 0] as const;
const bit: CellDrawing = { boxes: [[ON, 1, 2, 4, 8]] };

function flat(cells: Record<string, CellDrawing>, scale?: number) {
  const layout = draw(cells);
  return listed(flatten(layout, chooseTop(layout), [0], scale));
}

const placed = (instance: object) => ({ bit, top: { instances: [{ cell: "bit", ...instance }] } });

/** Each cell places the one before it, moved by 1. */
function chain(levels: number, copies = 1) {
  const cells: Record<string, CellDrawing> = { c1: bit };
  for (let i = 2; i <= levels; i++) {
    cells[`c${i}`] = { instances: Array(copies).fill({ cell: `c${i - 1}`, x: 1 }) };
  }
  return cells;
}

describe("flattening", () => {
  it.each([
    [false, 0, [1, 2, 4, 8]],
    [false, 90, [-8, 1, -2, 4]],
    [false, 180, [-4, -8, -1, -2]],
    [false, 270, [2, -4, 8, -1]],
    [true, 0, [1, -8, 4, -2]],
    [true, 90, [2, 1, 8, 4]],
    [true, 180, [-4, 2, -1, 8]],
    [true, 270, [-8, -4, -2, -1]],
  ])("keeps a box a box with mirror %s at %d degrees", (mirror, angle, box) => {
    expect(flat(placed({ mirror, angle }))).toEqual([box]);
  });

  it("steps an array in the parent's coordinates", () => {
    const array = { columns: 2, rows: 2, columnX: -10, rowX: 1, rowY: 100 };
    expect(flat(placed({ angle: 90, x: 8, array }))).toEqual([
      [0, 1, 6, 4],
      [-10, 1, -4, 4],
      [1, 101, 7, 104],
      [-9, 101, -3, 104],
    ]);
  });

  it("rounds once, halves away from zero, and only then scales", () => {
    expect(flat(placed({ magnification: 0.5, angle: 180 }), 10)).toEqual([[-20, -40, -10, -10]]);
    const undone = { instances: [{ cell: "top", angle: -45, magnification: 10 }] };
    expect(flat({ ...placed({ angle: 45, magnification: 0.1 }), undone })).toEqual([[1, 2, 4, 8]]);
  });

  it("makes a polygon of a box at a slant", () => {
    expect(flat(placed({ angle: 45, magnification: Math.SQRT2 }))).toEqual([
      [-1, 3, -7, 9, -4, 12, 2, 6],
    ]);
  });

  it("joins the layers asked for, each once, and no others", () => {
    const boxes = [1, 2, 3].map((n) => [[n, 0], 0, 0, n, n] as const);
    const layout = draw({ top: { boxes } });
    expect(listed(flatten(layout, 0, [0, 2, 0]))).toEqual([
      [0, 0, 1, 1],
      [0, 0, 3, 3],
    ]);
    expect(listed(flatten(layout, 0, []))).toEqual([]);
  });

  it("goes to the limit of nesting, and refuses one level more", () => {
    expect(flat(chain(10_000))).toEqual([[10_000, 2, 10_003, 8]]);
    expect(refusal(() => draw(chain(10_001)))).toContain("limit of 10,000 levels");
  });

  it("refuses at once a hierarchy that is too large flat", () => {
    const message = "flattens to more than the limit of 200,000,000 vertices on layer 1/0";
    const array = { columns: 30_000, rows: 30_000, columnX: 9, rowY: 9 };
    expect(refusal(() => flat(placed({ array })))).toBe(`drawing: cell "top" ${message}`);
    expect(refusal(() => flat(chain(2000, 2)))).toContain(message);
  });

  it("refuses at once to walk too many copies, but skips those without the layer", () => {
    const array = { columns: 1e6, rows: 1e6, columnX: 1, rowY: 1 };
    const cells = { empty: {}, top: { ...bit, instances: [{ cell: "empty", array }] } };
    expect(flat(cells)).toEqual([[1, 2, 4, 8]]);
    const all = () => true;
    expect(refusal(() => walk(draw(cells), 1, all, all))).toContain("500,000,000 copies");
  });

  it("refuses coordinates that leave 32 bits by placement or by scale", () => {
    expect(refusal(() => flat(placed({ x: 2 ** 31 - 2 })))).toContain("out of range");
    expect(refusal(() => flat(placed({ y: -(2 ** 30) }), 10))).toBe(
      'drawing: cell "top" has coordinates out of range, over 214,748 um from its origin, on layer 1/0',
    );
  });
});
