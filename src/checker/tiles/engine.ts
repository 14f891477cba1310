// The engine for large layouts. It stores each layer in tiles, and does the work for equal tiles
// only once. Where tiles could round differently from a flat layer, it throws `Inexact`.

import { type BooleanOperation, combine } from "../../geometry/boolean.js";
import { type Box, grownBox, movedBox } from "../../geometry/boxes.js";
import { clipToBox, Inexact, isExact } from "../../geometry/clip.js";
import { holesOf, isRectangle } from "../../geometry/polygons.js";
import type { Region } from "../../geometry/region.js";
import { boxesRegion } from "../../geometry/shapes.js";
import type { LayerId, Network } from "../../ir/types.js";
import { LIMITS } from "../../layout/limits.js";
import { MarkerList, type Marker } from "../markers.js";
import type {
  Handle,
  Meetings,
  NetLabel,
  Nets,
  Part,
  Engine,
  PolygonTest,
  Search,
  Selection,
} from "../engine.js";
import { markPolygons } from "../flat.js";
import { drawLayer } from "./draw.js";
import type { Grid, Range } from "./grid.js";
import { KeyTable } from "./keys.js";
import { TiledNets } from "./nets.js";
import type { Placements } from "./placements.js";
import type { Halos } from "./reach.js";
import { TiledSearch } from "./search.js";
import { keepIn, meetingsOf, selectByCover, selectByPartners } from "./select.js";
import { HANDLES, requireCompatible, requireWithin, TiledLayer } from "./layer.js";
import { StitchedLayer } from "./stitch.js";
import { Windows } from "./windows.js";

/** A layer with at most this many vertices is quick to flatten. */
const FEW_VERTICES = 4_000_000;

function flatVerticesOf({ ids, pieces }: TiledLayer): number {
  return ids.reduce((sum, id) => sum + pieces[id]!.count, 0);
}

function requireAllCompatible(layers: TiledLayer[]): void {
  for (const [k, layer] of layers.entries()) {
    for (const earlier of layers.slice(0, k)) requireCompatible(earlier, layer);
  }
}

export class TiledEngine implements Engine<TiledLayer> {
  readonly empty: TiledLayer;
  readonly isFlat = false;
  private readonly stitches = new WeakMap<TiledLayer, StitchedLayer>();
  private readonly windows = new WeakMap<TiledLayer, Windows>();

  constructor(
    private readonly grid: Grid,
    private readonly placements: Placements,
    private readonly halos: Halos,
  ) {
    this.empty = new TiledLayer(grid);
  }

  drawn(layer: LayerId): TiledLayer {
    return drawLayer(this.grid, this.placements, layer);
  }

  boxes(boxes: Iterable<Box>): TiledLayer {
    const { grid } = this;
    const layer = new TiledLayer(grid);
    const [x, y] = [grid.xs[0]!, grid.ys[0]!];
    layer.distribute(boxesRegion(Array.from(boxes, (box) => movedBox(box, -x, -y))), [
      0,
      0,
      grid.columns,
      grid.rows,
    ]);
    return layer;
  }

  combine(a: TiledLayer, operation: BooleanOperation, b: TiledLayer): TiledLayer {
    if (b.isEmpty) return operation === "and" ? b : a;
    if (a.isEmpty) return operation === "and" || operation === "not" ? a : b;
    requireCompatible(a, b);
    const result = new TiledLayer(this.grid);
    const keys = new KeyTable();
    const known: number[] = [];
    for (let tile = 0; tile < a.ids.length; tile++) {
      const key = keys.of(a.ids[tile]!, b.ids[tile]!);
      known[key] ??= result.add(tile, combine(a.pieceAt(tile), operation, b.pieceAt(tile)));
      result.ids[tile] = known[key];
    }
    return result;
  }

  resize(layers: TiledLayer[], by: number, sizing: (regions: Region[]) => Region): TiledLayer {
    if (layers.every((layer) => layer.isEmpty)) return this.empty;
    requireAllCompatible(layers);
    const { grid } = this;
    const halo = this.halos.forSizing(by);
    // Searches along seams use other windows, so these are not worth keeping for them.
    const windows = layers.map((layer) =>
      this.halos.seam > 0 ? new Windows(layer, halo, 0) : this.windowsOf(layer, halo),
    );
    const result = new TiledLayer(grid);
    const keys = new KeyTable();
    const known: number[] = [];
    for (const block of grid.blocks(windows[0]!.halo)) {
      const box = grid.boxOf(block);
      const ids = windows.map((each) => each.idOf(each.surroundingsOf(box)));
      if (ids.every((id) => id === 0)) continue;
      const tile = block[0] * grid.rows + block[1];
      const isTile = block[2] - block[0] === 1 && block[3] - block[1] === 1;
      if (isTile) for (const id of [...ids, grid.shapes[tile]!]) keys.key.push(id);
      const key = isTile ? keys.intern() : -1;
      if (isTile && key < known.length) {
        result.ids[tile] = known[key]!;
        continue;
      }
      const core = movedBox(box, -box[0], -box[1]);
      const regions = windows.map((each, k) => each.regionOf(ids[k]!));
      const sized = clipToBox([{ region: sizing(regions), x: 0, y: 0 }], core);
      if (![...regions, sized].every(isExact)) {
        for (const region of regions) requireWithin(region, grownBox(core, -halo));
      }
      if (isTile) result.ids[tile] = known[key] = result.add(tile, sized);
      else result.distribute(sized, block);
    }
    return result;
  }

  holes(a: TiledLayer): TiledLayer {
    if (flatVerticesOf(a) <= FEW_VERTICES) return this.holesOfAll(a);
    // Rectangles have no holes, though they may lie in one.
    const others = this.keep(a, (polygons, k) => !isRectangle(polygons, k));
    if (flatVerticesOf(others) > LIMITS.vertices) throw new Inexact();
    return this.combine(this.holesOfAll(others), "not", a);
  }

  /** A hole depends on the whole polygon around it, so this flattens the layer. */
  private holesOfAll(a: TiledLayer): TiledLayer {
    const all: Range = [0, 0, this.grid.columns, this.grid.rows];
    const windows = new Windows(a, 0);
    const result = new TiledLayer(this.grid);
    result.distribute(
      holesOf(windows.regionOf(windows.idOf(windows.surroundingsOf(this.grid.boxOf(all))))),
      all,
    );
    return result;
  }

  keep(a: TiledLayer, test: PolygonTest<boolean>): TiledLayer {
    return keepIn(this.stitchOf(a), test);
  }

  select(a: TiledLayer, b: TiledLayer, selection: Selection): TiledLayer {
    if (b.isEmpty) {
      const keeps =
        selection.by === "partners"
          ? selection.keeps(0)
          : selection.keeps(selection.by === "sticksOut");
      return keeps ? a : this.empty;
    }
    return selection.by === "partners"
      ? selectByPartners(this.stitchOf(a), this.stitchOf(b), selection)
      : selectByCover(this.stitchOf(a), b, selection);
  }

  *parts(a: TiledLayer): Iterable<Part> {
    const { grid, ids } = a;
    for (let tile = 0; tile < ids.length; tile++) {
      if (ids[tile] === 0) continue;
      yield {
        region: a.pieceAt(tile),
        x: grid.xOf(tile),
        y: grid.yOf(tile),
        first: tile * HANDLES,
      };
    }
  }

  isOnePolygon(a: TiledLayer, first: Handle, second: Handle): boolean {
    const stitch = this.stitchOf(a);
    return stitch.identityOf(first) === stitch.identityOf(second);
  }

  meetings(a: TiledLayer, b: TiledLayer): Meetings {
    return meetingsOf(this.stitchOf(a), this.stitchOf(b));
  }

  nets(network: Network, layers: TiledLayer[], labels: NetLabel[]): Nets {
    const conductors = layers.map((layer) => this.stitchOf(layer));
    return new TiledNets(network, conductors, labels);
  }

  mark(a: TiledLayer, markerOf: PolygonTest<Marker | undefined>): MarkerList {
    const markers = new MarkerList();
    if (a.isEmpty) return markers;
    const stitch = this.stitchOf(a);
    const closed = a.pieces.map((piece, id) => {
      const { ports } = stitch.borders[id]!;
      return markPolygons(piece, (polygons, k) =>
        ports[k]! < 0 ? markerOf(polygons, k) : undefined,
      );
    });
    for (let tile = 0; tile < a.ids.length; tile++) {
      markers.add(closed[a.ids[tile]!]!, this.grid.xOf(tile), this.grid.yOf(tile));
    }
    return markers.add(markPolygons(stitch.openPolygons(), markerOf));
  }

  search(search: Search<TiledLayer>): MarkerList {
    const { layers } = search;
    const markers = new MarkerList();
    if (layers.some((layer, k) => layer.isEmpty && search.needed[k])) return markers;
    requireAllCompatible(layers);
    const halo = this.halos.forSearch(search.reach);
    const windows = layers.map((layer) => this.windowsOf(layer, halo));
    const tiled = new TiledSearch(search, windows, markers);
    const isInexact = layers.some((layer) => layer.inexact.size > 0);
    if (halo <= this.halos.seam && !search.showsInClips && !isInexact) tiled.alongSeams();
    else tiled.inBlocks();
    return markers;
  }

  private stitchOf(layer: TiledLayer): StitchedLayer {
    let stitch = this.stitches.get(layer);
    if (!stitch) this.stitches.set(layer, (stitch = new StitchedLayer(layer)));
    return stitch;
  }

  /** Most checks share the windows of the usual halo. */
  private windowsOf(layer: TiledLayer, halo: number): Windows {
    if (halo > this.halos.usual) return new Windows(layer, halo + (halo & 1));
    let windows = this.windows.get(layer);
    if (!windows) this.windows.set(layer, (windows = new Windows(layer, this.halos.usual)));
    return windows;
  }
}
