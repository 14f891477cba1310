// Finds the copies of a waived cell. Its waivers cover only the markers that it has when checked
// alone.

import { flatTotals, walk } from "../../layout/flatten.js";
import type { CellIndex, Layout } from "../../layout/model.js";
import type { Transform } from "../../layout/transform.js";
import { PER_MICRON } from "./boxes.js";

/** The top cell and all that it places, at any depth. */
export function cellsUnder(layout: Layout, top: CellIndex): Set<CellIndex> {
  const cells = new Set([top]);
  for (const parent of cells)
    for (const { cell } of layout.cells[parent]!.instances) cells.add(cell);
  return cells;
}

/** Visits each copy of a cell in the top cell, with its transform in picometres. */
export function forEachCopy(
  layout: Layout,
  top: CellIndex,
  cell: CellIndex,
  visit: (transform: Transform) => void,
): void {
  const copies = flatTotals(layout, top, (each) => Number(each === cell));
  const scale = PER_MICRON / layout.unitsPerMicron;
  walk(
    layout,
    top,
    (each) => copies[each]! > 0,
    (each, transform) => {
      if (each === cell) visit({ ...transform, x: transform.x * scale, y: transform.y * scale });
    },
  );
}

/** A copy that is magnified, or turned by other than quarters, has other markers than the cell alone. */
export function isManhattan({ cos, sin, magnification }: Transform): boolean {
  return magnification === 1 && Math.abs(cos * sin) < 1e-14;
}

/** The layout with nothing in it but the copies of these cells. Cells keep their numbers. */
export function onlyCopiesOf(
  layout: Layout,
  top: CellIndex,
  kept: ReadonlySet<CellIndex>,
): { layout: Layout; top: CellIndex } {
  // A cell may stand both within a kept cell and outside, so each gets an empty twin.
  const twinOf = (cell: CellIndex): CellIndex => (kept.has(cell) ? cell : top + 1 + cell);
  const cells = layout.cells.slice(0, top + 1);
  const twins = cells.map(({ name, instances }) => ({
    name: `${name}\0`,
    shapes: new Map(),
    texts: [],
    instances: instances.map((instance) => ({ ...instance, cell: twinOf(instance.cell) })),
  }));
  return { layout: { ...layout, cells: [...cells, ...twins] }, top: twinOf(top) };
}
