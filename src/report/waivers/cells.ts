// What a cell is to blame for: the markers that it has when it is checked by itself.

import { type Box, boxAround } from "../../geometry/boxes.js";
import { flatTotals, walk } from "../../layout/flatten.js";
import type { CellIndex, Layout } from "../../layout/model.js";
import { type Transform, transformX, transformY } from "../../layout/transform.js";
import { PER_MICRON } from "./boxes.js";

/** Visits each copy of a cell in the top cell, with a function that takes a box from one to the other. */
export function forEachCopy(
  layout: Layout,
  top: CellIndex,
  cell: CellIndex,
  visit: (place: (box: Box) => Box) => void,
): void {
  const copies = flatTotals(layout, top, (each) => Number(each === cell));
  const scale = PER_MICRON / layout.unitsPerMicron;
  walk(
    layout,
    top,
    (each) => copies[each]! > 0,
    (each, transform) => {
      // Magnified or slanted, a cell has other markers than it has by itself.
      if (each !== cell || !isSquare(transform)) return;
      const t = { ...transform, x: transform.x * scale, y: transform.y * scale };
      visit(([x1, y1, x2, y2]) => {
        const xs = [transformX(t, x1, y1), transformX(t, x2, y2)];
        const ys = [transformY(t, x1, y1), transformY(t, x2, y2)];
        return boxAround([xs[0]!, ys[0]!, xs[1]!, ys[1]!].map(Math.round));
      });
    },
  );
}

function isSquare({ cos, sin, magnification }: Transform): boolean {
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
