import type { Shapes } from "./model.js";

const NONE = new Int32Array(0);

function withRoom(array: Int32Array, needed: number): Int32Array {
  if (needed <= array.length) return array;
  const larger = new Int32Array(Math.max(needed, array.length * 2));
  larger.set(array);
  return larger;
}

function trimmed(array: Int32Array, length: number): Int32Array {
  return length === array.length ? array : array.slice(0, length);
}

/** `Shapes` that can grow. It trusts its caller to give valid shapes. */
export class ShapeList {
  private boxes: Int32Array = NONE;
  private points: Int32Array = NONE;
  private starts: Int32Array = new Int32Array(1);
  private boxLength = 0;
  private pointLength = 0;
  private polygons = 0;

  /** Makes room for this much more. An exact guess avoids all copying. */
  reserve(boxes: number, polygons: number, vertices: number): void {
    this.boxes = withRoom(this.boxes, this.boxLength + 4 * boxes);
    this.starts = withRoom(this.starts, this.polygons + polygons + 1);
    this.points = withRoom(this.points, this.pointLength + 2 * vertices);
  }

  box(left: number, bottom: number, right: number, top: number): void {
    const at = this.boxLength;
    if (at + 4 > this.boxes.length) this.reserve(4, 0, 0);
    const { boxes } = this;
    boxes[at] = left;
    boxes[at + 1] = bottom;
    boxes[at + 2] = right;
    boxes[at + 3] = top;
    this.boxLength = at + 4;
  }

  /** Takes the first `length` numbers of `xy`. */
  polygon(xy: ArrayLike<number>, length: number): void {
    this.reserve(0, 1, length / 2);
    const { points, pointLength: at } = this;
    for (let i = 0; i < length; i++) points[at + i] = xy[i]!;
    this.starts[++this.polygons] = this.pointLength = at + length;
  }

  finish(): Shapes {
    return {
      boxes: trimmed(this.boxes, this.boxLength),
      points: trimmed(this.points, this.pointLength),
      starts: trimmed(this.starts, this.polygons + 1),
    };
  }
}
