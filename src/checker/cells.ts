// Finds the lowest cell that holds a marker. Boxes here are in the layout's unit, and may be fractional.

import Flatbush from "flatbush";
import { type Box, boxAround } from "../geometry/boxes.js";
import { clip } from "../geometry/segment.js";
import type { CellIndex, Instance, Lattice, LayerIndex, Layout } from "../layout/model.js";
import { transformOf, transformX, transformY } from "../layout/transform.js";

/** Rounding moves a vertex of a turned or magnified cell by up to this much. */
const SLACK = 0.5;

/** Only what a cell has on the given layers counts, so a wire is not blamed on the cell under it. */
export class CellFinder {
  private readonly bounds: (Box | undefined)[] = [];
  private readonly firstCopies = new Map<Instance, Box>();
  private readonly children = new Map<CellIndex, { instances: Instance[]; index?: Flatbush }>();

  constructor(
    private readonly layout: Layout,
    private readonly top: CellIndex,
    layers: readonly LayerIndex[],
  ) {
    for (const { shapes, instances } of layout.cells.slice(0, top)) {
      const own = layers.flatMap((layer) => shapes.get(layer) ?? []);
      const corners = [
        ...own.flatMap(({ boxes, points }) => [boxes, points]).filter((list) => list.length > 0),
        ...instances.filter(({ cell }) => this.bounds[cell]).map((child) => this.spanOf(child)),
      ].flatMap((points) => boxAround(points));
      this.bounds.push(corners.length > 0 ? boxAround(corners) : undefined);
    }
  }

  /** Of several cells side by side that hold the box, the smallest. */
  nameAt(box: Box): string {
    for (let cell = this.top; ;) {
      const { instances, index } = this.childrenOf(cell);
      let best: { cell: CellIndex; box: Box; area: number } | undefined;
      for (const k of index?.search(box[0], box[1], box[0], box[1]).sort((a, b) => a - b) ?? []) {
        const instance = instances[k]!;
        const [left, bottom, right, top] = this.bounds[instance.cell]!;
        const area = (right - left) * (top - bottom);
        const within = area < (best?.area ?? Infinity) ? this.within(instance, box) : undefined;
        if (within) best = { cell: instance.cell, box: within, area };
      }
      if (!best) return this.layout.cells[cell]!.name;
      ({ cell, box } = best);
    }
  }

  private childrenOf(cell: CellIndex): { instances: Instance[]; index?: Flatbush } {
    let children = this.children.get(cell);
    if (children) return children;
    const instances = this.layout.cells[cell]!.instances.filter(({ cell }) => this.bounds[cell]);
    const index = instances.length > 0 ? new Flatbush(instances.length) : undefined;
    for (const instance of instances) index!.add(...this.spanOf(instance));
    index?.finish();
    this.children.set(cell, (children = { instances, index }));
    return children;
  }

  /** The box of an instance's first copy, in its parent. */
  private firstCopyOf(instance: Instance): Box {
    const t = transformOf(instance);
    const [left, bottom, right, top] = boxAround(
      cornersOf(this.bounds[instance.cell]!).flatMap(([x, y]) => [
        transformX(t, x, y),
        transformY(t, x, y),
      ]),
    );
    return [left - SLACK, bottom - SLACK, right + SLACK, top + SLACK];
  }

  /** The box of all its copies. */
  private spanOf(instance: Instance): Box {
    const first = this.firstCopyOf(instance);
    const { array } = instance;
    if (!array) return first;
    return boxAround(
      cornersOf([0, 0, array.columns - 1, array.rows - 1]).flatMap(([column, row]) => {
        const [x, y] = offsetOf(array, column, row);
        return [first[0] + x, first[1] + y, first[2] + x, first[3] + y];
      }),
    );
  }

  /** The box in the coordinates of a copy that holds it, if one does. */
  private within(instance: Instance, box: Box): Box | undefined {
    let first = this.firstCopies.get(instance);
    if (!first) this.firstCopies.set(instance, (first = this.firstCopyOf(instance)));
    const offsets: Box = [
      box[2] - first[2],
      box[3] - first[3],
      box[0] - first[0],
      box[1] - first[1],
    ];
    const offset = copyAt(instance.array ?? SINGLE, offsets);
    if (!offset) return undefined;
    const t = transformOf(instance);
    const points: number[] = [];
    for (const corner of cornersOf(box)) {
      const x = (corner[0] - offset[0] - t.x) / t.magnification;
      const y = (corner[1] - offset[1] - t.y) / t.magnification;
      points.push(t.cos * x + t.sin * y, t.flip * (t.cos * y - t.sin * x));
    }
    return boxAround(points);
  }
}

const SINGLE: Lattice = { columns: 1, rows: 1, columnX: 0, columnY: 0, rowX: 0, rowY: 0 };

/** The offset of a copy that lies in the box of `offsets`. */
function copyAt(array: Lattice, offsets: Box): [number, number] | undefined {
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

function offsetOf(array: Lattice, column: number, row: number): [number, number] {
  return [column * array.columnX + row * array.rowX, column * array.columnY + row * array.rowY];
}

function cornersOf([left, bottom, right, top]: Box): [number, number][] {
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}
