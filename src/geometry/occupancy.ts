import { BOX_STRIDE, type Boxes } from "./boxes.js";

/** The most cells that the map has on a side. */
const MAP_SIDE = 512;

/** A coarse bitmap of where some boxes lie. It quickly rules out that another box meets any. */
export class Occupancy {
  private readonly left: number;
  private readonly bottom: number;
  private readonly right: number;
  private readonly top: number;
  private readonly shift: number;
  private readonly columns: number;
  private readonly sums: Int32Array;

  /** The map has about as many cells as there will be `queries`, so that making it pays. */
  constructor(boxes: Boxes, queries: number) {
    let [bottom, right, top] = [boxes[1]!, boxes[2]!, boxes[3]!];
    for (let at = 0; at < boxes.length; at += BOX_STRIDE) {
      bottom = Math.min(bottom, boxes[at + 1]!);
      right = Math.max(right, boxes[at + 2]!);
      top = Math.max(top, boxes[at + 3]!);
    }
    [this.left, this.bottom, this.right, this.top] = [boxes[0]!, bottom, right, top];
    const side = Math.min(MAP_SIDE, Math.ceil(Math.sqrt(queries + 1)));
    this.shift = Math.ceil(Math.log2(Math.max(side, right - this.left, top - bottom) / side));
    this.columns = this.column(right) + 3;
    this.sums = new Int32Array(this.columns * (this.row(top) + 3));
    for (let at = 0; at < boxes.length; at += BOX_STRIDE) {
      const [x1, x2] = [this.column(boxes[at]!) + 1, this.column(boxes[at + 2]!) + 2];
      const [y1, y2] = [this.row(boxes[at + 1]!) + 1, this.row(boxes[at + 3]!) + 2];
      this.sums[y1 * this.columns + x1]!++;
      this.sums[y1 * this.columns + x2]!--;
      this.sums[y2 * this.columns + x1]!--;
      this.sums[y2 * this.columns + x2]!++;
    }
    // Summing the corners counts the boxes over each cell; summing again counts occupied cells.
    this.accumulate();
    for (let at = 0; at < this.sums.length; at++) this.sums[at] = Math.min(this.sums[at]!, 1);
    this.accumulate();
  }

  meets(left: number, bottom: number, right: number, top: number): boolean {
    if (left > this.right || right < this.left || bottom > this.top || top < this.bottom) {
      return false;
    }
    const { sums, columns } = this;
    const x1 = this.column(Math.max(left, this.left));
    const x2 = this.column(Math.min(right, this.right)) + 1;
    const y1 = this.row(Math.max(bottom, this.bottom)) * columns;
    const y2 = (this.row(Math.min(top, this.top)) + 1) * columns;
    return sums[y2 + x2]! - sums[y2 + x1]! - sums[y1 + x2]! + sums[y1 + x1]! > 0;
  }

  private column(x: number): number {
    return (x - this.left) >>> this.shift;
  }

  private row(y: number): number {
    return (y - this.bottom) >>> this.shift;
  }

  private accumulate(): void {
    const { sums, columns } = this;
    for (let row = columns; row < sums.length; row += columns) {
      for (let at = row + 1; at < row + columns; at++) {
        sums[at]! += sums[at - 1]! + sums[at - columns]! - sums[at - columns - 1]!;
      }
    }
  }
}
