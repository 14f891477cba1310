// Dummy metal for a SAED block, so that it meets the density rules.

import type { Block } from "./block.js";
import { PITCH } from "./cells.js";
import { SAED } from "./processes.js";
import type { Random } from "./random.js";
import { type Level, pointOf } from "./router.js";

/** Of the squares on the unrouted metals, in lambda. They cover 36%. */
const [SIDE, STEP] = [24, 40];
/** The window of the least densities, in lambda. */
const WINDOW = 50_000 / SAED.lambda;

export function addFill({ part, router }: Block, random: Random): void {
  const [width, height] = [PITCH * router.columns, PITCH * router.rows];
  part.box("outline", -6, -6, width + 6, height + 6);

  for (const level of [2, 3, 4] as Level[]) {
    const [tracks, length] =
      level === 3 ? [router.rows, router.columns] : [router.columns, router.rows];
    const half = level === 4 ? 3 : 1.5;
    for (let track = 0; track < tracks; track += level === 4 ? 2 : 1) {
      const node = (at: number): [number, number] => (level === 3 ? [at, track] : [track, at]);
      for (let from = 0; from < length; from++) {
        if (!router.isFree(level, node(from))) continue;
        let to = from;
        for (let more = random(3, 9); more > 0 && router.isFree(level, node(to + 1)); more--) to++;
        const [[left, bottom], [right, top]] = [pointOf(node(from)), pointOf(node(to))];
        part.box(`fill${level}`, left - half, bottom - 1.5, right + half, top + 1.5);
        from = to;
      }
    }
  }

  const hasHole = Math.min(width, height) > WINDOW;
  if (hasHole) part.faults.push({ rule: "M7.DN.1", box: [0, 0, WINDOW, WINDOW] });
  for (let level = 5; level <= 9; level++) {
    for (let x = level; x + SIDE <= width; x += STEP) {
      for (let y = 2 * level; y + SIDE <= height; y += STEP) {
        const inHole = hasHole && level === 7 && x < WINDOW && y < WINDOW;
        if (!inHole && random(0, 19) > 0) part.box(`fill${level}`, x, y, x + SIDE, y + SIDE);
      }
    }
  }
}
