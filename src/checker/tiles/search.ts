// Runs a search in a window around each tile, once for each distinct window. A finding that reaches
// its window's edge is looked at again in larger windows, until one shows all of it.

import Flatbush from "flatbush";
import { type Box, boxesMeet, grownBox, joinedBox, movedBox } from "../../geometry/boxes.js";
import { isInside, isTame } from "../../geometry/cutout.js";
import { joinBoxes } from "../../geometry/join.js";
import type { Region } from "../../geometry/region.js";
import { Segment } from "../../geometry/segment.js";
import { apart, type Finding, type Marker, type Search } from "../plane.js";
import type { Grid, Range } from "./grid.js";
import { Keys } from "./keys.js";
import { Locator } from "./locate.js";
import type { MarkerList } from "./markers.js";
import type { Sheet } from "./sheet.js";
import type { Windows } from "./windows.js";

/** The findings that touch a range of tiles, in its coordinates. */
interface Sighting {
  groups: Group[];
  /** Made when a part of them is asked for. */
  index?: { tree: Flatbush; entries: [Group, Finding][] };
}

/** Findings that count, or do not, together. */
interface Group {
  /** x and y of a point on each of the two polygons that they lie between. */
  anchors: number[] | undefined;
  settled: Finding[];
  open: Finding[];
}

const NOTHING: Sighting = { groups: [] };

export class TiledSearch {
  private readonly grid: Grid;
  private readonly margin: number;
  private readonly keys = new Keys();
  private readonly sightings: Sighting[] = [];
  private readonly pieceKeys = new Keys();
  private readonly suspicious: boolean[] = [];
  private readonly locators: Locator[];
  /** The tiles along a long finding all come to the same few ranges. */
  private readonly rangeKeys = new Keys();
  private readonly byRange: Sighting[] = [];

  /** `windows` has one for each layer, all with one margin. */
  constructor(
    private readonly search: Search<Sheet>,
    private readonly windows: Windows[],
    private readonly markers: MarkerList,
  ) {
    this.grid = search.layers[0]!.grid;
    this.margin = windows[0]!.margin;
    this.locators = [search.layers[0]!, search.layers.at(-1)!].map((sheet) => new Locator(sheet));
  }

  run(): void {
    const { grid, markers } = this;
    for (const block of grid.blocks(this.margin)) {
      if (!this.mayHaveFindings(block)) continue;
      const [x, y] = [grid.xs[block[0]]!, grid.ys[block[1]]!];
      for (const group of this.sight(block).groups) {
        if (!this.holds(group, x, y)) continue;
        markers.add(group.settled, x, y);
        for (const finding of group.open) this.settle(finding, block);
      }
    }
  }

  private mayHaveFindings(block: Range): boolean {
    const { search, grid } = this;
    const sheet = search.layers[0]!;
    for (let column = block[0]; column < block[2]; column++) {
      for (let row = block[1]; row < block[3]; row++) {
        const tile = column * grid.rows + row;
        if (sheet.ids[tile] === 0) continue;
        if (!search.showsInCutouts) return true;
        const [x, y] = [this.phaseOf(grid.xs[column]!), this.phaseOf(grid.ys[row]!)];
        const key = this.pieceKeys.of(sheet.ids[tile]!, x, y);
        this.suspicious[key] ??=
          search.find([sheet.pieceAt(tile)], { x, y, shows: () => true }).length > 0;
        if (this.suspicious[key]) return true;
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

  private sight(range: Range): Sighting {
    const { windows, search, keys } = this;
    const surroundings = windows.map((each) => each.surroundingsOf(range));
    if (!search.needsFirstOnly && surroundings.includes(-1)) return NOTHING;
    const box = this.grid.boxOf(range);
    const ids = windows.map((each, k) => each.idOf(surroundings[k]!));
    for (const id of ids) keys.key.push(id);
    const [x, y] = [this.phaseOf(box[0]), this.phaseOf(box[1])];
    keys.key.push4(x, y, box[2] - box[0], box[3] - box[1]);
    return (this.sightings[keys.intern()] ??= this.look(
      windows.map((each, k) => each.regionOf(ids[k]!)),
      [0, 0, box[2] - box[0], box[3] - box[1]],
      x,
      y,
    ));
  }

  private look(regions: Region[], core: Box, x: number, y: number): Sighting {
    const window = grownBox(core, this.margin);
    const shows = (box: Box): boolean =>
      isInside(box[0], box[1], window) && isInside(box[2], box[3], window);
    let findings = this.search.find(apart(regions), { x, y, shows });
    if (!regions.every(isTame))
      findings = findings.concat(doubtsAtSlants(regions, this.search.reach));
    if (findings.length === 0) return NOTHING;

    // The box of a gap between slanted edges is rounded.
    const near = grownBox(core, 1);
    const groups = new Map<number, Group>();
    let anchors: Int32Array[] | undefined;
    for (const finding of findings) {
      const isSettled = shows(finding.support ?? finding.box);
      if ((isSettled && finding.isDoubt) || !boxesMeet(finding.box, near)) continue;
      const { between } = finding;
      const key = between ? between[0] * regions.at(-1)!.polygonCount + between[1] : -1;
      let group = groups.get(key);
      if (!group) groups.set(key, (group = { anchors: undefined, settled: [], open: [] }));
      if (between && !group.anchors) {
        anchors ??= [regions[0]!, regions.at(-1)!].map((region) => anchorsOf(region, window));
        const [p, q, i, j] = [anchors[0]!, anchors[1]!, 2 * between[0], 2 * between[1]];
        group.anchors = [p[i]!, p[i + 1]!, q[j]!, q[j + 1]!];
      }
      (isSettled ? group.settled : group.open).push(finding);
    }
    return { groups: [...groups.values()] };
  }

  private holds({ anchors }: Group, x: number, y: number): boolean {
    if (!anchors) return true;
    const first = this.locators[0]!.handleAt(x + anchors[0]!, y + anchors[1]!);
    const second = this.locators[1]!.handleAt(x + anchors[2]!, y + anchors[3]!);
    if (first < 0 || second < 0) throw new Error("a window has a polygon that its sheet has not");
    return this.search.holds!(first, second);
  }

  /** Adds the markers that touch an open finding's part of its block. */
  private settle(finding: Finding, block: Range): void {
    const { grid } = this;
    const core = grid.boxOf(block);
    const box = grownBox(movedBox(finding.box, core[0], core[1]), 1);
    const seed = box.map((value, k) =>
      Math.min(Math.max(value, core[k & 1]!), core[2 + (k & 1)]!),
    ) as Box;
    for (let range = this.widen(block, finding.support ?? finding.box); ;) {
      this.rangeKeys.key.push4(...range);
      const sighting = (this.byRange[this.rangeKeys.intern()] ??= this.sight(range));
      const [x, y] = [grid.xs[range[0]]!, grid.ys[range[1]]!];
      const window = grownBox(movedBox(grid.boxOf(range), -x, -y), this.margin);
      const settled: Marker[] = [];
      let open: Box | undefined;
      for (const [group, other] of findingsAt(sighting, grownBox(movedBox(seed, -x, -y), 1))) {
        if (!this.holds(group, x, y)) continue;
        const support = other.support ?? other.box;
        if (isInside(support[0], support[1], window) && isInside(support[2], support[3], window))
          settled.push(other);
        else open = joinedBox(open, support);
      }
      if (!open) return this.markers.add(settled, x, y);
      range = this.widen(range, open);
    }
  }

  /** Widens a range towards each side at which a box, in its coordinates, leaves its window. */
  private widen(range: Range, box: Box): Range {
    const { grid, margin } = this;
    const [left, bottom, right, top] = grid.boxOf(range);
    const [columns, rows] = [stepFor(range[2] - range[0]), stepFor(range[3] - range[1])];
    const down = (index: number, step: number): number => Math.max(0, (index - 1) & -step);
    const up = (index: number, step: number, last: number): number =>
      Math.min(last, (index + step) & -step);
    const wider: Range = [
      box[0] > -margin ? range[0] : down(range[0], columns),
      box[1] > -margin ? range[1] : down(range[1], rows),
      box[2] < right - left + margin ? range[2] : up(range[2], columns, grid.columns),
      box[3] < top - bottom + margin ? range[3] : up(range[3], rows, grid.rows),
    ];
    if (wider.every((value, k) => value === range[k])) throw new Error("a finding leaves the grid");
    return wider;
  }
}

/** Ranges end at multiples of a power of 2 near their size, so that those from nearby tiles coincide. */
function stepFor(size: number): number {
  return 1 << (31 - Math.clz32(size));
}

function findingsAt(sighting: Sighting, box: Box): [Group, Finding][] {
  if (sighting.groups.length === 0) return [];
  if (!sighting.index) {
    const entries = sighting.groups.flatMap((group) =>
      [...group.settled, ...group.open].map((finding): [Group, Finding] => [group, finding]),
    );
    const tree = new Flatbush(entries.length);
    for (const [, finding] of entries) tree.add(...finding.box);
    tree.finish();
    sighting.index = { tree, entries };
  }
  const { tree, entries } = sighting.index;
  return tree.search(...box).map((k) => entries[k]!);
}

/** x and y of a vertex of each polygon: if it can be, one that the window's edge has not made. */
function anchorsOf({ coordinates: c, polygons, polygonCount }: Region, window: Box): Int32Array {
  const anchors = new Int32Array(2 * polygonCount);
  for (let vertex = 0, seen = 0; vertex < polygons.length; vertex++) {
    const polygon = polygons[vertex]!;
    if (polygon === seen) seen++;
    else if (!isInside(c[4 * vertex]!, c[4 * vertex + 1]!, window)) continue;
    anchors[2 * polygon] = c[4 * vertex]!;
    anchors[2 * polygon + 1] = c[4 * vertex + 1]!;
  }
  return anchors;
}

/** Whether an edge at an odd angle faces another can depend on the far end of that. */
function doubtsAtSlants(regions: Region[], reach: number): Finding[] {
  const doubts: Finding[] = [];
  for (const region of regions) {
    for (const other of regions) {
      joinBoxes(region.heading("slanted"), other.boxes, reach, (slanted, edge) => {
        const { box } = Segment.of(region, slanted);
        doubts.push({ box, support: joinedBox(box, Segment.of(other, edge).box), isDoubt: true });
      });
    }
  }
  return doubts;
}
