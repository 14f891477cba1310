// The density check: the share of each window that a layer covers.

import type { Box } from "../geometry/boxes.js";
import { AreaTable } from "../geometry/area-table.js";
import type { CheckOf } from "../ir/types.js";
import type { Context, Outcome } from "./context.js";
import { MarkerList } from "./markers.js";

/** More windows would exhaust the memory, and mean that the window is far too small. */
const MAX_WINDOWS = 5_000_000;

export function checkDensity(check: CheckOf<"density">, context: Context): Outcome {
  const { layers, engine, units } = context;
  const { window: side, step } = check;
  const [left, bottom, right, top] = context.boundary();
  const microns = (length: number): number => length / units.perMicron;
  const size = `the layout, ${microns(right - left)} x ${microns(top - bottom)} um,`;
  if (right - left < side || top - bottom < side) {
    return { unchecked: `${size} is smaller than the window of ${microns(side)} um` };
  }
  const countAlong = (length: number): number => Math.ceil((length - side) / step) + 1;
  if (countAlong(right - left) * countAlong(top - bottom) > MAX_WINDOWS) {
    return { unchecked: `${size} needs more than ${MAX_WINDOWS} windows` };
  }
  const startsAlong = (from: number, to: number): number[] =>
    Array.from({ length: countAlong(to - from) }, (_, k) => Math.min(from + k * step, to - side));
  const [xs, ys] = [startsAlong(left, right), startsAlong(bottom, top)];

  const excluded = check.exclude === undefined ? engine.empty : layers.get(check.exclude);
  const lines = [linesOf(xs, side), linesOf(ys, side)] as const;
  const counted = engine.combine(layers.get(check.layer), "not", excluded);
  const covering = new AreaTable(engine.parts(counted), ...lines);
  const excluding = excluded.isEmpty ? undefined : new AreaTable(engine.parts(excluded), ...lines);
  const markers = new MarkerList();
  for (const x of xs) {
    for (const y of ys) {
      const box: Box = [x, y, x + side, y + side];
      const covered = covering.doubleAreaIn(...box);
      const whole = 2n * BigInt(side) ** 2n - (excluding?.doubleAreaIn(...box) ?? 0n);
      const excess =
        covered * BigInt(check.ratio.denominator) - whole * BigInt(check.ratio.numerator);
      if (whole > 0n && (check.bound === "min" ? excess < 0n : excess > 0n)) {
        markers.push({ box, measured: Number(covered) / Number(whole) });
      }
    }
  }
  return markers;
}

function linesOf(starts: readonly number[], side: number): number[] {
  return [...new Set(starts.flatMap((start) => [start, start + side]))].sort((a, b) => a - b);
}
