// Clips windows out of a tiled layer. A window is a box, called its core, with a halo around it.

import { type Box, grownBox } from "../../geometry/boxes.js";
import { clipToBox } from "../../geometry/clip.js";
import { type PlacedRegion, Region } from "../../geometry/region.js";
import { indexAt } from "./grid.js";
import { KeyTable } from "./keys.js";
import { RegionTable, type TiledLayer } from "./layer.js";

/** At most this many vertices are cached for each layer and halo. Further windows are rebuilt. */
const MAX_KEPT = 400_000;

/** Each window's origin is the lower left corner of its core. */
export class Windows {
  private readonly surroundings = new KeyTable();
  /** For each of the surroundings, its window. */
  private readonly ids: number[] = [];
  private readonly table = new RegionTable();
  private kept = 0;
  private latest = { id: 0, region: Region.empty };

  constructor(
    private readonly layer: TiledLayer,
    readonly halo: number,
    private readonly mostKept = MAX_KEPT,
  ) {}

  /** Numbers the arrangement of pieces near a core without clipping any, or gives -1 for none. */
  surroundingsOf(core: Box): number {
    const { grid, ids } = this.layer;
    const { xs, ys, rows } = grid;
    const { halo } = this;
    const { key } = this.surroundings;
    const x = core[0];
    const y = core[1];
    const right = core[2];
    const top = core[3];
    const firstColumn = indexAt(xs, x - halo);
    const firstRow = indexAt(ys, y - halo);
    for (let i = firstColumn; i < grid.columns && xs[i]! < right + halo; i++) {
      for (let j = firstRow; j < rows && ys[j]! < top + halo; j++) {
        const id = ids[i * rows + j]!;
        if (id !== 0) key.push3(id, xs[i]! - x, ys[j]! - y);
      }
    }
    if (key.length === 0) return -1;
    key.push3(0, right - x, top - y);
    return this.surroundings.intern();
  }

  /** Equal windows mostly share a number, and different ones never do. The empty window is 0. */
  idOf(surroundings: number): number {
    if (surroundings < 0) return 0;
    while (this.ids.length <= surroundings) this.ids.push(UNKNOWN);
    if (this.ids[surroundings] !== UNKNOWN) return this.ids[surroundings]!;
    const region = this.gather(surroundings);
    if (this.kept + region.count > this.mostKept && !region.isEmpty) {
      this.latest = { id: -1 - surroundings, region };
      return (this.ids[surroundings] = this.latest.id);
    }
    const known = this.table.regions.length;
    const id = this.table.add(region, 0);
    if (id === known) this.kept += region.count;
    return (this.ids[surroundings] = id);
  }

  regionOf(id: number): Region {
    if (id >= 0) return this.table.regions[id]!;
    return id === this.latest.id ? this.latest.region : this.gather(-1 - id);
  }

  private gather(surroundings: number): Region {
    const list = this.surroundings.listOf(surroundings);
    const parts: PlacedRegion[] = [];
    let at = 0;
    for (; list[at] !== 0; at += 3) {
      const part = { region: this.layer.pieces[list[at]!]!, x: list[at + 1]!, y: list[at + 2]! };
      // `clipToBox` need not sort the first part that fits whole, so the likeliest goes first.
      if (part.x === 0 && part.y === 0) parts.unshift(part);
      else parts.push(part);
    }
    const core: Box = [0, 0, list[at + 1]!, list[at + 2]!];
    return clipToBox(parts, grownBox(core, this.halo));
  }
}

const UNKNOWN = 2 ** 30 - 1;
