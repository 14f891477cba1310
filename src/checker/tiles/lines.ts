// Chooses the positions of the grid's lines along one axis.

/** A start and an end. */
export type Interval = [number, number];

/** Merges runs of lines. Lines within `clearance` of an earlier run are dropped. */
export function claim(runs: readonly number[][], clearance: number): number[] {
  const claimed: Interval[] = [];
  return runs
    .flatMap((run) => {
      const free = run.filter((line) => !claimed.some(([from, to]) => from < line && line < to));
      if (free.length > 0) claimed.push([free[0]! - clearance, free.at(-1)! + clearance]);
      return free;
    })
    .sort((a, b) => a - b);
}

/** Each run of lines is continued by this many steps at both ends. */
const PERIPHERY = 4;

/**
 * Adds lines beside each array. Its drivers and decoders repeat along its side, and tiles can share
 * them only if they are cut off from the irregular logic farther out.
 */
export function peripheriesOf(runs: readonly number[][]): number[][] {
  return runs
    .filter((run) => run.length > PERIPHERY)
    .flatMap((run) => {
      const steps = Array.from({ length: PERIPHERY }, (_, k) => (k + 1) * (run[1]! - run[0]!));
      return [steps.map((by) => run[0]! - by).reverse(), steps.map((by) => run.at(-1)! + by)];
    });
}

/** Fills the gaps between the given lines with steps of about `side`, on multiples of `unit`. */
export function fillLines(
  given: number[],
  [from, to]: Interval,
  side: number,
  unit: number,
): number[] {
  const stops = [from, ...given.filter((line) => from < line && line < to), to];
  const lines: number[] = [];
  for (let k = 1; k < stops.length; k++) {
    const [start, length] = [stops[k - 1]!, stops[k]! - stops[k - 1]!];
    const parts = Math.max(1, Math.round(length / side));
    for (let part = 0; part < parts; part++) {
      const line = Math.floor((start + (part * length) / parts) / unit) * unit;
      if (line > (lines.at(-1) ?? from)) lines.push(line);
    }
  }
  return lines;
}

/** The lines that lie in none of the intervals. */
export function clearOf(lines: readonly number[], intervals: Interval[]): number[] {
  const sorted = intervals.sort((a, b) => a[0] - b[0]);
  let next = 0;
  let end = -Infinity;
  return lines.filter((line) => {
    for (; next < sorted.length && sorted[next]![0] <= line; next++)
      end = Math.max(end, sorted[next]![1]);
    return line > end;
  });
}
