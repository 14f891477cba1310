// Finds the cells that are repeated in rows and columns, whether as an array instance or one by
// one, so that the tiles can follow their pitch.

import { flatCopies, flatTotals, walk } from "../../layout/flatten.js";
import { type CellIndex } from "../../layout/model.js";
import type { Drawing } from "../drawing.js";
import { orientationOf } from "./placements.js";

/** Copies of a cell that lie in rows and columns. */
export interface CellArray {
  /**
   * The distinct coordinates of the copies in the commonest orientation, sorted, in working units.
   */
  xs: number[];
  ys: number[];
  /** The flat shapes of all copies, divided by the number of copies in that orientation. */
  shapes: number;
  /** The flat shapes that are mere repeats: all but one copy's share. */
  repeated: number;
}

/** A cell sets the pitch only if its copies hold at least this share of the flat shapes. */
const LEAST_SHARE = 0.2;
/** Its copies must also fill this share of the places in their rows and columns. */
const LEAST_FILL = 0.25;
const MOST_COPIES = 30_000_000;

/** Lists the arrays, those of the smallest cells first. `sizes` counts each cell's flat shapes. */
export function arraysOf(drawing: Drawing, sizes: Float64Array): CellArray[] {
  const { layout, top } = drawing;
  const copies = flatCopies(layout, top);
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
  const holds = flatTotals(layout, top, (each) => Number(each === cell));
  const places = Array.from({ length: 8 }, () => ({
    xs: new Set<number>(),
    ys: new Set<number>(),
    count: 0,
  }));
  walk(
    layout,
    top,
    (each) => holds[each]! > 0,
    (_, transform, isWhole) => {
      if (!isWhole) return;
      const place = places[orientationOf(transform)]!;
      // This many distinct coordinates are no array, and more would overflow the sets.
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

/**
 * Splits the values into runs at large gaps, and keeps every `step`-th value of each run. Counting
 * from the start of each run cuts equal arrays alike.
 */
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
