import { ExactSums, roundedRatio } from "./exact.js";
import { countUpTo } from "./records.js";
import { type PlacedRegion, Region } from "./region.js";

/** A summed-area table. It gives the covered area in any box whose sides lie on the given lines. */
export class AreaTable {
  /** For each crossing of two lines, twice the area left of it and below it. */
  private readonly sums: bigint[];

  /** The parts must not overlap, and `xs` and `ys` must be sorted. */
  constructor(
    parts: Region | Iterable<PlacedRegion>,
    private readonly xs: readonly number[],
    private readonly ys: readonly number[],
  ) {
    const rows = ys.length;
    const cells = new Cells(xs, ys);
    for (const part of parts instanceof Region ? [{ region: parts, x: 0, y: 0 }] : parts)
      cells.addRegion(part);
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

/**
 * Sums the edges in each cell of the table. An edge adds the area above it, or takes it away. A
 * cell is indexed by its upper right corner.
 */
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

  addRegion({ region, x, y }: PlacedRegion): void {
    const extent = region.extent();
    if (!extent) return;
    const { xs, ys } = this;
    let column = countUpTo(xs, x + extent[0]);
    const [low, high] = [countUpTo(ys, y + extent[1]), countUpTo(ys, y + extent[3])];
    if (column === xs.length || low === ys.length) return;
    if (low === high && x + extent[2] <= xs[column]!) {
      return this.areas.addWhole(column * ys.length + low, region.doubleArea());
    }

    const { coordinates: c, previous } = region;
    for (let edge = 0, at = 0; at < c.length; edge++, at += 4) {
      const x1 = x + c[at]!;
      const y1 = y + c[at + 1]!;
      while (column < xs.length && xs[column]! <= x1) column++;
      if (column === xs.length) return;
      // Each edge is handled when its left end is reached.
      const from = 4 * previous[edge]!;
      if (c[at + 2]! > c[at]!)
        this.add(column, low, high, x1, y1, x + c[at + 2]!, y + c[at + 3]!, 1);
      if (c[from]! > c[at]!)
        this.add(column, low, high, x1, y1, x + c[from]!, y + c[from + 1]!, -1);
    }
  }

  /** The edge starts in `column`, and in a row from `low` to `high`. */
  private add(
    column: number,
    low: number,
    high: number,
    x1: number,
    y1: number,
    x2: number,
    y2: number,
    sign: number,
  ): void {
    const { xs, ys } = this;
    if (y1 !== y2 || x2 > xs[column]!) return this.addEdge(x1, y1, x2, y2, sign);
    const row = countUpTo(ys, y1, low, high);
    if (row === ys.length) return;
    this.widths.add(column * ys.length + row, x2 - x1, sign);
    this.areas.add(column * ys.length + row, sign * (x2 - x1), 2 * (ys[row]! - y1));
  }

  /** The edge heads right. */
  private addEdge(x1: number, y1: number, x2: number, y2: number, sign: number): void {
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
