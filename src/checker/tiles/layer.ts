// Stores a layer as one region for each tile, and lets equal tiles share their region.

import type { Box } from "../../geometry/boxes.js";
import { clipToBox, Inexact, isExact, slantsWithin } from "../../geometry/clip.js";
import { Region } from "../../geometry/region.js";
import type { Handle, Layer } from "../engine.js";
import type { Grid, Range } from "./grid.js";
import { hashOf, startsAlike } from "./keys.js";

/** A handle is its tile's number times this, plus the polygon's number within the tile. */
export const HANDLES = 2 ** 28;

/** Gives equal regions of the same `kind` the same number. The empty region is number 0. */
export class RegionTable {
  readonly regions = [Region.empty];
  private readonly kinds = [0];
  private readonly byHash = new Map<number, number[]>();

  add(region: Region, kind: number): number {
    if (region.isEmpty) return 0;
    const { coordinates: c } = region;
    // The step is odd, so that the hash samples all four coordinates of the edges.
    const hash = hashOf(c, c.length, 3);
    let ids = this.byHash.get(hash);
    if (!ids) this.byHash.set(hash, (ids = []));
    for (const id of ids) {
      const other = this.regions[id]!.coordinates;
      if (this.kinds[id] !== kind || other.length !== c.length) continue;
      if (other === c || startsAlike(c, other, 0, c.length)) return id;
    }
    ids.push(this.regions.length);
    this.kinds.push(kind);
    return this.regions.push(region) - 1;
  }
}

/**
 * The part of the layer within one tile is called a piece, and is in the tile's own coordinates. A
 * piece either is exact (see `isExact`) or has no slanted edge on the tile's border, so cutting the
 * layer into tiles never changes how it is rounded.
 */
export class TiledLayer implements Layer {
  /** For each tile, its piece. */
  readonly ids: Int32Array;
  private readonly table = new RegionTable();
  /** For each piece, a tile that has it. */
  readonly firstTiles = [0];
  /** The pieces whose slanted edges may cause rounding. */
  readonly inexact = new Set<number>();
  /** The number of vertices in all distinct pieces. */
  vertexCount = 0;

  constructor(readonly grid: Grid) {
    this.ids = new Int32Array(grid.count);
  }

  get pieces(): readonly Region[] {
    return this.table.regions;
  }

  get isEmpty(): boolean {
    return this.firstTiles.length === 1;
  }

  pieceAt(tile: number): Region {
    return this.table.regions[this.ids[tile]!]!;
  }

  /** Registers a piece for tiles of this tile's size, and returns its number. */
  add(tile: number, piece: Region): number {
    const id = this.table.add(piece, this.grid.shapes[tile]!);
    if (id < this.firstTiles.length) return id;
    this.firstTiles.push(tile);
    this.vertexCount += piece.count;
    if (!isExact(piece)) {
      requireWithin(piece, this.grid.coreOf(tile));
      this.inexact.add(id);
    }
    return id;
  }

  /**
   * Cuts a region into the tiles of a range. The region's origin is the range's lower left corner.
   */
  distribute(region: Region, range: Range): void {
    const { grid } = this;
    const { xs, ys } = grid;
    const [left, bottom, , top] = grid.boxOf(range);
    for (let column = range[0]; column < range[2] && !region.isEmpty; column++) {
      const width = xs[column + 1]! - xs[column]!;
      const strip = clipToBox(
        [{ region, x: left - xs[column]!, y: 0 }],
        [0, 0, width, top - bottom],
      );
      for (let row = range[1]; row < range[3] && !strip.isEmpty; row++) {
        const tile = column * grid.rows + row;
        const piece = clipToBox([{ region: strip, x: 0, y: bottom - ys[row]! }], grid.coreOf(tile));
        this.ids[tile] = this.add(tile, piece);
      }
    }
  }
}

export function tileOf(handle: Handle): number {
  return Math.floor(handle / HANDLES);
}

export function polygonOf(handle: Handle): number {
  return handle - tileOf(handle) * HANDLES;
}

export function requireWithin(region: Region, box: Box): void {
  if (!slantsWithin(region, box)) throw new Inexact("an edge that may be rounded leaves its tile");
}

/** Throws `Inexact` if combining two layers could round a slanted edge that leaves its tile. */
export function requireCompatible(a: TiledLayer, b: TiledLayer): void {
  if (a.inexact.size + b.inexact.size === 0) return;
  for (let tile = 0; tile < a.ids.length; tile++) {
    if (a.inexact.has(a.ids[tile]!)) requireWithin(b.pieceAt(tile), a.grid.coreOf(tile));
    if (b.inexact.has(b.ids[tile]!)) requireWithin(a.pieceAt(tile), a.grid.coreOf(tile));
  }
}
