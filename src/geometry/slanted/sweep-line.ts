import { crossSign } from "../exact.js";
import { IntList } from "../records.js";

// The fields of a line: a point on it, its direction, and what lies above it.
export const X = 0;
export const Y = 1;
export const DX = 2;
export const DY = 3;
export const A = 4;
export const B = 5;
export const RAY_TAG = 6;
export const SECTOR_TAG = 7;
const STRIDE = 8;

/** A call to `copyWithin` costs about as much as moving this many entries one by one. */
const SHORT_MOVE = 24;

/**
 * The lines that the sweep crosses, from bottom to top, with a cursor between two of them.
 * It is a gap buffer: the points of one column come in order, so the cursor mostly moves little.
 */
export class SweepLine {
  /** A line is the index of its first field here. */
  readonly fields = new IntList(16 * STRIDE);
  private order = new Int32Array(16);
  /** The gap in `order`. */
  private low = 1;
  private high = 15;
  private spare = -1;

  /** Sentinel lines below and above all coordinates make tests for the list's ends needless. */
  constructor() {
    this.fields.extend(2 * STRIDE);
    this.fields.data[Y] = -(2 ** 30) - 1;
    this.fields.data[STRIDE + Y] = 2 ** 30 + 1;
    this.order[this.high] = STRIDE;
  }

  get below(): number {
    return this.order[this.low - 1]!;
  }

  /** The line above the cursor or, with `skip`, one farther up. */
  above(skip: number): number {
    return this.order[this.high + skip]!;
  }

  /** Positive if the point is above the line, 0 if it is on it. */
  side(line: number, x: number, y: number): number {
    const f = this.fields.data;
    const dy = f[line + DY]!;
    if (dy === 0) return y - f[line + Y]!;
    return crossSign(f[line + DX]!, dy, x - f[line + X]!, y - f[line + Y]!);
  }

  /** Puts the cursor above all lines that pass below the point. */
  seek(x: number, y: number): void {
    const { order, low, high } = this;
    if (this.side(order[high]!, x, y) > 0) {
      // The next point is mostly near, so the steps start small.
      let step = 1;
      const last = order.length - 1;
      while (high + step < last && this.side(order[high + step]!, x, y) > 0) step *= 2;
      const end = this.firstNotBelow(high + (step >> 1), Math.min(high + step, last), x, y);
      this.move(high, end, low);
      this.low += end - high;
      this.high = end;
    } else if (this.side(order[low - 1]!, x, y) <= 0) {
      const start = this.firstNotBelow(0, low - 1, x, y);
      this.high -= low - start;
      this.low = start;
      this.move(start, low, this.high);
    }
  }

  /** Removes the line above the cursor. */
  remove(): void {
    const line = this.order[this.high++]!;
    this.fields.data[line] = this.spare;
    this.spare = line;
  }

  /** Adds a line below the cursor, for the caller to fill in. */
  insert(): number {
    if (this.low === this.high) {
      const larger = new Int32Array(2 * this.order.length);
      larger.set(this.order);
      larger.set(this.order, this.order.length);
      this.high += this.order.length;
      this.order = larger;
    }
    let line = this.spare;
    if (line >= 0) this.spare = this.fields.data[line]!;
    else line = this.fields.extend(STRIDE);
    return (this.order[this.low++] = line);
  }

  /** The line at `below` is below the point, and the one at `notBelow` is not. */
  private firstNotBelow(below: number, notBelow: number, x: number, y: number): number {
    while (notBelow - below > 1) {
      const middle = (below + notBelow) >> 1;
      if (this.side(this.order[middle]!, x, y) > 0) below = middle;
      else notBelow = middle;
    }
    return notBelow;
  }

  private move(start: number, end: number, target: number): void {
    const { order } = this;
    if (end - start > SHORT_MOVE) order.copyWithin(target, start, end);
    else if (target < start) for (let at = start; at < end; at++) order[target++] = order[at]!;
    else for (let at = end - 1; at >= start; at--) order[target + at - start] = order[at]!;
  }
}
