// Finds the arrays of a layout, however their cells are placed, so that tiles can follow their pitch.

import { walk } from "../../layout/flatten.js";
import { type CellIndex, copyCount } from "../../layout/model.js";
import type { Drawing } from "../drawing.js";
import { orientationOf } from "./placements.js";

/** Copies of a cell that lie in rows and columns. */
export interface CellArray {
  /** The distinct coordinates of those in the commonest orientation, ascending, in working units. */
  xs: number[];
  ys: number[];
  /** Flat shapes for each of those copies. */
  shapes: number;
  /** Flat shapes of all copies but one. */
  repeated: number;
}

/** A cell with less of the flat shapes than this does not set the pitch. */
const LEAST_SHARE = 0.2;
/** Nor does one that fills less of the crossings of its rows and columns. */
const LEAST_FILL = 0.25;
const MOST_COPIES = 30_000_000;

/** Those of the smallest cells come first. `sizes` has the flat shapes of each cell. */
export function arraysOf(drawing: Drawing, sizes: Float64Array): CellArray[] {
  const { layout, top } = drawing;
  const copies = new Float64Array(top + 1);
  copies[top] = 1;
  for (let cell = top; cell >= 0; cell--) {
    for (const instance of layout.cells[cell]!.instances) {
      copies[instance.cell]! += copies[cell]! * copyCount(instance);
    }
  }
  const repeated = (cell: CellIndex): number => (copies[cell]! - 1) * sizes[cell]!;
  return [...copies.keys()]
    .filter((cell) => repeated(cell) >= LEAST_SHARE * sizes[top]! && copies[cell]! <= MOST_COPIES)
    .sort((a, b) => repeated(b) - repeated(a))
    .slice(0, 4)
    .sort((a, b) => sizes[a]! - sizes[b]!)
    .flatMap((cell) => arrayOf(drawing, cell, copies[cell]! * sizes[cell]!) ?? []);
}

function arrayOf(
  { layout, top, scale }: Drawing,
  cell: CellIndex,
  shapes: number,
): CellArray | undefined {
  const holds = layout.cells.map(() => false);
  for (let parent = cell; parent <= top; parent++) {
    holds[parent] =
      parent === cell || layout.cells[parent]!.instances.some((child) => holds[child.cell]);
  }
  const places = Array.from({ length: 8 }, () => ({
    xs: new Set<number>(),
    ys: new Set<number>(),
    count: 0,
  }));
  walk(
    layout,
    top,
    (each) => holds[each]!,
    (_, transform, isWhole) => {
      if (!isWhole) return;
      const place = places[orientationOf(transform)]!;
      // So many distinct places make no array, and would not fit a set.
      if (place.xs.size + place.ys.size > 1_000_000) return;
      place.xs.add(transform.x | 0);
      place.ys.add(transform.y | 0);
      place.count++;
    },
    (each) => each === cell,
  );
  const { xs, ys, count } = places.reduce((best, place) =>
    place.count > best.count ? place : best,
  );
  if (count < 2 || count < LEAST_FILL * xs.size * ys.size) return undefined;
  const sorted = (values: Set<number>): number[] =>
    [...values].map((value) => value * scale).sort((a, b) => a - b);
  return {
    xs: sorted(xs),
    ys: sorted(ys),
    shapes: shapes / count,
    repeated: shapes - shapes / count,
  };
}

/** The usual distance between neighbours, or Infinity if there are none. */
export function pitchOf(values: readonly number[]): number {
  const steps = values
    .slice(1)
    .map((value, k) => value - values[k]!)
    .sort((a, b) => a - b);
  return steps[steps.length >> 1] ?? Infinity;
}

/** Every `step`-th value of each run without a large gap, so that equal arrays are cut alike. */
export function runsOf(values: readonly number[], step: number): number[][] {
  const pitch = pitchOf(values);
  const runs: number[][] = [];
  for (let k = 0, first = 0; k < values.length; k++) {
    if (k === 0 || values[k]! - values[k - 1]! > 4 * pitch) {
      runs.push([]);
      first = k;
    }
    if ((k - first) % step === 0) runs.at(-1)!.push(values[k]!);
  }
  return runs;
}
