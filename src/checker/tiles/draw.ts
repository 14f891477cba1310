// Builds the tiles of a drawn layer from the hierarchy. Tiles with equal content are merged once.

import { boxAround } from "../../geometry/boxes.js";
import type { LayerId } from "../../ir/types.js";
import { FlatShapes, flatTotals, moveToCopy } from "../../layout/flatten.js";
import {
  type CellIndex,
  copyCount,
  type Shapes as Outlines,
  shapesOn,
} from "../../layout/model.js";
import { compose, identity, type Transform, transformOf } from "../../layout/transform.js";
import { Bins } from "./bins.js";
import type { Grid } from "./grid.js";
import { KeyTable } from "./keys.js";
import { TileShapes } from "./shapes.js";
import { cellOf, type Placements, LEAF_STRIDE, leafTransform } from "./placements.js";
import { TiledLayer } from "./layer.js";

/**
 * Tiles are no longer remembered once their keys fill this many integers. Such a layer repeats too
 * little to gain from it.
 */
const MAX_KEYS = 4_000_000;

export function drawLayer(grid: Grid, placements: Placements, id: LayerId): TiledLayer {
  const source = new Source(placements, id);
  const loose = source.loose();
  const { starts, items } = binsOf(grid, loose).finish();
  const layer = new TiledLayer(grid);
  const keys = new KeyTable();
  const known: number[] = [];
  const tileShapes = new TileShapes();
  for (let tile = 0, stored = 0; tile < grid.count; tile++) {
    const [x, y, core] = [grid.xOf(tile), grid.yOf(tile), grid.coreOf(tile)];
    const leaves = source.leavesIn(placements.listAt[tile]!);
    tileShapes.start(core);
    for (let k = starts[tile]!; k < starts[tile + 1]!; k++)
      tileShapes.add(loose, items[k]!, -x, -y);

    let key = -1;
    if (stored < MAX_KEYS) {
      keys.key.push3(leaves, grid.shapes[tile]!, tileShapes.flags);
      tileShapes.describe(keys.key);
      const { length } = keys.key;
      key = keys.intern();
      if (key === known.length) stored += length;
    }
    if (key >= 0 && key < known.length) layer.ids[tile] = known[key]!;
    else {
      source.addLeaves(leaves, tileShapes);
      layer.ids[tile] = layer.add(tile, tileShapes.merge());
      if (key >= 0) known.push(layer.ids[tile]!);
    }
  }
  return layer;
}

function binsOf(grid: Grid, { boxes, points, starts }: Outlines): Bins {
  const bins = new Bins(grid, boxes.length / 4);
  for (let at = 0; at < boxes.length; at += 4) {
    bins.add(at, boxes[at]!, boxes[at + 1]!, boxes[at + 2]!, boxes[at + 3]!);
  }
  for (let k = 0; k + 1 < starts.length; k++) {
    bins.add(-1 - k, ...boxAround(points.subarray(starts[k], starts[k + 1])));
  }
  return bins;
}

/** The shapes that the cells have on one layer of the deck. */
class Source {
  private readonly own: Outlines[][];
  private readonly totals: Float64Array;
  /** The tiles' lists of leaf cells, without the cells that have nothing on this layer. */
  private readonly lists = new KeyTable();
  private readonly listOf: Int32Array;
  /** The flat shapes of each leaf cell in each orientation, placed at the origin. */
  private readonly turned = new Map<number, Outlines>();

  constructor(
    private readonly placements: Placements,
    layer: LayerId,
  ) {
    const { layout, top, sources } = placements.drawing;
    this.own = layout.cells.map((cell) => shapesOn(cell, sources[layer]!));
    this.totals = flatTotals(layout, top, (cell) => this.own[cell]!.length);
    this.listOf = new Int32Array(placements.lists.size).fill(-1);
  }

  loose(): Outlines {
    const flat = this.newShapes();
    let boxes = 0;
    for (const { cell } of this.placements.loose) {
      for (const shapes of this.own[cell]!) boxes += shapes.boxes.length / 4;
    }
    flat.list.reserve(boxes, 0, 0);
    for (const { cell, transform } of this.placements.loose) {
      for (const shapes of this.own[cell]!) flat.add(shapes, transform);
    }
    return flat.list.finish();
  }

  leavesIn(list: number): number {
    if (this.listOf[list]! >= 0) return this.listOf[list]!;
    const leaves = this.placements.lists.listOf(list);
    for (let at = 0; at < leaves.length; at += LEAF_STRIDE) {
      if (this.totals[cellOf(leaves[at]!)]! > 0)
        this.lists.key.push3(leaves[at]!, leaves[at + 1]!, leaves[at + 2]!);
    }
    return (this.listOf[list] = this.lists.intern());
  }

  addLeaves(list: number, tileShapes: TileShapes): void {
    const leaves = this.lists.listOf(list);
    for (let at = 0; at < leaves.length; at += LEAF_STRIDE) {
      const kind = leaves[at]!;
      let shapes = this.turned.get(kind);
      if (!shapes) {
        const flat = this.newShapes();
        this.addCell(cellOf(kind), leafTransform(kind, 0, 0), flat);
        this.turned.set(kind, (shapes = flat.list.finish()));
      }
      const [x, y] = [leaves[at + 1]!, leaves[at + 2]!];
      for (let box = 0; box < shapes.boxes.length; box += 4) tileShapes.add(shapes, box, x, y);
      for (let k = 1; k < shapes.starts.length; k++) tileShapes.add(shapes, -k, x, y);
    }
  }

  /** Flattens a leaf cell. Recursion is safe here, because leaf cells are shallow and small. */
  private addCell(cell: CellIndex, transform: Transform, flat: FlatShapes): void {
    for (const shapes of this.own[cell]!) flat.add(shapes, transform);
    for (const instance of this.placements.drawing.layout.cells[cell]!.instances) {
      if (this.totals[instance.cell] === 0) continue;
      const [placement, { array }] = [transformOf(instance), instance];
      for (let copy = 0; copy < copyCount(instance); copy++) {
        if (array) moveToCopy(placement, instance, array, copy);
        this.addCell(instance.cell, compose(transform, placement, identity()), flat);
      }
    }
  }

  private newShapes(): FlatShapes {
    return new FlatShapes(this.placements.drawing.scale, () => {
      throw new Error("a layout that is out of range has no tiles");
    });
  }
}
