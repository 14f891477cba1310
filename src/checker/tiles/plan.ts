// Decides whether a layout is checked in tiles, and where the tiles' borders lie. These choices
// affect only time and memory, never a result.

import { type Box, grownBox } from "../../geometry/boxes.js";
import { MAX_COORDINATE } from "../../geometry/edges.js";
import type { Plan } from "../../ir/plan.js";
import { flatTotals, walkTotal } from "../../layout/flatten.js";
import { type CellIndex, shapeCount, shapesOn } from "../../layout/model.js";
import { type CellBounds, cellBounds } from "../bounds.js";
import { Drawing } from "../drawing.js";
import { hasSlants, type Units } from "../units.js";
import { inBlocks } from "./blocks.js";
import { Grid } from "./grid.js";
import { type CellArray, arraysOf, pitchOf, runsOf } from "./arrays.js";
import { claim, clearOf, fillLines, type Interval, peripheriesOf } from "./lines.js";
import { Placements } from "./placements.js";
import { TiledEngine } from "./engine.js";
import { Halos, reachesOf } from "./reach.js";
import { slantBoxes } from "./slants.js";

/** A layout with fewer flat shapes than this is checked flat. */
const FEW_SHAPES = 30_000;
/** So is one with fewer than this, unless it has an array or slanted edges, where tiles pay off. */
const FEW_IRREGULAR_SHAPES = 400_000;
/**
 * A tile holds about this many shapes where nothing repeats, and at least this many in an array.
 */
const IRREGULAR_SHAPES = 20_000;
const REGULAR_SHAPES = 1200;
const MOST_TILES = 500_000;
/** The most leaves and loose shapes. A layout with more is left to `flatten`, which refuses it. */
const MOST_ITEMS = 100_000_000;
/** A leaf takes as much memory as this many loose shapes. */
const LEAF_ITEMS = 4;
const MOST_LEAF_SHAPES = 20_000;
const MOST_LEAF_DEPTH = 32;

/** "none" checks the layout flat. A number forces tiles of about that many microns. */
export type Tiles = "none" | number;

export interface TilePlan {
  /** The number of flat shapes outside arrays, which decides the time and memory needed. */
  irregularShapes: number;
  engine(): TiledEngine;
}

export function planTiles(
  deck: Plan,
  drawing: Drawing,
  units: Units,
  side?: Tiles,
): TilePlan | undefined {
  if (side === "none" || (side === undefined && drawing.size < FEW_SHAPES)) return undefined;
  const blocks = inBlocks(drawing.layout, drawing.top, shapeCounts(drawing).sizes);
  const regrouped = blocks && new Drawing(deck, blocks.layout, blocks.top, drawing.scale);
  return planOf(deck, regrouped ?? drawing, units, side);
}

/** Counts each cell's shapes on the deck's layers, without and with the cells below it. */
function shapeCounts({ layout, top, sources }: Drawing): { own: number[]; sizes: Float64Array } {
  const layers = sources.flat();
  const own = layout.cells.map((cell) =>
    shapesOn(cell, layers).reduce((sum, shapes) => sum + shapeCount(shapes), 0),
  );
  return { own, sizes: flatTotals(layout, top, (cell) => own[cell]!) };
}

function planOf(deck: Plan, drawing: Drawing, units: Units, side?: number): TilePlan | undefined {
  const { layout, top, scale } = drawing;
  const layers = drawing.sources.flat();
  const { own, sizes } = shapeCounts(drawing);
  const arrays = arraysOf(drawing, sizes);
  const isSlanted = hasSlants(layout, top);
  const isPlain = arrays.length === 0 && !isSlanted && drawing.size < FEW_IRREGULAR_SHAPES;
  if (side === undefined && isPlain) return undefined;

  const bounds = cellBounds(layout, top, layers, scale);
  const reaches = reachesOf(deck, drawing.possible);
  // Rounding moves the vertices of a turned cell.
  const extent = grownBox(bounds.boxes[top]!, scale);
  const frame = grownBox(extent, reaches.growth);
  // Coordinates are relative to a window's corner, and must stay in range when it is grown.
  const farthest = Math.max(...frame.map(Math.abs), frame[2] - frame[0], frame[3] - frame[1]);
  if (!(farthest + 2 * reaches.growth < MAX_COORDINATE - 4)) return undefined;

  const [width, height] = [extent[2] - extent[0], extent[3] - extent[1]];
  const share = Math.max(IRREGULAR_SHAPES / drawing.size, 4 / MOST_TILES);
  const coarse =
    side === undefined
      ? Math.max(Math.sqrt(width * height * share), Math.max(width, height) * share)
      : side * units.perMicron;

  const least = side === undefined ? Math.max(REGULAR_SHAPES, Math.sqrt(drawing.size) / 2) : 0;
  const cuts = arrays.map((array) => cutsOf(array, least));
  const fine = Math.min(coarse, ...cuts.map(({ side }) => side));
  const halos = new Halos(reaches, isSlanted, fine, 2 * fine > coarse);

  const isLeaf = leafTest(drawing, bounds, sizes, 2 * coarse);
  const items = walkTotal(
    layout,
    top,
    (cell) => (sizes[cell]! > 0 ? 1 + own[cell]! : 0),
    (cell) => (isLeaf(cell) ? Math.min(1, sizes[cell]!) * LEAF_ITEMS : undefined),
  );
  if (!(items <= MOST_ITEMS)) return undefined;

  // Lines on the manufacturing grid make no vertices off it.
  const step = deck.grid * units.perDeckUnit;
  const unit = step % 2 === 0 ? step : 2 * step;
  let lines = [0, 1].map((axis) => {
    const runs = cuts.flatMap((cut) => cut.runs[axis]!);
    const given = claim([...runs, ...peripheriesOf(runs)], fine / 2);
    return fillLines(given, [extent[axis]!, extent[axis + 2]!], coarse, unit);
  });
  if (isSlanted) lines = clearOfSlants(lines, drawing, bounds, halos.common + scale);
  if ((lines[0]!.length + 1) * (lines[1]!.length + 1) > MOST_TILES) return undefined;
  const [xs, ys] = lines.map((inner, axis) =>
    Int32Array.from([
      2 * Math.floor(frame[axis]! / 2),
      ...inner,
      2 * Math.ceil(frame[axis + 2]! / 2),
    ]),
  );
  const grid = new Grid(xs!, ys!);
  return {
    irregularShapes: drawing.size - Math.max(0, ...arrays.map(({ repeated }) => repeated)),
    engine: () => new TiledEngine(grid, new Placements(drawing, bounds, isLeaf, grid), halos),
  };
}

/** Chooses lines along an array that give nearly square tiles of at least `least` shapes. */
function cutsOf(
  { xs, ys, shapes }: CellArray,
  least: number,
): { runs: number[][][]; side: number } {
  let [columns, rows] = [1, 1];
  const [xPitch, yPitch] = [pitchOf(xs), pitchOf(ys)];
  // Taps and multiplexers repeat after a power of 2 of cells.
  while (columns * rows * shapes < least) {
    if (columns * xPitch <= rows * yPitch) columns *= 2;
    else rows *= 2;
  }
  return {
    runs: [runsOf(xs, columns), runsOf(ys, rows)],
    side: Math.min(columns * xPitch, rows * yPitch),
  };
}

function leafTest(
  { layout, top }: Drawing,
  { boxes, rigid }: CellBounds,
  sizes: Float64Array,
  side: number,
): (cell: CellIndex) => boolean {
  const depths: number[] = [];
  for (const { instances } of layout.cells.slice(0, top + 1)) {
    depths.push(instances.reduce((most, { cell }) => Math.max(most, depths[cell]! + 1), 0));
  }
  const isSmall = (box: Box | undefined): boolean =>
    !box ||
    (Math.max(box[2] - box[0], box[3] - box[1]) <= side &&
      Math.max(...box.map(Math.abs)) < 2 ** 28);
  const leaves = depths.map(
    (depth, cell) =>
      cell !== top &&
      rigid[cell]! &&
      depth <= MOST_LEAF_DEPTH &&
      sizes[cell]! <= MOST_LEAF_SHAPES &&
      isSmall(boxes[cell]),
  );
  return (cell) => leaves[cell]!;
}

/**
 * Drops the lines that pass near slanted edges. If too few tiles would remain, it drops only those
 * near edges that are not at 45 degrees.
 */
function clearOfSlants(
  lines: number[][],
  drawing: Drawing,
  bounds: CellBounds,
  halo: number,
): number[][] {
  const tilesOf = ([xs, ys]: number[][]): number => (xs!.length + 1) * (ys!.length + 1);
  for (const oddOnly of [false, true]) {
    const boxes = slantBoxes(drawing, bounds, oddOnly);
    if (!boxes) continue;
    const clear = lines.map((all, axis) =>
      clearOf(
        all,
        boxes.map((box): Interval => [box[axis]! - halo, box[axis + 2]! + halo]),
      ),
    );
    if (tilesOf(clear) * (oddOnly ? 8 : 2) >= tilesOf(lines)) return clear;
  }
  return lines;
}
