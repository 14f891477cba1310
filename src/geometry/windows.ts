import { ExactSums, roundedRatio } from "./exact.js";
import type { Region } from "./region.js";

/** The area of a region in any box whose sides lie on given lines. */
export class AreaTable {
  /** For each crossing of two lines, twice the area left of it and below it. */
  private readonly sums: bigint[];

  /** Both lists ascend. */
  constructor(
    region: Region,
    private readonly xs: readonly number[],
    private readonly ys: readonly number[],
  ) {
    const rows = ys.length;
    const cells = new Cells(xs, ys);
    const { coordinates: c } = region;
    for (let at = 0; at < c.length; at += 4) {
      if (c[at]! < c[at + 2]!) cells.addEdge(c[at]!, c[at + 1]!, c[at + 2]!, c[at + 3]!, 1);
      if (c[at]! > c[at + 2]!) cells.addEdge(c[at + 2]!, c[at + 3]!, c[at]!, c[at + 1]!, -1);
    }
    this.sums = new Array<bigint>(xs.length * rows).fill(0n);
    for (let column = 1; column < xs.length; column++) {
      let covered = BigInt(cells.widths.get(column * rows));
      let area = 0n;
      for (let row = 1, at = column * rows + 1; row < rows; row++, at++) {
        area += covered * BigInt(2 * (ys[row]! - ys[row - 1]!)) + BigInt(cells.areas.get(at));
        covered += BigInt(cells.widths.get(at));
        this.sums[at] = this.sums[at - rows]! + area;
      }
    }
  }

  doubleAreaIn(left: number, bottom: number, right: number, top: number): bigint {
    const at = (x: number, y: number): bigint =>
      this.sums[(countUpTo(this.xs, x) - 1) * this.ys.length + countUpTo(this.ys, y) - 1]!;
    return at(right, top) - at(left, top) - at(right, bottom) + at(left, bottom);
  }
}

/** Each edge covers, or uncovers, all that is above it. A cell goes by its upper right corner. */
class Cells {
  /** Twice the area between the edges in a cell and its top. */
  readonly areas: ExactSums;
  /** The widths of those edges. */
  readonly widths: ExactSums;

  constructor(
    private readonly xs: readonly number[],
    private readonly ys: readonly number[],
  ) {
    this.areas = new ExactSums(xs.length * ys.length);
    this.widths = new ExactSums(xs.length * ys.length);
  }

  /** The edge heads right. */
  addEdge(x1: number, y1: number, x2: number, y2: number, sign: number): void {
    const { xs } = this;
    const yAt = (x: number): number => y1 + roundedRatio(x - x1, y2 - y1, x2 - x1);
    const first = Math.max(1, countUpTo(xs, x1));
    for (let column = first; column < xs.length && xs[column - 1]! < x2; column++) {
      const left = Math.max(x1, xs[column - 1]!);
      const right = Math.min(x2, xs[column]!);
      const [from, to] = [yAt(left), yAt(right)];
      this.addPiece(column, sign * (right - left), Math.min(from, to), Math.max(from, to));
    }
  }

  private addPiece(column: number, width: number, low: number, high: number): void {
    const { ys } = this;
    for (let row = countUpTo(ys, low), y = low, done = 0; row < ys.length; row++) {
      const next = Math.min(high, ys[row]!);
      const reached = next === high ? width : roundedRatio(width, next - low, high - low);
      this.widths.add(column * ys.length + row, reached - done, 1);
      this.areas.add(column * ys.length + row, reached - done, 2 * ys[row]! - y - next);
      if (next === high) return;
      y = next;
      done = reached;
    }
  }
}

/** How many of the ascending values are at most `limit`. */
function countUpTo(values: readonly number[], limit: number): number {
  let low = 0;
  for (let high = values.length; low < high;) {
    const middle = (low + high) >> 1;
    if (values[middle]! <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
