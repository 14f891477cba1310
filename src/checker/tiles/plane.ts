import { type BooleanOperation, combine } from "../../geometry/boolean.js";
import { type Box, grownBox, movedBox } from "../../geometry/boxes.js";
import { cutOut, Inexact, isTame } from "../../geometry/cutout.js";
import { holesOf, isRectangle } from "../../geometry/polygons.js";
import type { Region } from "../../geometry/region.js";
import { boxRegion } from "../../geometry/shapes.js";
import type { LayerId, Network } from "../../ir/types.js";
import { LIMITS } from "../../layout/limits.js";
import { MarkerList } from "../markers.js";
import type {
  Handle,
  Marker,
  NetLabel,
  Nets,
  Part,
  Plane,
  PolygonTest,
  Search,
  Selection,
} from "../plane.js";
import { judgeAll } from "../whole.js";
import { drawSheet } from "./draw.js";
import type { Grid, Range } from "./grid.js";
import { Keys } from "./keys.js";
import { TiledNets } from "./nets.js";
import type { Placements } from "./placements.js";
import type { Margins } from "./reach.js";
import { TiledSearch } from "./search.js";
import { keepIn, selectByCover, selectByPartners } from "./select.js";
import { requireCompatible, requireWithin, Sheet } from "./sheet.js";
import { Stitch } from "./stitch.js";
import { Windows } from "./windows.js";

/** A layer with no more is quickly put together. */
const FEW_VERTICES = 4_000_000;

function flatVerticesOf({ ids, pieces }: Sheet): number {
  return ids.reduce((sum, id) => sum + pieces[id]!.count, 0);
}

/**
 * Holds each layer in tiles, and works once on each distinct tile or window. Where that could round
 * otherwise than the whole layer would, it throws `Inexact`.
 */
export class TiledPlane implements Plane<Sheet> {
  readonly empty: Sheet;
  private readonly stitches = new WeakMap<Sheet, Stitch>();
  private readonly windows = new WeakMap<Sheet, Windows>();

  constructor(
    private readonly grid: Grid,
    private readonly placements: Placements,
    private readonly margins: Margins,
  ) {
    this.empty = new Sheet(grid);
  }

  drawn(layer: LayerId): Sheet {
    return drawSheet(this.grid, this.placements, layer);
  }

  box(box: Box | undefined): Sheet {
    const { grid } = this;
    const sheet = new Sheet(grid);
    if (!box) return sheet;
    const range = grid.under(box);
    const [x, y] = grid.boxOf(range);
    sheet.spread(boxRegion(movedBox(box, -x, -y)), range);
    return sheet;
  }

  combine(a: Sheet, operation: BooleanOperation, b: Sheet): Sheet {
    if (b.isEmpty) return operation === "and" ? b : a;
    if (a.isEmpty) return operation === "and" || operation === "not" ? a : b;
    requireCompatible(a, b);
    const result = new Sheet(this.grid);
    const keys = new Keys();
    const known: number[] = [];
    for (let tile = 0; tile < a.ids.length; tile++) {
      const key = keys.of(a.ids[tile]!, b.ids[tile]!);
      known[key] ??= result.add(tile, combine(a.pieceAt(tile), operation, b.pieceAt(tile)));
      result.ids[tile] = known[key];
    }
    return result;
  }

  resize(a: Sheet, by: number, sizing: (region: Region) => Region): Sheet {
    if (a.isEmpty || by === 0) return a;
    const { grid } = this;
    const margin = this.margins.forSizing(by);
    // Searches along seams have no use for windows around tiles.
    const windows = this.margins.seam > 0 ? new Windows(a, margin, 0) : this.windowsOf(a, margin);
    const result = new Sheet(grid);
    const keys = new Keys();
    const known: number[] = [];
    for (const block of grid.blocks(windows.margin)) {
      const id = windows.idOf(windows.surroundingsOf(grid.boxOf(block)));
      if (id === 0) continue;
      const tile = block[0] * grid.rows + block[1];
      const isTile = block[2] - block[0] === 1 && block[3] - block[1] === 1;
      const key = isTile ? keys.of(id, grid.shapes[tile]!) : -1;
      if (isTile && key < known.length) {
        result.ids[tile] = known[key]!;
        continue;
      }
      const box = grid.boxOf(block);
      const core = movedBox(box, -box[0], -box[1]);
      const window = windows.regionOf(id);
      const sized = cutOut([{ region: sizing(window), x: 0, y: 0 }], core);
      if (!isTame(window) || !isTame(sized)) requireWithin(window, grownBox(core, -margin));
      if (isTile) result.ids[tile] = known[key] = result.add(tile, sized);
      else result.spread(sized, block);
    }
    return result;
  }

  holes(a: Sheet): Sheet {
    if (flatVerticesOf(a) <= FEW_VERTICES) return this.holesOfAll(a);
    // Rectangles have no holes, though they may lie in one.
    const others = this.keep(a, (polygons, k) => !isRectangle(polygons, k));
    if (flatVerticesOf(others) > LIMITS.vertices) throw new Inexact();
    return this.combine(this.holesOfAll(others), "not", a);
  }

  /** A hole depends on all of its polygon, so this puts the layer together. */
  private holesOfAll(a: Sheet): Sheet {
    const all: Range = [0, 0, this.grid.columns, this.grid.rows];
    const windows = new Windows(a, 0);
    const result = new Sheet(this.grid);
    result.spread(
      holesOf(windows.regionOf(windows.idOf(windows.surroundingsOf(this.grid.boxOf(all))))),
      all,
    );
    return result;
  }

  keep(a: Sheet, test: PolygonTest<boolean>): Sheet {
    return keepIn(this.stitchOf(a), test);
  }

  select(a: Sheet, b: Sheet, selection: Selection): Sheet {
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

  parts(a: Sheet): Iterable<Part> {
    return a.parts();
  }

  isOnePolygon(a: Sheet, first: Handle, second: Handle): boolean {
    const stitch = this.stitchOf(a);
    return stitch.identityOf(first) === stitch.identityOf(second);
  }

  nets(network: Network, sheets: Sheet[], labels: NetLabel[]): Nets {
    const conductors = sheets.map((sheet) => this.stitchOf(sheet));
    return new TiledNets(network, conductors, labels);
  }

  mark(a: Sheet, judge: PolygonTest<Marker | undefined>): MarkerList {
    const markers = new MarkerList();
    if (a.isEmpty) return markers;
    const stitch = this.stitchOf(a);
    const closed = a.pieces.map((piece, id) => {
      const { ports } = stitch.rims[id]!;
      return judgeAll(piece, (polygons, k) => (ports[k]! < 0 ? judge(polygons, k) : undefined));
    });
    for (let tile = 0; tile < a.ids.length; tile++) {
      markers.add(closed[a.ids[tile]!]!, this.grid.xOf(tile), this.grid.yOf(tile));
    }
    return markers.add(judgeAll(stitch.openPolygons(), judge));
  }

  search(search: Search<Sheet>): MarkerList {
    const { layers } = search;
    const markers = new MarkerList();
    if (layers.some((layer, k) => layer.isEmpty && (k === 0 || !search.needsFirstOnly)))
      return markers;
    if (layers.length > 1) requireCompatible(layers[0]!, layers[1]!);
    const margin = this.margins.forSearch(search.reach);
    const windows = layers.map((layer) => this.windowsOf(layer, margin));
    const tiled = new TiledSearch(search, windows, markers);
    const isRough = layers.some((layer) => layer.rough.size > 0);
    if (margin <= this.margins.seam && !search.showsInCutouts && !isRough) tiled.alongSeams();
    else tiled.inBlocks();
    return markers;
  }

  private stitchOf(sheet: Sheet): Stitch {
    let stitch = this.stitches.get(sheet);
    if (!stitch) this.stitches.set(sheet, (stitch = new Stitch(sheet)));
    return stitch;
  }

  /** Most checks share the windows of the usual margin. */
  private windowsOf(sheet: Sheet, margin: number): Windows {
    if (margin > this.margins.usual) return new Windows(sheet, margin + (margin & 1));
    let windows = this.windows.get(sheet);
    if (!windows) this.windows.set(sheet, (windows = new Windows(sheet, this.margins.usual)));
    return windows;
  }
}
