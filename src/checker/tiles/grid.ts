// The grid of tiles: their numbers, positions and sizes.

import type { Box } from "../../geometry/boxes.js";
import { countUpTo } from "../../geometry/records.js";

/** A rectangle of tiles: its first column and row, then the column and row after its last. */
export type Range = [number, number, number, number];

/** Tiles are numbered upwards within each column, starting with the leftmost column. */
export class Grid {
  readonly columns: number;
  readonly rows: number;
  readonly count: number;
  /** For each tile, a number that tiles of equal size share. */
  readonly shapes: Int32Array;

  /** The lines are sorted and have even coordinates. The outer ones enclose every derived layer. */
  constructor(
    readonly xs: Int32Array,
    readonly ys: Int32Array,
  ) {
    this.columns = xs.length - 1;
    this.rows = ys.length - 1;
    this.count = this.columns * this.rows;
    const [widths, heights] = [kindsOf(xs), kindsOf(ys)];
    this.shapes = new Int32Array(this.count);
    for (let tile = 0; tile < this.count; tile++) {
      this.shapes[tile] = widths[this.columnOf(tile)]! * this.rows + heights[tile % this.rows]!;
    }
  }

  columnOf(tile: number): number {
    return (tile / this.rows) | 0;
  }

  xOf(tile: number): number {
    return this.xs[this.columnOf(tile)]!;
  }

  yOf(tile: number): number {
    return this.ys[tile % this.rows]!;
  }

  /** The tile's box in its own coordinates, whose origin is its lower left corner. */
  coreOf(tile: number): Box {
    const [column, row] = [this.columnOf(tile), tile % this.rows];
    return [0, 0, this.xs[column + 1]! - this.xs[column]!, this.ys[row + 1]! - this.ys[row]!];
  }

  boxOf(range: Range): Box {
    return [this.xs[range[0]]!, this.ys[range[1]]!, this.xs[range[2]]!, this.ys[range[3]]!];
  }

  /** The tiles that share some area with a box. */
  under(box: Box): Range {
    const { xs, ys } = this;
    return [
      indexAt(xs, box[0]),
      indexAt(ys, box[1]),
      indexAt(xs, box[2] - 1) + 1,
      indexAt(ys, box[3] - 1) + 1,
    ];
  }

  /** Groups all tiles into blocks that are at least twice as wide as the halo, where possible. */
  blocks(halo: number): Range[] {
    const [columns, rows] = [cutsOf(this.xs, 2 * halo), cutsOf(this.ys, 2 * halo)];
    const blocks: Range[] = [];
    for (let i = 1; i < columns.length; i++) {
      for (let j = 1; j < rows.length; j++) {
        blocks.push([columns[i - 1]!, rows[j - 1]!, columns[i]!, rows[j]!]);
      }
    }
    return blocks;
  }
}

/** The column or row that a coordinate lies in or, outside the lines, is nearest to. */
export function indexAt(lines: Int32Array, value: number): number {
  return countUpTo(lines, value, 1, lines.length - 1) - 1;
}

function kindsOf(lines: Int32Array): number[] {
  const kinds = new Map<number, number>();
  return Array.from({ length: lines.length - 1 }, (_, k) => {
    const length = lines[k + 1]! - lines[k]!;
    if (!kinds.has(length)) kinds.set(length, kinds.size);
    return kinds.get(length)!;
  });
}

function cutsOf(lines: Int32Array, least: number): number[] {
  const cuts = [0];
  for (let k = 1; k < lines.length; k++) {
    if (k === lines.length - 1 || lines[k]! - lines[cuts.at(-1)!]! >= least) cuts.push(k);
  }
  return cuts;
}
