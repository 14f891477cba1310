import { round } from "../geometry/exact.js";
import { UserError } from "../support/errors.js";
import { LIMITS } from "./limits.js";
import type { CellIndex, Instance, Lattice, LayerIndex, Layout, Shapes } from "./model.js";
import { copyCount, layerLabel, shapesOn } from "./model.js";
import { hasArea } from "./polygon.js";
import { ShapeList } from "./shape-list.js";
import type { Transform } from "./transform.js";
import { compose, identity, transformOf, transformX, transformY } from "./transform.js";
import { grouped, quoted } from "./wording.js";

/** For each cell up to `top`, the sum of `own` over it and every copy of a cell below it. */
export function flatTotals(
  layout: Layout,
  top: CellIndex,
  own: (cell: CellIndex) => number,
): Float64Array {
  const totals = new Float64Array(top + 1);
  for (let cell = 0; cell <= top; cell++) {
    let total = own(cell);
    for (const instance of layout.cells[cell]!.instances) {
      total += copyCount(instance) * totals[instance.cell]!;
    }
    totals[cell] = total;
  }
  return totals;
}

/** For each cell up to `top`, how many copies of it the flattened top cell has. */
export function flatCopies(layout: Layout, top: CellIndex): Float64Array {
  const copies = new Float64Array(top + 1);
  copies[top] = 1;
  for (let cell = top; cell >= 0; cell--) {
    for (const instance of layout.cells[cell]!.instances) {
      copies[instance.cell]! += copies[cell]! * copyCount(instance);
    }
  }
  return copies;
}

interface Frame {
  cell: CellIndex;
  transform: Transform;
  /** The next instance, and the next copy of it. */
  instance: number;
  copy: number;
  placement: Transform;
  /** Whether all placements from the top cell down to this one are rigid. */
  isRigid: boolean;
}

/** Whether an instance puts whole coordinates on whole coordinates, with nothing to round. */
export function isRigid({ x, y, angle, magnification, array }: Instance): boolean {
  return (
    angle % 90 === 0 &&
    magnification === 1 &&
    x % 1 === 0 &&
    y % 1 === 0 &&
    (!array || [array.columnX, array.columnY, array.rowX, array.rowY].every(Number.isInteger))
  );
}

type CellTest = (cell: CellIndex) => boolean;

/**
 * Like `flatTotals` for `top`, but where `takenWhole` gives a value for a rigidly placed cell, that
 * value replaces the cell's total.
 */
export function walkTotal(
  layout: Layout,
  top: CellIndex,
  own: (cell: CellIndex) => number,
  takenWhole: (cell: CellIndex) => number | undefined,
): number {
  const flat = flatTotals(layout, top, own);
  const totals = new Float64Array(top + 1);
  for (let cell = 0; cell <= top; cell++) {
    const whole = takenWhole(cell);
    totals[cell] = whole ?? own(cell);
    if (whole !== undefined || flat[cell] === 0) continue;
    for (const instance of layout.cells[cell]!.instances) {
      totals[cell]! += copyCount(instance) * (isRigid(instance) ? totals : flat)[instance.cell]!;
    }
  }
  return totals[top]!;
}

/**
 * Visits `top` and each copy of each cell below it, parents first, leaving out the cells that are
 * not `wanted` and all within them. `transform` leads to the top cell, and is reused after the call.
 * It does not go into a rigidly placed cell for which `takesWhole` holds, and tells the visitor so.
 */
export function walk(
  layout: Layout,
  top: CellIndex,
  wanted: CellTest,
  visit: (cell: CellIndex, transform: Transform, isWhole: boolean) => void,
  takesWhole: CellTest = () => false,
): void {
  if (!wanted(top)) return;
  const one = (cell: CellIndex): number => Number(wanted(cell));
  const visits = walkTotal(layout, top, one, (cell) => (takesWhole(cell) ? one(cell) : undefined));
  if (visits > LIMITS.copies) {
    refuse(layout, top, `has more than the limit of ${grouped(LIMITS.copies)} copies of cells`);
  }
  const children: Instance[][] = [];
  const frames = [newFrame(top)];
  visit(top, frames[0]!.transform, takesWhole(top));
  if (takesWhole(top)) return;
  for (let depth = 0; depth >= 0;) {
    const frame = frames[depth]!;
    const instances = (children[frame.cell] ??= layout.cells[frame.cell]!.instances.filter(
      ({ cell }) => wanted(cell),
    ));
    const instance = instances[frame.instance];
    if (!instance) {
      depth--;
      continue;
    }
    const { array } = instance;
    const child = (frames[depth + 1] ??= newFrame(instance.cell));
    if (frame.copy === 0) {
      frame.placement = transformOf(instance);
      child.isRigid = frame.isRigid && isRigid(instance);
    } else if (array) moveToCopy(frame.placement, instance, array, frame.copy);
    if (++frame.copy === copyCount(instance)) {
      frame.instance++;
      frame.copy = 0;
    }
    child.cell = instance.cell;
    child.instance = 0;
    const isWhole = child.isRigid && takesWhole(child.cell);
    visit(child.cell, compose(frame.transform, frame.placement, child.transform), isWhole);
    if (!isWhole) depth++;
  }
}

/** Moves an instance's transform to one of its copies, which are numbered along the rows. */
export function moveToCopy(t: Transform, { x, y }: Instance, array: Lattice, copy: number): void {
  const column = copy % array.columns;
  const row = (copy - column) / array.columns;
  t.x = x + column * array.columnX + row * array.rowX;
  t.y = y + column * array.columnY + row * array.rowY;
}

function newFrame(cell: CellIndex): Frame {
  return {
    cell,
    transform: identity(),
    instance: 0,
    copy: 0,
    placement: identity(),
    isRigid: true,
  };
}

/**
 * All shapes of these layers under `top`, unmerged, in its coordinates times `scale`, a whole
 * number. A vertex is rounded once, to the file's unit, so the result does not depend on `scale`.
 */
export function flatten(
  layout: Layout,
  top: CellIndex,
  layers: readonly LayerIndex[],
  scale = 1,
): Shapes {
  const distinct = [...new Set(layers)];
  const own = layout.cells.map((cell) => shapesOn(cell, distinct));
  const totals = (size: (shapes: Shapes) => number): Float64Array =>
    flatTotals(layout, top, (cell) => own[cell]!.reduce((sum, shapes) => sum + size(shapes), 0));
  const boxes = totals((shapes) => shapes.boxes.length / 4);
  const polygons = totals((shapes) => shapes.starts.length - 1);
  const vertices = totals((shapes) => shapes.points.length / 2)[top]!;

  const fail = (cause: string): never => {
    const labels = distinct.map((layer) => layerLabel(layout.layers[layer]!));
    return refuse(layout, top, `${cause} on layer ${labels.join(", ")}`);
  };
  if (!(2 * boxes[top]! + vertices <= LIMITS.vertices)) {
    fail(`flattens to more than the limit of ${grouped(LIMITS.vertices)} vertices`);
  }
  const flat = new FlatShapes(scale, () => {
    const microns = Math.floor(LIMITS.coordinate / scale / layout.unitsPerMicron);
    return fail(`has coordinates out of range, over ${grouped(microns)} um from its origin,`);
  });
  flat.list.reserve(boxes[top]!, polygons[top]!, vertices);
  walk(
    layout,
    top,
    (cell) => boxes[cell]! + polygons[cell]! > 0,
    (cell, transform) => {
      for (const shapes of own[cell]!) flat.add(shapes, transform);
    },
  );
  return flat.list.finish();
}

function refuse(layout: Layout, top: CellIndex, cause: string): never {
  throw new UserError(`${layout.name}: cell ${quoted(layout.cells[top]!.name)} ${cause}`);
}

/** Collects shapes in the top cell's coordinates. */
export class FlatShapes {
  readonly list = new ShapeList();
  private xy = new Int32Array(64);

  constructor(
    private readonly scale: number,
    private readonly outOfRange: () => never,
  ) {}

  add({ boxes, points, starts }: Shapes, t: Transform): void {
    // Two slanted rotations can add up to a quarter turn, apart from an error in the last bits.
    const isManhattan = Math.abs(t.cos * t.sin) < 1e-14;
    for (let i = 0; i < boxes.length; i += 4) {
      const left = boxes[i]!;
      const bottom = boxes[i + 1]!;
      const right = boxes[i + 2]!;
      const top = boxes[i + 3]!;
      if (!isManhattan) {
        this.polygon([left, bottom, left, top, right, top, right, bottom], 0, 8, t);
        continue;
      }
      const x1 = this.fit(transformX(t, left, bottom));
      const y1 = this.fit(transformY(t, left, bottom));
      const x2 = this.fit(transformX(t, right, top));
      const y2 = this.fit(transformY(t, right, top));
      if (x1 === x2 || y1 === y2) continue;
      this.list.box(Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2));
    }
    for (let i = 1; i < starts.length; i++) this.polygon(points, starts[i - 1]!, starts[i]!, t);
  }

  private polygon(points: ArrayLike<number>, from: number, to: number, t: Transform): void {
    const length = to - from;
    if (length > this.xy.length) this.xy = new Int32Array(2 * length);
    const { xy } = this;
    for (let i = 0; i < length; i += 2) {
      const x = points[from + i]!;
      const y = points[from + i + 1]!;
      xy[i] = this.fit(transformX(t, x, y));
      xy[i + 1] = this.fit(transformY(t, x, y));
    }
    // Rounding can leave a tiny polygon without area.
    if (hasArea(xy, length)) this.list.polygon(xy, length);
  }

  private fit(value: number): number {
    const scaled = round(value) * this.scale;
    return Math.abs(scaled) <= LIMITS.coordinate ? scaled | 0 : this.outOfRange();
  }
}
