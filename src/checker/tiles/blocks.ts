// Regroups a huge array instance into an array of blocks of cells. Tiles list every copy of a small
// cell that they hold, and there would be too many.

import { flatCopies, isRigid } from "../../layout/flatten.js";
import {
  type Cell,
  type CellIndex,
  copyCount,
  type Instance,
  type Layout,
} from "../../layout/model.js";

/** An array with fewer copies in the whole layout is listed quickly enough as it is. */
const FEW_COPIES = 2_000_000;
/** With more copies, the polygons on the borders of the tiles alone would fill the memory. */
const MOST_COPIES = 4_000_000_000;
const BLOCK_SHAPES = 1024;

/**
 * Gives a regrouped layout with the same flat shapes, or nothing if no array is worth regrouping.
 * `sizes` counts each cell's flat shapes.
 */
export function inBlocks(
  layout: Layout,
  top: CellIndex,
  sizes: Float64Array,
): { layout: Layout; top: CellIndex } | undefined {
  const copies = flatCopies(layout, top);
  // Cells whose vertices get rounded are left alone, as regrouping could change the rounding.
  const isRounded = new Uint8Array(top + 1);
  const vast = new Set<Instance>();
  for (let cell = top; cell >= 0; cell--) {
    for (const instance of copies[cell] ? layout.cells[cell]!.instances : []) {
      const count = copies[cell]! * copyCount(instance);
      const size = sizes[instance.cell]!;
      if (isRounded[cell] || !isRigid(instance)) isRounded[instance.cell] = 1;
      else if (instance.array && count > FEW_COPIES && size > 0) vast.add(instance);
      if (size > 0 && copies[instance.cell]! > MOST_COPIES) return undefined;
    }
  }
  if (vast.size === 0) return undefined;

  const cells: Cell[] = [];
  const numbers: CellIndex[] = [];
  for (const cell of layout.cells.slice(0, top + 1)) {
    const instances = cell.instances.flatMap((instance) => {
      const renumbered = { ...instance, cell: numbers[instance.cell]! };
      return vast.has(instance) ? regrouped(renumbered, sizes[instance.cell]!, cells) : renumbered;
    });
    numbers.push(cells.push({ ...cell, instances }) - 1);
  }
  return { layout: { ...layout, cells }, top: cells.length - 1 };
}

/** Gives an array of blocks and the leftover columns and rows. It adds the block to `cells`. */
function regrouped(instance: Instance, size: number, cells: Cell[]): Instance[] {
  const array = instance.array!;
  // A tile's side is a power of 2 of cells. So is a block's, so that it straddles no tiles.
  let [columns, rows] = [1, 1];
  while (2 * columns * rows * size <= BLOCK_SHAPES) {
    const [canWiden, canRaise] = [2 * columns <= array.columns, 2 * rows <= array.rows];
    if (canWiden && (columns <= rows || !canRaise)) columns *= 2;
    else if (canRaise) rows *= 2;
    else break;
  }
  if (columns * rows === 1) return [instance];
  const part = (column: number, row: number, columns: number, rows: number): Instance => ({
    ...instance,
    x: instance.x + column * array.columnX + row * array.rowX,
    y: instance.y + column * array.columnY + row * array.rowY,
    array: { ...array, columns, rows },
  });
  const instances = [{ ...part(0, 0, columns, rows), x: 0, y: 0 }];
  const { name } = cells[instance.cell]!;
  const cell = cells.push({ name, shapes: new Map(), texts: [], instances }) - 1;
  const blocks = {
    columns: Math.floor(array.columns / columns),
    rows: Math.floor(array.rows / rows),
    columnX: columns * array.columnX,
    columnY: columns * array.columnY,
    rowX: rows * array.rowX,
    rowY: rows * array.rowY,
  };
  const [column, row] = [columns * blocks.columns, rows * blocks.rows];
  return [
    { ...instance, cell, mirror: false, angle: 0, array: blocks },
    part(column, 0, array.columns - column, array.rows),
    part(0, row, column, array.rows - row),
  ].filter((each) => copyCount(each) > 0);
}
