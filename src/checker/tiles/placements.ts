// Lists the cells that lie in each tile, and opens the hierarchy no further than that needs.

import type { Box } from "../../geometry/boxes.js";
import { IntList, sortRecords } from "../../geometry/records.js";
import { walk } from "../../layout/flatten.js";
import type { CellIndex } from "../../layout/model.js";
import type { Transform } from "../../layout/transform.js";
import { type CellBounds, placedBox } from "../bounds.js";
import type { Drawing } from "../drawing.js";
import { Bins } from "./bins.js";
import type { Grid } from "./grid.js";
import { KeyTable } from "./keys.js";

/** A leaf is recorded as three numbers: its cell and orientation together, then x and y. */
export const LEAF_STRIDE = 3;
const ORIENTATIONS = 8;

/**
 * A small cell that is placed without rounding is called a leaf. Tiles with the same leaves in the
 * same places flatten them only once. The shapes of all other cells are called loose.
 */
export class Placements {
  /** Each copy of a cell that has loose shapes. */
  readonly loose: { cell: CellIndex; transform: Transform }[] = [];
  /** For each tile, the number of its list of leaves, whose positions are relative to the tile. */
  readonly listAt: Int32Array;
  readonly lists = new KeyTable();

  constructor(
    readonly drawing: Drawing,
    { boxes }: CellBounds,
    isLeaf: (cell: CellIndex) => boolean,
    grid: Grid,
  ) {
    const { layout, top, scale } = drawing;
    const leaves = new IntList();
    const bins = new Bins(grid);
    const turned: (Box | undefined)[] = new Array<undefined>(ORIENTATIONS * (top + 1));
    const visit = (cell: CellIndex, transform: Transform, isWhole: boolean): void => {
      if (!isWhole) {
        if (layout.cells[cell]!.shapes.size > 0)
          this.loose.push({ cell, transform: { ...transform } });
        return;
      }
      const kind = ORIENTATIONS * cell + orientationOf(transform);
      const box = (turned[kind] ??= placedBox(boxes[cell]!, { ...transform, x: 0, y: 0 }));
      const [x, y] = [transform.x * scale, transform.y * scale];
      bins.add(leaves.length, box[0] + x, box[1] + y, box[2] + x, box[3] + y);
      leaves.push3(kind, x, y);
    };
    walk(layout, top, (cell) => boxes[cell] !== undefined, visit, isLeaf);

    const { starts, items } = bins.finish();
    const { data } = leaves;
    this.listAt = new Int32Array(grid.count);
    for (let tile = 0; tile < grid.count; tile++) {
      const [x, y] = [grid.xOf(tile), grid.yOf(tile)];
      for (let k = starts[tile]!; k < starts[tile + 1]!; k++) {
        const at = items[k]!;
        this.lists.key.push3(data[at]!, data[at + 1]! - x, data[at + 2]! - y);
      }
      // Files list the copies of a cell in any order.
      sortRecords(this.lists.key.data, LEAF_STRIDE, LEAF_STRIDE, this.lists.key.length);
      this.listAt[tile] = this.lists.intern();
    }
  }
}

/** Numbers the orientation of a rigid transform: its quarter turns, plus 4 if it mirrors. */
export function orientationOf({ cos, sin, flip }: Transform): number {
  return (sin === 0 ? 1 - cos : 2 - sin) + (flip < 0 ? 4 : 0);
}

/** Rebuilds a leaf's transform from its record. */
export function leafTransform(kind: number, x: number, y: number): Transform {
  const turns = kind & 3;
  const [cos, sin] = [turns & 1 ? 0 : 1 - turns, turns & 1 ? 2 - turns : 0];
  return { cos, sin, flip: kind & 4 ? -1 : 1, magnification: 1, x, y };
}

export function cellOf(kind: number): CellIndex {
  return kind >> 3;
}
