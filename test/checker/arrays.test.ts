// Expected markers follow from how each layout is drawn. Coordinates are in nm.

import { describe, expect, it, vi } from "vitest";
import { type CheckOptions, checkLayout } from "../../src/checker/check.js";
import { FlatEngine } from "../../src/checker/flat.js";
import { chooseTop } from "../../src/layout/top.js";
import { deckOf } from "../support/compile.js";
import { type CellDrawing, draw } from "../support/draw.js";
import { HEAD } from "./primitives.js";

const [A, B, C] = [1, 2, 3].map((layer) => [layer, 0] as const);
const deck = deckOf(`${HEAD}
connect a, b by c
section "All" in nm {
  rule width "Width" width a >= 300
  rule space "Space" space a >= 300
  rule nets "Nets" space a >= 800 between nets
  rule cut "Cut" enclosure c by a >= 100
  rule wide "Wide" width a <= 900
  rule strap "Strap" forbid a not interacting c
}`);

const PITCH = 1000;
/** Rails run along the rows, 600 apart, and straps up the columns join them all. */
const bit = (cutY = 100): CellDrawing => ({
  boxes: [
    [A, 0, 0, PITCH, 400],
    [B, 300, 0, 700, PITCH],
    [C, 400, cutY, 600, cutY + 200],
  ],
});
const lattice = (columns: number, rows: number) => ({ columns, rows, columnX: PITCH, rowY: PITCH });

/** No layer may be flattened on the way. */
function markers(cells: Record<string, CellDrawing>, options: CheckOptions = {}) {
  const whole = vi.spyOn(FlatEngine.prototype, "drawn").mockClear();
  const layout = draw({ bit: bit(), ...cells });
  const { violations } = checkLayout(deck, layout, chooseTop(layout, "top"), options);
  expect(whole).not.toHaveBeenCalled();
  return violations.map(({ rule, bbox, cell }) => `${rule} ${bbox.join()} ${cell}`);
}

describe("an array", () => {
  const array = { cell: "bit", array: lattice(120, 120) };

  it("of a million cells is checked without flattening it", () => {
    const top = {
      instances: [{ cell: "bit", array: lattice(1000, 1000) }],
      boxes: [[A, 777_100, 333_400, 777_400, 333_750]] as const,
    };
    expect(markers({ top })).toEqual(["space 777.1,333.75,777.4,334 top"]);
  });

  it("shows a fault in one of its separately placed, mirrored cells", () => {
    const instances = Array.from({ length: 120 * 120 }, (_, k) => {
      const [column, row] = [k % 120, Math.floor(k / 120)];
      const cell = column === 64 && row === 32 ? "odd" : "bit";
      const turn = column % 2 === 1 && { x: (column + 1) * PITCH, mirror: true, angle: 180 };
      return { cell, x: column * PITCH, y: row * PITCH, ...turn };
    });
    expect(markers({ odd: bit(99), top: { instances } })).toEqual(["cut 64.4,32,64.6,32.099 odd"]);
  });

  it("gives one marker for a gap along all of it, and knows the wire's net", () => {
    const top = { instances: [array], boxes: [[A, 0, 119_650, 120_000, 120_000]] as const };
    expect(markers({ top })).toEqual([
      "space 0,119.4,120,119.65 top",
      "nets 0,119.4,120,119.65 top",
      "strap 0,119.65,120,120 top",
    ]);
  });

  it("joins a wire to its net through one far cut", () => {
    const boxes = [
      [A, 0, 119_700, 120_000, 120_100],
      [C, 119_400, 119_800, 119_600, 120_000],
    ] as const;
    expect(markers({ top: { instances: [array], boxes } })).toEqual([]);
  });

  it("repeats a fault of its cell in every copy", () => {
    const found = markers({ bit: bit(50), top: { instances: [array] } });
    expect(found).toHaveLength(120 * 120);
    expect([found[0], found.at(-1)]).toEqual([
      "cut 0.4,0,0.6,0.05 bit",
      "cut 119.4,119,119.6,119.05 bit",
    ]);
  });

  it.each([
    ["diagonal", [0, 0, 300, 0, 200, 100, 100, 100]],
    ["oddly slanted", [0, 0, 300, 0, 170, 100, 130, 100]],
  ])("stays in tiles with a few %s edges, wherever they are", (_, bump) => {
    for (const x of [15_850, 16_100]) {
      const points = bump.map((value, k) => value + (k % 2 ? 16_400 : x));
      expect(markers({ top: { instances: [array], polygons: [[A, points]] } })).toEqual([]);
    }
  });
});

it("finds each fault once, wherever the borders of tiles pass through it", () => {
  for (let x = 3400; x <= 4200; x += 100) {
    const boxes = [
      [A, 0, 0, 400, 400],
      [A, 7600, 7600, 8000, 8000],
      [A, x - 400, x - 400, x, x],
      [A, x, x, x + 400, x + 400],
      [C, 100, 100, 300, 300],
      [C, 7700, 7700, 7900, 7900],
      [C, x + 100, x + 100, x + 300, x + 300],
    ] as const;
    const corner = new Array(4).fill(x / 1000).join();
    expect(markers({ top: { boxes } }, { tiles: 4 })).toEqual([
      `width ${corner} top`,
      `space ${corner} top`,
    ]);
  }
});
