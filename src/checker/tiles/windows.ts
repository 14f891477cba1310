import { type Box, grownBox } from "../../geometry/boxes.js";
import { clipToBox } from "../../geometry/clip.js";
import { type PlacedRegion, Region } from "../../geometry/region.js";
import { indexAt } from "./grid.js";
import { Keys } from "./keys.js";
import { Pool, type TiledLayer } from "./layer.js";

/** So many vertices are kept for each layer and halo. Further windows are made anew each time. */
const MAX_KEPT = 400_000;

/** What a layer has in boxes and a halo around them, with the origin at the lower left of the box. */
export class Windows {
  private readonly surroundings = new Keys();
  /** For each of the surroundings, its window. */
  private readonly ids: number[] = [];
  private readonly pool = new Pool();
  private kept = 0;
  private latest = { id: 0, region: Region.empty };

  constructor(
    private readonly layer: TiledLayer,
    readonly halo: number,
    private readonly mostKept = MAX_KEPT,
  ) {}

  /** A number for the pieces near a box and where they lie, or -1 if there are none. It costs no geometry. */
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

  /** Equal windows mostly have one number, and different ones never. That of the empty one is 0. */
  idOf(surroundings: number): number {
    if (surroundings < 0) return 0;
    while (this.ids.length <= surroundings) this.ids.push(UNKNOWN);
    if (this.ids[surroundings] !== UNKNOWN) return this.ids[surroundings]!;
    const region = this.gather(surroundings);
    if (this.kept + region.count > this.mostKept && !region.isEmpty) {
      this.latest = { id: -1 - surroundings, region };
      return (this.ids[surroundings] = this.latest.id);
    }
    const known = this.pool.regions.length;
    const id = this.pool.add(region, 0);
    if (id === known) this.kept += region.count;
    return (this.ids[surroundings] = id);
  }

  regionOf(id: number): Region {
    if (id >= 0) return this.pool.regions[id]!;
    return id === this.latest.id ? this.latest.region : this.gather(-1 - id);
  }

  private gather(surroundings: number): Region {
    const list = this.surroundings.listOf(surroundings);
    const parts: PlacedRegion[] = [];
    let at = 0;
    for (; list[at] !== 0; at += 3) {
      const part = { region: this.layer.pieces[list[at]!]!, x: list[at + 1]!, y: list[at + 2]! };
      // The first part that fits is the one that is not sorted again.
      if (part.x === 0 && part.y === 0) parts.unshift(part);
      else parts.push(part);
    }
    const core: Box = [0, 0, list[at + 1]!, list[at + 2]!];
    return clipToBox(parts, grownBox(core, this.halo));
  }
}

const UNKNOWN = 2 ** 30 - 1;
