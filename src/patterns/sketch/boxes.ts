import type { Box } from "../pattern.js";

/** 0 is x and 1 is y. */
export type Axis = 0 | 1;
export const AXES: Axis[] = [0, 1];

export const roundUp = (value: number, grid: number): number => Math.ceil(value / grid) * grid + 0;
export const roundDown = (value: number, grid: number): number =>
  Math.floor(value / grid) * grid + 0;

export const sideOf = (box: Box, axis: Axis): number => box[axis + 2]! - box[axis];

export function grown([left, bottom, right, top]: Box, x: number, y = x): Box {
  return [left - x, bottom - y, right + x, top + y];
}

export function moved([left, bottom, right, top]: Box, x: number, y: number): Box {
  return [left + x, bottom + y, right + x, top + y];
}

/** The box with another range on one axis. Its two ends may come in either order. */
export function spanning(box: Box, axis: Axis, from: number, to: number): Box {
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  return axis === 0 ? [low, box[1], high, box[3]] : [box[0], low, box[2], high];
}

/** The strip outside one side: 0 left, 1 bottom, 2 right, 3 top. */
export function beside(box: Box, side: number, depth: number): Box {
  const at = box[side]!;
  return spanning(box, (side % 2) as Axis, at, side < 2 ? at - depth : at + depth);
}

/** A box of some size in the middle of another, on the grid. */
export function centred(box: Box, [width, height]: [number, number], grid: number): Box {
  const x = roundDown((box[0] + box[2] - width) / 2, grid);
  const y = roundDown((box[1] + box[3] - height) / 2, grid);
  return [x, y, x + width, y + height];
}

export function around(boxes: Box[]): Box {
  return boxes.reduce((a, b) => [
    Math.min(a[0], b[0]),
    Math.min(a[1], b[1]),
    Math.max(a[2], b[2]),
    Math.max(a[3], b[3]),
  ]);
}

export function boundsOf(points: number[]): Box {
  const [xs, ys] = AXES.map((axis) => points.filter((_, at) => at % 2 === axis));
  return [Math.min(...xs!), Math.min(...ys!), Math.max(...xs!), Math.max(...ys!)];
}

export function cornersOf([left, bottom, right, top]: Box): number[] {
  return [left, bottom, right, bottom, right, top, left, top];
}

export function squaredDistance(a: Box, b: Box): number {
  const x = Math.max(0, a[0] - b[2], b[0] - a[2]);
  const y = Math.max(0, a[1] - b[3], b[1] - a[3]);
  return x * x + y * y;
}

export const touches = (a: Box, b: Box): boolean => squaredDistance(a, b) === 0;

/** What lies between two boxes, or what they share. */
export function between(a: Box, b: Box): Box {
  const wide = spanning(a, 0, Math.max(a[0], b[0]), Math.min(a[2], b[2]));
  return spanning(wide, 1, Math.max(a[1], b[1]), Math.min(a[3], b[3]));
}

/** The box with each short side lengthened, toward either end. */
export function enlarged(box: Box, width: number, height = width): Box[] {
  return AXES.reduce(
    (boxes, axis) =>
      boxes.flatMap((each) => {
        const side = axis === 0 ? width : height;
        if (sideOf(each, axis) >= side) return [each];
        const [low, high] = [each[axis], each[axis + 2]!];
        return [spanning(each, axis, high - side, high), spanning(each, axis, low, low + side)];
      }),
    [box],
  );
}
