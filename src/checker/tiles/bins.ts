// Sorts numbered items, such as shapes or instances, into the tiles that their boxes overlap.

import { IntList } from "../../geometry/records.js";
import { type Grid, indexAt } from "./grid.js";

/** The items of tile t are those from `starts[t]` up to `starts[t + 1]`, in the order they came. */
export interface Binned {
  starts: Int32Array;
  items: Int32Array;
}

export class Bins {
  /** Pairs of a tile and an item. */
  private readonly entries: IntList;
  // The previous item's tile is tried first, because consecutive items mostly lie close together.
  private column = 0;
  private row = 0;

  constructor(
    private readonly grid: Grid,
    expected = 0,
  ) {
    this.entries = new IntList(Math.ceil(2.2 * expected) + 16);
  }

  add(item: number, left: number, bottom: number, right: number, top: number): void {
    const { xs, ys, columns, rows } = this.grid;
    let { column, row } = this;
    if (left < xs[column]! || left >= xs[column + 1]!) column = this.column = indexAt(xs, left);
    if (bottom < ys[row]! || bottom >= ys[row + 1]!) row = this.row = indexAt(ys, bottom);
    for (let i = column; i < columns && xs[i]! < right; i++) {
      for (let j = row; j < rows && ys[j]! < top; j++) this.entries.push2(i * rows + j, item);
    }
  }

  finish(): Binned {
    const { data, length } = this.entries;
    const starts = new Int32Array(this.grid.count + 2);
    for (let at = 0; at < length; at += 2) starts[data[at]! + 2]!++;
    for (let tile = 2; tile < starts.length; tile++) starts[tile]! += starts[tile - 1]!;
    const items = new Int32Array(length / 2);
    for (let at = 0; at < length; at += 2) items[starts[data[at]! + 1]!++] = data[at + 1]!;
    return { starts, items };
  }
}
