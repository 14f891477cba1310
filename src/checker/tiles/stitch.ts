// Joins the parts of polygons across the borders of tiles. A whole polygon that touches a border is
// called open.

import { boxAt } from "../../geometry/boxes.js";
import { ExactSums } from "../../geometry/exact.js";
import type { Polygons } from "../../geometry/region.js";
import { UnionFind } from "../../geometry/union-find.js";
import type { Handle } from "../engine.js";
import { forEachSeam, type TileBorder, type BorderedLayer, borderOf } from "./borders.js";
import { polygonOf, type TiledLayer, tileOf } from "./layer.js";

export class StitchedLayer implements BorderedLayer {
  readonly borders: TileBorder[];
  /** For each tile, the number of its first port. */
  readonly starts: Int32Array;
  /** For each port of each tile, its open polygon. */
  readonly owners: Int32Array;
  readonly openCount: number;

  constructor(readonly layer: TiledLayer) {
    const { grid, ids, firstTiles } = layer;
    this.borders = layer.pieces.map((piece, id) => {
      const core = grid.coreOf(firstTiles[id]!);
      return borderOf(piece, core[2], core[3]);
    });
    const starts = (this.starts = new Int32Array(grid.count + 1));
    for (let tile = 0; tile < grid.count; tile++) {
      starts[tile + 1] = starts[tile]! + this.borders[ids[tile]!]!.polygons.length;
    }
    const sets = new UnionFind(starts[grid.count]);
    forEachSeam(this, this, (tile, port, otherTile, otherPort) => {
      sets.join(starts[tile]! + port, starts[otherTile]! + otherPort);
    });
    ({ numbers: this.owners, count: this.openCount } = sets.number());
  }

  ownerOf(tile: number, port: number): number {
    return this.owners[this.starts[tile]! + port]!;
  }

  /** A number that all handles of one polygon share. */
  identityOf(handle: Handle): number {
    const tile = tileOf(handle);
    const port = this.borders[this.layer.ids[tile]!]!.ports[polygonOf(handle)]!;
    return port < 0 ? -1 - handle : this.ownerOf(tile, port);
  }

  openPolygons(): Polygons {
    const { grid, ids, pieces } = this.layer;
    const bounds = new Int32Array(4 * this.openCount);
    const areas = new ExactSums(this.openCount);
    const boxes = pieces.map((piece, id) =>
      this.borders[id]!.polygons.map((k) => piece.boundsOf(k)),
    );
    for (let tile = 0, seen = 0; tile < grid.count; tile++) {
      const id = ids[tile]!;
      const { polygons } = this.borders[id]!;
      const x = grid.xOf(tile);
      const y = grid.yOf(tile);
      for (let port = 0; port < polygons.length; port++) {
        const owner = this.ownerOf(tile, port);
        const box = boxes[id]![port]!;
        const at = 4 * owner;
        areas.addWhole(owner, pieces[id]!.doubleAreaOf(polygons[port]!));
        const isNew = owner === seen;
        if (isNew) seen++;
        if (isNew || x + box[0] < bounds[at]!) bounds[at] = x + box[0];
        if (isNew || y + box[1] < bounds[at + 1]!) bounds[at + 1] = y + box[1];
        if (isNew || x + box[2] > bounds[at + 2]!) bounds[at + 2] = x + box[2];
        if (isNew || y + box[3] > bounds[at + 3]!) bounds[at + 3] = y + box[3];
      }
    }
    return {
      polygonCount: this.openCount,
      boundsOf: (k) => boxAt(bounds, k),
      doubleAreaOf: (k) => areas.get(k),
    };
  }
}
