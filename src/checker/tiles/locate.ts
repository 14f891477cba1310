// Finds the polygon of a tiled layer that lies at a point.

import type { Region } from "../../geometry/region.js";
import { locate } from "../../geometry/relations.js";
import type { Handle } from "../engine.js";
import { indexAt } from "./grid.js";
import { KeyTable } from "./keys.js";
import { HANDLES, type TiledLayer } from "./layer.js";

/** Vertices are tried first, because a binary search finds them. Other points need a sweep. */
export class Locator {
  private readonly keys = new KeyTable();
  private readonly known: number[] = [];

  constructor(private readonly layer: TiledLayer) {}

  /** The polygon that a point lies in or on, or -1. */
  handleAt(x: number, y: number): Handle {
    const { grid, ids } = this.layer;
    const { xs, ys } = grid;
    const column = indexAt(xs, x);
    const row = indexAt(ys, y);
    for (let pass = 0; pass < 2; pass++) {
      // A point on a line lies in the tiles on both sides.
      for (let i = column; i >= 0 && x <= xs[i + 1]! && x >= xs[i]!; i--) {
        for (let j = row; j >= 0 && y <= ys[j + 1]! && y >= ys[j]!; j--) {
          const tile = i * grid.rows + j;
          const id = ids[tile]!;
          if (id === 0) continue;
          const polygon =
            pass === 0
              ? polygonAtVertex(this.layer.pieces[id]!, x - xs[i]!, y - ys[j]!)
              : this.polygonAt(id, x - xs[i]!, y - ys[j]!);
          if (polygon >= 0) return tile * HANDLES + polygon;
        }
      }
    }
    return -1;
  }

  private polygonAt(id: number, x: number, y: number): number {
    const piece = this.layer.pieces[id]!;
    return (this.known[this.keys.of(id, x, y)] ??= locate(piece, Int32Array.of(x, y)).polygons[0]!);
  }
}

function polygonAtVertex(region: Region, x: number, y: number): number {
  const vertex = region.countBefore(x, y);
  const { coordinates: c, polygons } = region;
  return vertex < region.count && c[4 * vertex] === x && c[4 * vertex + 1] === y
    ? polygons[vertex]!
    : -1;
}
