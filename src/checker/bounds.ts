// Computes the bounding boxes of cells from the hierarchy, without flattening it.

import { type Box, boxAround, grownBox, joinedBox, movedBox } from "../geometry/boxes.js";
import { FlatShapes, isRigid, walk } from "../layout/flatten.js";
import type { CellIndex, Instance, LayerIndex, Layout, Shapes } from "../layout/model.js";
import { type Transform, transformOf, transformX, transformY } from "../layout/transform.js";
import { UserError } from "../support/errors.js";

/** Gives the bounding box of some shapes, multiplied by `scale`. */
type Measure = (shapes: Shapes, scale: number) => Box | undefined;

export interface CellBounds {
  /** Each cell's bounding box. It may be a little too large unless the cell is rigid. */
  boxes: (Box | undefined)[];
  /** For each cell, whether every instance below it is placed without rounding (see `isRigid`). */
  rigid: boolean[];
}

/** `slack` widens the box of each instance, to allow for rounded vertices. */
export function cellBounds(
  layout: Layout,
  top: CellIndex,
  layers: readonly LayerIndex[],
  scale = 1,
  measure: Measure = outlineBox,
  slack = 0,
): CellBounds {
  const bounds: CellBounds = { boxes: [], rigid: [] };
  for (let cell = 0; cell <= top; cell++) {
    const { shapes, instances } = layout.cells[cell]!;
    let box: Box | undefined;
    let rigid = true;
    for (const layer of layers) {
      const own = shapes.has(layer) ? measure(shapes.get(layer)!, scale) : undefined;
      if (own) box = joinedBox(box, own);
    }
    for (const instance of instances) {
      const inner = bounds.boxes[instance.cell];
      if (!inner) continue;
      rigid &&= bounds.rigid[instance.cell]! && isRigid(instance);
      const first = grownBox(placedBox(inner, transformOf(instance), scale), slack);
      box = joinedBox(box, spanOf(instance, first, scale));
    }
    bounds.boxes.push(box);
    bounds.rigid.push(rigid);
  }
  return bounds;
}

/** The exact box of what a cell has on some layers, times `scale`. */
export function boundsUnder(
  layout: Layout,
  top: CellIndex,
  layers: readonly LayerIndex[],
  scale = 1,
  measure: Measure = outlineBox,
): Box | undefined {
  const { boxes, rigid } = cellBounds(layout, top, layers, scale, measure);
  let box: Box | undefined;
  const outOfRange = (): never => {
    throw new UserError(
      `${layout.name}: cell "${layout.cells[top]!.name}" has coordinates out of range`,
    );
  };
  const visit = (cell: CellIndex, transform: Transform, isWhole: boolean): void => {
    if (isWhole) {
      box = joinedBox(box, placedBox(boxes[cell]!, transform, scale));
      return;
    }
    const flat = new FlatShapes(1, outOfRange);
    const { shapes } = layout.cells[cell]!;
    for (const layer of layers) if (shapes.has(layer)) flat.add(shapes.get(layer)!, transform);
    const own = measure(flat.list.finish(), scale);
    if (own) box = joinedBox(box, own);
  };
  walk(
    layout,
    top,
    (cell) => boxes[cell] !== undefined,
    visit,
    (cell) => rigid[cell]!,
  );
  return box;
}

function outlineBox({ boxes, points }: Shapes, scale: number): Box | undefined {
  if (boxes.length + points.length === 0) return undefined;
  return joinedBox(boxAround(boxes), boxAround(points)).map((value) => value * scale) as Box;
}

/** The bounding box of a transformed box. `box` and the result are scaled, but `t` is not. */
export function placedBox(box: Box, t: Transform, scale = 1): Box {
  const dx = t.x * (scale - 1);
  const dy = t.y * (scale - 1);
  const x1 = transformX(t, box[0], box[1]);
  const x2 = transformX(t, box[2], box[1]);
  const x3 = transformX(t, box[2], box[3]);
  const x4 = transformX(t, box[0], box[3]);
  const y1 = transformY(t, box[0], box[1]);
  const y2 = transformY(t, box[2], box[1]);
  const y3 = transformY(t, box[2], box[3]);
  const y4 = transformY(t, box[0], box[3]);
  return [
    Math.min(x1, x2, x3, x4) + dx,
    Math.min(y1, y2, y3, y4) + dy,
    Math.max(x1, x2, x3, x4) + dx,
    Math.max(y1, y2, y3, y4) + dy,
  ];
}

/** The bounding box of all copies of an instance, given the box of its first copy. */
export function spanOf({ array }: Instance, first: Box, scale = 1): Box {
  if (!array) return first;
  const [columns, rows] = [(array.columns - 1) * scale, (array.rows - 1) * scale];
  const row = joinedBox(first, movedBox(first, columns * array.columnX, columns * array.columnY));
  return joinedBox(row, movedBox(row, rows * array.rowX, rows * array.rowY));
}
