// Guards the cost of a run by counting operations, which unlike time is the same on every machine.

import { afterEach, describe, expect, it, vi } from "vitest";
import { type CheckOptions, checkLayout } from "../../src/checker/check.js";
import { FlatEngine } from "../../src/checker/flat.js";
import { TiledEngine } from "../../src/checker/tiles/engine.js";
import { ManhattanTracer } from "../../src/geometry/manhattan/tracer.js";
import { chooseTop } from "../../src/layout/top.js";
import { deckOf } from "../support/compile.js";
import { draw } from "../support/draw.js";
import { HEAD } from "./primitives.js";

const [A, B, C] = [1, 2, 3].map((layer) => [layer, 0] as const);

// Three rules share `a & b`, two share its grown form, and two share the nets.
const deck = deckOf(`${HEAD}
connect a, b by c
section "All" in nm {
  rule width "Width" width a & b >= 300
  rule space "Space" space (a & b) grown 50 >= 300
  rule area "Area" area (a & b) grown 50 >= 10000
  rule netsA "Nets" space a >= 800 between nets
  rule netsB "Nets" space b >= 800 between nets
}`);

/** Checks a clean mesh of rails and straps, with so many cells on a side. */
function checkArray(side: number, options: CheckOptions): void {
  const array = { columns: side, rows: side, columnX: 1000, rowY: 1000 };
  const layout = draw({
    bit: {
      boxes: [
        [A, 0, 0, 1000, 400],
        [B, 300, 0, 700, 1000],
        [C, 400, 100, 600, 300],
      ],
    },
    top: { instances: [{ cell: "bit", array }] },
  });
  expect(checkLayout(deck, layout, chooseTop(layout), options).violations).toEqual([]);
}

afterEach(() => void vi.restoreAllMocks());

describe.each([
  ["flat", FlatEngine.prototype, "none"],
  ["tiled", TiledEngine.prototype, 2],
] as const)("the %s engine", (_, engine, tiles) => {
  it.each([
    ["reads each drawn layer once", "drawn", 3],
    ["derives a shared boolean once", "combine", 1],
    ["derives a shared sizing once", "resize", 1],
    ["extracts the nets once", "nets", 1],
    ["runs each distance check once", "search", 4],
    ["runs each check of polygons once", "keep", 1],
  ] as const)("%s", (_, operation, times) => {
    const spy = vi.spyOn(engine, operation);
    checkArray(6, { tiles });
    expect(spy).toHaveBeenCalledTimes(times);
  });
});

it("builds no more regions for an array of 16 times as many tiles", () => {
  const spy = vi.spyOn(ManhattanTracer.prototype, "finish");
  const [small, large] = [16, 64].map((side) => {
    spy.mockClear();
    checkArray(side, { tiles: 2 });
    return spy.mock.calls.length;
  });
  expect(small).toBeGreaterThan(0);
  expect(large).toBe(small);
});
