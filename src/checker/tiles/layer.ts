import type { Box } from "../../geometry/boxes.js";
import { clipToBox, Inexact, isExact, slantsWithin } from "../../geometry/clip.js";
import { Region } from "../../geometry/region.js";
import type { Handle, Layer, Part } from "../engine.js";
import type { Grid, Range } from "./grid.js";
import { hashOf, startsAlike } from "./keys.js";

/** A handle is its tile times this, plus the number of a polygon in the tile's piece. */
export const HANDLES = 2 ** 28;

/** Numbers regions, equal ones alike if they are of one `kind`. The empty one is 0. */
export class Pool {
  readonly regions = [Region.empty];
  private readonly kinds = [0];
  private readonly byHash = new Map<number, number[]>();

  add(region: Region, kind: number): number {
    if (region.isEmpty) return 0;
    const { coordinates: c } = region;
    // An odd step meets every field.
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
 * A layer in tiles. Each tile has a piece: exactly the part of the layer within it, in its own
 * coordinates. Tiles of equal size and content share one, so work on it is done once.
 *
 * A piece is tame, or else has no slanted edge on the tile's border: no rounding depends on a cut.
 */
export class TiledLayer implements Layer {
  /** For each tile, its piece. */
  readonly ids: Int32Array;
  private readonly pool = new Pool();
  /** For each piece, a tile that has it. */
  readonly homes = [0];
  /** The pieces that are not tame. */
  readonly inexact = new Set<number>();
  /** Of all pieces. */
  vertexCount = 0;

  /** It starts empty. */
  constructor(readonly grid: Grid) {
    this.ids = new Int32Array(grid.count);
  }

  get pieces(): readonly Region[] {
    return this.pool.regions;
  }

  get isEmpty(): boolean {
    return this.homes.length === 1;
  }

  pieceAt(tile: number): Region {
    return this.pool.regions[this.ids[tile]!]!;
  }

  /** The number of a piece for tiles of this one's size. */
  add(tile: number, piece: Region): number {
    const id = this.pool.add(piece, this.grid.shapes[tile]!);
    if (id < this.homes.length) return id;
    this.homes.push(tile);
    this.vertexCount += piece.count;
    if (!isExact(piece)) {
      requireWithin(piece, this.grid.coreOf(tile));
      this.inexact.add(id);
    }
    return id;
  }

  /** Cuts a region, whose origin is that of the range, into the range's tiles. */
  spread(region: Region, range: Range): void {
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

  *parts(): Generator<Part> {
    const { grid, ids } = this;
    for (let tile = 0; tile < ids.length; tile++) {
      if (ids[tile] === 0) continue;
      yield {
        region: this.pieceAt(tile),
        x: grid.xOf(tile),
        y: grid.yOf(tile),
        first: tile * HANDLES,
      };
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

/** Where two layers may cross between whole points, the edges that bend must not leave the tile. */
export function requireCompatible(a: TiledLayer, b: TiledLayer): void {
  if (a.inexact.size + b.inexact.size === 0) return;
  for (let tile = 0; tile < a.ids.length; tile++) {
    if (a.inexact.has(a.ids[tile]!)) requireWithin(b.pieceAt(tile), a.grid.coreOf(tile));
    if (b.inexact.has(b.ids[tile]!)) requireWithin(a.pieceAt(tile), a.grid.coreOf(tile));
  }
}
