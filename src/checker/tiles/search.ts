// Runs a local check on tiled layers, once for each distinct window. A finding that reaches its
// window's edge is searched for again in larger windows, until one shows all of it.

import { type Box, grownBox, joinedBox, movedBox } from "../../geometry/boxes.js";
import { isInside } from "../../geometry/clip.js";
import { MarkerList } from "../markers.js";
import type { Search } from "../engine.js";
import type { Grid, Range } from "./grid.js";
import { KeyTable } from "./keys.js";
import { Locator } from "./locate.js";
import type { TiledLayer } from "./layer.js";
import {
  findingsAt,
  type Group,
  searchWindow,
  NO_FINDINGS,
  type WindowFindings,
} from "./findings.js";
import type { Windows } from "./windows.js";

/** A layer with more vertices than this drops the indexes that a search builds for its pieces. */
const MOST_INDEXED = 1_500_000;
const STRIP_HALOS = 4;

export class TiledSearch {
  private readonly grid: Grid;
  private readonly halo: number;
  private readonly keys = new KeyTable();
  private readonly byWindow: WindowFindings[] = [];
  private readonly pieceKeys = new KeyTable();
  private readonly pieceHasFindings: boolean[] = [];
  private readonly locators: Locator[];
  /** Remembers the larger windows, because all tiles along a long finding ask for the same few. */
  private readonly coreKeys = new KeyTable();
  private readonly byCore: WindowFindings[] = [];

  /** `windows` has one entry for each layer, and all of them have the same halo. */
  constructor(
    private readonly search: Search<TiledLayer>,
    private readonly windows: Windows[],
    private readonly markers: MarkerList,
  ) {
    this.grid = search.layers[0]!.grid;
    this.halo = windows[0]!.halo;
    this.locators = [search.layers[0]!, search.layers.at(-1)!].map((layer) => new Locator(layer));
  }

  /** Searches in a window around each tile, or around each block of tiles if the halo is large. */
  inBlocks(): void {
    for (const block of this.grid.blocks(this.halo)) {
      if (!this.mayHaveFindings(block)) continue;
      const core = this.grid.boxOf(block);
      this.report(this.searchAround(core), core[0], core[1], core);
    }
  }

  /**
   * Searches each piece in place, then narrow windows along the seams. This copies no large piece.
   */
  alongSeams(): void {
    const { grid, halo, search } = this;
    const keys = new KeyTable();
    const known: WindowFindings[] = [];
    for (let tile = 0; tile < grid.count; tile++) {
      const [x, y, core] = [grid.xOf(tile), grid.yOf(tile), grid.coreOf(tile)];
      const left: Box = [x - halo, y - halo, x + halo, y + core[3]];
      const bottom: Box = [x - halo, y - halo, x + core[2], y + halo];
      for (const seam of [left, bottom])
        this.report(this.searchAround(seam), seam[0], seam[1], seam);

      const ids = search.layers.map((layer) => layer.ids[tile]!);
      const middle = grownBox(core, -halo);
      if (ids[0] === 0 || middle[0] > middle[2] || middle[1] > middle[3]) continue;
      const pieces = search.layers.map((layer) => layer.pieceAt(tile));
      for (const id of ids) keys.key.push(id);
      const found = (known[keys.intern()] ??= searchWindow(search, pieces, middle, halo, { x, y }));
      this.report(found, x, y, movedBox(middle, x, y));
      for (const layer of search.layers) {
        if (layer.vertexCount > MOST_INDEXED) layer.pieceAt(tile).dropIndexes();
      }
    }
  }

  private mayHaveFindings(block: Range): boolean {
    const { search, grid } = this;
    const layer = search.layers[0]!;
    for (let column = block[0]; column < block[2]; column++) {
      for (let row = block[1]; row < block[3]; row++) {
        const tile = column * grid.rows + row;
        if (layer.ids[tile] === 0) continue;
        if (!search.showsInClips) return true;
        const [x, y] = [this.phaseOf(grid.xs[column]!), this.phaseOf(grid.ys[row]!)];
        const key = this.pieceKeys.of(layer.ids[tile]!, x, y);
        this.pieceHasFindings[key] ??= hasAny(
          search.find([layer.pieceAt(tile)], { x, y, shows: () => true }),
        );
        if (this.pieceHasFindings[key]) return true;
      }
    }
    return false;
  }

  private phaseOf(coordinate: number): number {
    const { period } = this.search;
    if (period === undefined) return 0;
    // A period may exceed every coordinate, and 32 bits.
    return period > 2 ** 30 ? coordinate : ((coordinate % period) + period) % period;
  }

  /**
   * Searches the window around `core`. The findings are relative to the core's lower left corner.
   */
  private searchAround(core: Box): WindowFindings {
    const { windows, search, keys } = this;
    const surroundings = windows.map((each) => each.surroundingsOf(core));
    if (surroundings.some((each, k) => each === -1 && search.needed[k])) return NO_FINDINGS;
    const ids = windows.map((each, k) => each.idOf(surroundings[k]!));
    const x = this.phaseOf(core[0]);
    const y = this.phaseOf(core[1]);
    for (const id of ids) keys.key.push(id);
    keys.key.push4(x, y, core[2] - core[0], core[3] - core[1]);
    return (this.byWindow[keys.intern()] ??= searchWindow(
      search,
      windows.map((each, k) => each.regionOf(ids[k]!)),
      movedBox(core, -core[0], -core[1]),
      this.halo,
      { x, y },
    ));
  }

  /** Reports the findings of a window whose origin lies at x and y. */
  private report({ groups }: WindowFindings, x: number, y: number, core: Box): void {
    for (const group of groups) {
      if (!this.holds(group, x, y)) continue;
      this.markers.add(group.complete, x, y);
      for (const { box } of group.partial) {
        const seed = movedBox(box, x, y).map((value, k) =>
          Math.min(Math.max(value, core[k & 1]!), core[2 + (k & 1)]!),
        );
        this.completeAt(grownBox(seed as Box, 2));
      }
    }
  }

  private holds({ anchors }: Group, x: number, y: number): boolean {
    if (!anchors) return true;
    const first = this.locators[0]!.handleAt(x + anchors[0]!, y + anchors[1]!);
    const second = this.locators[1]!.handleAt(x + anchors[2]!, y + anchors[3]!);
    if (first < 0 || second < 0) throw new Error("a window has a polygon that its layer has not");
    return this.search.holds!(first, second);
  }

  /** Adds all markers that touch a box. */
  private completeAt(seed: Box): void {
    const { grid } = this;
    const strip = this.stripAround(seed);
    if (strip && !this.completeIn(strip, seed)) return;
    for (
      let range = grid.under(seed), partial;
      (partial = this.completeIn(grid.boxOf(range), seed));
    ) {
      range = this.widen(range, partial);
    }
  }

  /** Most markers that cross a seam are short, so a strip along one side of the tile shows them. */
  private stripAround(seed: Box): Box | undefined {
    const reach = STRIP_HALOS * this.halo;
    const tiles = this.grid.boxOf(this.grid.under([seed[0], seed[1], seed[0] + 1, seed[1] + 1]));
    const [left, bottom, right, top] = tiles;
    if (Math.min(right - left, top - bottom) < 4 * reach) return undefined;
    const sides: Box[] = [
      [left, bottom, left, top],
      [right, bottom, right, top],
      [left, bottom, right, bottom],
      [left, top, right, top],
    ];
    return sides
      .map((side) => grownBox(side, reach))
      .find((strip) => isInside(seed[0], seed[1], strip) && isInside(seed[2], seed[3], strip));
  }

  /**
   * Adds the markers that touch `seed`, if the window around `core` shows all of them. Otherwise it
   * returns the box that a window must show, relative to the core.
   */
  private completeIn(core: Box, seed: Box): Box | undefined {
    const [x, y] = core;
    this.coreKeys.key.push4(...core);
    const found = (this.byCore[this.coreKeys.intern()] ??= this.searchAround(core));
    const complete = new MarkerList();
    let partial: Box | undefined;
    for (const [group, k] of findingsAt(found, movedBox(seed, -x, -y))) {
      if (!this.holds(group, x, y)) continue;
      const cutOff = k < 0 ? group.partial[-1 - k] : undefined;
      if (cutOff) partial = joinedBox(partial, cutOff.support ?? cutOff.box);
      else complete.push(group.complete.at(k));
    }
    if (!partial) this.markers.add(complete, x, y);
    return partial;
  }

  /**
   * Widens a range of tiles on each side where `box`, which is relative to it, leaves its window.
   */
  private widen(range: Range, box: Box): Range {
    const { grid, halo } = this;
    const [left, bottom, right, top] = grid.boxOf(range);
    const [columns, rows] = [stepFor(range[2] - range[0]), stepFor(range[3] - range[1])];
    const down = (index: number, step: number): number => Math.max(0, (index - 1) & -step);
    const up = (index: number, step: number, last: number): number =>
      Math.min(last, (index + step) & -step);
    const wider: Range = [
      box[0] > -halo ? range[0] : down(range[0], columns),
      box[1] > -halo ? range[1] : down(range[1], rows),
      box[2] < right - left + halo ? range[2] : up(range[2], columns, grid.columns),
      box[3] < top - bottom + halo ? range[3] : up(range[3], rows, grid.rows),
    ];
    if (wider.every((value, k) => value === range[k])) throw new Error("a finding leaves the grid");
    return wider;
  }
}

function hasAny(items: Iterable<unknown>): boolean {
  return !items[Symbol.iterator]().next().done;
}

/** Ranges end at multiples of a power of 2 near their size, so that those from nearby tiles coincide. */
function stepFor(size: number): number {
  return 1 << (31 - Math.clz32(size));
}
