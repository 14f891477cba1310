import type { Shapes } from "./model.js";

const NONE = new Int32Array(0);

function withRoom(array: Int32Array, needed: number): Int32Array {
  if (needed <= array.length) return array;
  const larger = new Int32Array(Math.max(needed, array.length * 2, 16));
  larger.set(array);
  return larger;
}

/** `Shapes` that can grow. It trusts its caller to give valid shapes. */
export class ShapeList {
  private boxes: Int32Array = NONE;
  private points: Int32Array = NONE;
  private starts: Int32Array = NONE;
  private boxLength = 0;
  private pointLength = 0;
  private polygons = 0;

  box(left: number, bottom: number, right: number, top: number): void {
    const at = this.boxLength;
    const boxes = (this.boxes = withRoom(this.boxes, at + 4));
    boxes[at] = left;
    boxes[at + 1] = bottom;
    boxes[at + 2] = right;
    boxes[at + 3] = top;
    this.boxLength = at + 4;
  }

  /** Takes the first `length` numbers of `xy`. */
  polygon(xy: ArrayLike<number>, length: number): void {
    const at = this.pointLength;
    const points = (this.points = withRoom(this.points, at + length));
    for (let i = 0; i < length; i++) points[at + i] = xy[i]!;
    this.pointLength = at + length;
    this.starts = withRoom(this.starts, ++this.polygons + 1);
    this.starts[this.polygons] = this.pointLength;
  }

  finish(): Shapes {
    return {
      boxes: this.boxes.slice(0, this.boxLength),
      points: this.points.slice(0, this.pointLength),
      starts: this.polygons ? this.starts.slice(0, this.polygons + 1) : new Int32Array(1),
    };
  }
}
