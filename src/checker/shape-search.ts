// Finds the shapes and the copies of cells at a place, without flattening the layout. Boxes here are
// in the layout's unit, and may be fractional.

import { boxIndex } from "../geometry/box-index.js";
import { type Box, boxAround, boxAt, boxesMeet, grownBox } from "../geometry/boxes.js";
import { clip } from "../geometry/segment.js";
import type { CellIndex, Instance, LayerIndex, Layout, Shapes } from "../layout/model.js";
import { shapeCount } from "../layout/model.js";
import { type Transform, transformOf, transformX, transformY } from "../layout/transform.js";
import { cellBounds, placedBox, spanOf } from "./bounds.js";

/** Rounding moves a vertex of a turned or magnified cell by up to this much. */
export const SLACK = 0.5;

/** One copy of an instance. */
export interface Copy {
  instance: Instance;
  transform: Transform;
  /** Its bounding box in the parent. */
  box: Box;
}

export interface FoundShape {
  layer: LayerIndex;
  /** x and y of each vertex. */
  points: number[];
}

type Search = (box: Box) => number[];

interface Children {
  instances: Instance[];
  /** The box of the first copy of each. */
  firsts: Box[];
  /** Finds the instances whose copies, taken together, meet a box. */
  near: Search;
}

/** Searches on different sets of layers share the index of each layer. */
const indices = new WeakMap<Shapes, Search>();

/** It sees only what cells have on the given layers. */
export class ShapeSearch {
  private readonly bounds: (Box | undefined)[];
  private readonly children = new Map<CellIndex, Children>();

  constructor(
    private readonly layout: Layout,
    top: CellIndex,
    private readonly layers: readonly LayerIndex[],
  ) {
    this.bounds = cellBounds(layout, top - 1, layers, 1, undefined, SLACK).boxes;
  }

  /** The copies that a cell places and whose bounding boxes meet a box. */
  *copiesAt(cell: CellIndex, box: Box): Iterable<Copy> {
    const { instances, firsts, near } = this.childrenOf(cell);
    for (const k of near(box).sort((a, b) => a - b)) {
      const [instance, first] = [instances[k]!, firsts[k]!];
      for (const [x, y] of offsetsMeeting(instance, first, box)) {
        const transform = { ...transformOf(instance), x: instance.x + x, y: instance.y + y };
        yield {
          instance,
          transform,
          box: [first[0] + x, first[1] + y, first[2] + x, first[3] + y],
        };
      }
    }
  }

  /** The shapes in and under a cell whose bounding boxes meet a box, in that cell's coordinates. */
  *shapesAt(cell: CellIndex, box: Box, except?: Copy): Iterable<FoundShape> {
    // A stack, since a hierarchy may be deeper than calls can nest.
    const pending = [{ cell, box, path: [] as Transform[] }];
    for (let next; (next = pending.pop());) {
      const { path } = next;
      for (const layer of this.layers) {
        const shapes = this.layout.cells[next.cell]!.shapes.get(layer);
        for (const k of shapes ? indexOf(shapes)(next.box) : [])
          yield { layer, points: path.reduce(moved, outlineAt(shapes!, k)) };
      }
      for (const { instance, transform } of this.copiesAt(next.cell, next.box)) {
        const isExcepted =
          path.length === 0 &&
          instance === except?.instance &&
          transform.x === except.transform.x &&
          transform.y === except.transform.y;
        if (isExcepted) continue;
        pending.push({
          cell: instance.cell,
          box: within(transform, next.box),
          path: [transform, ...path],
        });
      }
    }
  }

  private childrenOf(cell: CellIndex): Children {
    let children = this.children.get(cell);
    if (children) return children;
    const instances = this.layout.cells[cell]!.instances.filter(({ cell }) => this.bounds[cell]);
    const firsts = instances.map((each) =>
      grownBox(placedBox(this.bounds[each.cell]!, transformOf(each)), SLACK),
    );
    const near = boxIndex(instances.length, (k) => spanOf(instances[k]!, firsts[k]!));
    this.children.set(cell, (children = { instances, firsts, near }));
    return children;
  }
}

/** Transforms a box from the parent's coordinates to those of a copy. */
export function within(t: Transform, box: Box): Box {
  const points: number[] = [];
  for (let corner = 0; corner < 4; corner++) {
    const x = (box[corner & 2]! - t.x) / t.magnification;
    const y = (box[1 + 2 * (corner & 1)]! - t.y) / t.magnification;
    points.push(t.cos * x + t.sin * y, t.flip * (t.cos * y - t.sin * x));
  }
  return boxAround(points);
}

function moved(points: number[], t: Transform): number[] {
  return points.map((value, at) =>
    at % 2 === 0 ? transformX(t, value, points[at + 1]!) : transformY(t, points[at - 1]!, value),
  );
}

function indexOf(shapes: Shapes): Search {
  let index = indices.get(shapes);
  if (!index) {
    index = boxIndex(shapeCount(shapes), (k) => boxAround(outlineAt(shapes, k)));
    indices.set(shapes, index);
  }
  return index;
}

/** The boxes are numbered first, and then the polygons. */
function outlineAt({ boxes, points, starts }: Shapes, k: number): number[] {
  const polygon = k - boxes.length / 4;
  if (polygon >= 0) return [...points.subarray(starts[polygon], starts[polygon + 1])];
  const [left, bottom, right, top] = boxAt(boxes, k);
  return [left, bottom, right, bottom, right, top, left, top];
}

/** The offsets from the first copy, whose box is `first`, of the copies that meet a box. */
function* offsetsMeeting({ array }: Instance, first: Box, box: Box): Iterable<[number, number]> {
  if (!array) {
    if (boxesMeet(first, box)) yield [0, 0];
    return;
  }
  const { columns, rows, columnX, columnY, rowX, rowY } = array;
  const [left, bottom] = [box[0] - first[2], box[1] - first[3]];
  const [right, top] = [box[2] - first[0], box[3] - first[1]];
  const [farX, farY] = [(rows - 1) * rowX, (rows - 1) * rowY];
  const [firstColumn, lastColumn] = stepsInto(columns, columnX, columnY, [
    left - Math.max(0, farX),
    bottom - Math.max(0, farY),
    right - Math.min(0, farX),
    top - Math.min(0, farY),
  ]);
  for (let column = firstColumn; column <= lastColumn; column++) {
    const [x, y] = [column * columnX, column * columnY];
    const [firstRow, lastRow] = stepsInto(rows, rowX, rowY, [
      left - x,
      bottom - y,
      right - x,
      top - y,
    ]);
    for (let row = firstRow; row <= lastRow; row++) yield [x + row * rowX, y + row * rowY];
  }
}

/** The first and last of `count` multiples of a step that lie in a box. Copies on top of each other count once. */
function stepsInto(count: number, x: number, y: number, box: Box): [number, number] {
  const last = x === 0 && y === 0 ? 0 : count - 1;
  const range = clip(clip([0, last], 0, x, box[0], box[2]), 0, y, box[1], box[3]);
  return [Math.ceil(range[0]), Math.floor(range[1])];
}
