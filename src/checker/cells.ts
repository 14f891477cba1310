// Names the cell that a violation is reported in: the lowest one that contains its marker. Boxes
// here are in the layout's unit, and may be fractional.

import { boxIndex } from "../geometry/box-index.js";
import { type Box, boxAround, boxHolds, grownBox } from "../geometry/boxes.js";
import { clip } from "../geometry/segment.js";
import type { CellIndex, Instance, Lattice, LayerIndex, Layout } from "../layout/model.js";
import { transformOf } from "../layout/transform.js";
import { cellBounds, placedBox, spanOf } from "./bounds.js";

/** Rounding moves a vertex of a turned or magnified cell by up to this much. */
const SLACK = 0.5;

type Offset = [number, number];

interface Children {
  instances: Instance[];
  /** The box of the first copy of each. */
  firsts: Box[];
  /** Finds the instances whose copies, taken together, meet a box. */
  near: (box: Box) => number[];
}

/** Only what a cell has on the given layers counts, so a wire is not blamed on the cell under it. */
export class CellFinder {
  private readonly bounds: (Box | undefined)[];
  private readonly children: (Children | undefined)[];

  constructor(
    private readonly layout: Layout,
    private readonly top: CellIndex,
    layers: readonly LayerIndex[],
  ) {
    this.children = layout.cells.map(() => undefined);
    this.bounds = cellBounds(layout, top - 1, layers, 1, undefined, SLACK).boxes;
  }

  /** Where several sibling cells contain the box, the smallest is chosen. */
  nameAt(box: Box): string {
    for (let cell = this.top; ;) {
      const { instances, firsts, near } = (this.children[cell] ??= this.childrenOf(cell));
      let best = -1;
      let bestArea = Infinity;
      let bestOffset: Offset | undefined;
      for (const k of near([box[0], box[1], box[0], box[1]])) {
        const bounds = this.bounds[instances[k]!.cell]!;
        const area = (bounds[2] - bounds[0]) * (bounds[3] - bounds[1]);
        if (area > bestArea || (area === bestArea && k > best)) continue;
        const offset = copyAround(instances[k]!, firsts[k]!, box);
        if (!offset) continue;
        best = k;
        bestArea = area;
        bestOffset = offset;
      }
      if (!bestOffset) return this.layout.cells[cell]!.name;
      cell = instances[best]!.cell;
      box = within(instances[best]!, bestOffset, box);
    }
  }

  private childrenOf(cell: CellIndex): Children {
    const instances = this.layout.cells[cell]!.instances.filter(({ cell }) => this.bounds[cell]);
    const firsts = instances.map((each) =>
      grownBox(placedBox(this.bounds[each.cell]!, transformOf(each)), SLACK),
    );
    const near = boxIndex(instances.length, (k) => spanOf(instances[k]!, firsts[k]!));
    return { instances, firsts, near };
  }
}

/** The offset of a copy that holds the box, if one does. */
function copyAround({ array }: Instance, first: Box, box: Box): Offset | undefined {
  const offsets: Box = [box[2] - first[2], box[3] - first[3], box[0] - first[0], box[1] - first[1]];
  if (array) return copyAt(array, offsets);
  return boxHolds(offsets, [0, 0, 0, 0]) ? [0, 0] : undefined;
}

/** Transforms a box from the parent's coordinates to those of one copy. */
function within(instance: Instance, offset: Offset, box: Box): Box {
  const t = transformOf(instance);
  const points: number[] = [];
  for (let corner = 0; corner < 4; corner++) {
    const x = (box[corner & 2]! - offset[0] - t.x) / t.magnification;
    const y = (box[1 + 2 * (corner & 1)]! - offset[1] - t.y) / t.magnification;
    points.push(t.cos * x + t.sin * y, t.flip * (t.cos * y - t.sin * x));
  }
  return boxAround(points);
}

/** Finds a copy of an array whose offset from the first copy lies within `offsets`. */
function copyAt(array: Lattice, offsets: Box): Offset | undefined {
  const [left, bottom, right, top] = offsets;
  if (left > right || bottom > top) return undefined;
  const [farX, farY] = offsetOf(array, 0, array.rows - 1);
  const [firstColumn, lastColumn] = stepsInto(array.columns, array.columnX, array.columnY, [
    left - Math.max(0, farX),
    bottom - Math.max(0, farY),
    right - Math.min(0, farX),
    top - Math.min(0, farY),
  ]);
  for (let column = firstColumn; column <= lastColumn; column++) {
    const [x, y] = offsetOf(array, column, 0);
    const rest: Box = [left - x, bottom - y, right - x, top - y];
    const [firstRow, lastRow] = stepsInto(array.rows, array.rowX, array.rowY, rest);
    if (firstRow <= lastRow) return offsetOf(array, column, firstRow);
  }
  return undefined;
}

/** The first and last of `count` multiples of a step that lie in a box. */
function stepsInto(count: number, x: number, y: number, box: Box): [number, number] {
  const range = clip(clip([0, count - 1], 0, x, box[0], box[2]), 0, y, box[1], box[3]);
  return [Math.ceil(range[0]), Math.floor(range[1])];
}

function offsetOf(array: Lattice, column: number, row: number): Offset {
  return [column * array.columnX + row * array.rowX, column * array.columnY + row * array.rowY];
}
