// Seeded random clips of a few shapes each, and sheets of them. Coordinates are in nm.

import { type Random, randomFrom } from "../../src/verify/random/rng.js";
import { type CellDrawing, draw } from "../support/draw.js";

/** A GDS layer, and x and y of each vertex. */
export type Shape = [number, number[]];
export type Style = "manhattan" | "diagonal";
/** 0 to 3 quarter turns, plus 4 to mirror first. */
export type Orientation = number;

const STEP = 100;
/** Shapes lie within this many steps of the origin. */
const REACH = 6;
/** No rule reaches from one clip to the next, and no tile border misses all clips. */
export const PITCH = 2600;

export { randomFrom };

export function oriented(points: readonly number[], orientation: Orientation) {
  const result = [...points];
  for (let at = 0; at < points.length; at += 2) {
    let [x, y] = [points[at], orientation & 4 ? -points[at + 1] : points[at + 1]];
    for (let turn = 0; turn < (orientation & 3); turn++) [x, y] = [-y, x];
    [result[at], result[at + 1]] = [x + 0, y + 0];
  }
  return result;
}

export const moved = (points: readonly number[], dx: number, dy: number) =>
  points.map((value, k) => value + (k % 2 ? dy : dx));

export const placementOf = (orientation: Orientation) => ({
  angle: 90 * (orientation & 3),
  mirror: orientation > 3,
});

function outline(random: Random, style: Style, most: number) {
  const [w, h] = [random(1, most), random(1, most)];
  const cut = random(1, Math.min(w, h));
  const [x, y] = [random(0, w - 1), random(0, h - 1)];
  const box = [0, 0, w, 0, w, h, 0, h];
  // With an x or y of 0 the last is a box with a spike.
  const square = [box, box, [0, 0, w, 0, w, h, x, h, x, y, 0, y]];
  const slanted = [
    [0, 0, w, 0, w, h - cut, w - cut, h, 0, h],
    [0, 0, cut, 0, cut + h, h, h, h],
    [0, 0, w, w, w - cut, w + cut, -cut, cut],
    [0, 0, w, 0, 0, w],
  ];
  const choices = style === "diagonal" ? [...square, ...slanted] : square;
  return oriented(choices[random(0, choices.length - 1)], random(0, 7));
}

function shape(random: Random, style: Style, jitter: number): Shape {
  const layer = [1, 1, 1, 2, 2, 3, 3][random(0, 6)];
  const points = outline(random, style, layer === 3 ? 2 : 6);
  const [dx, dy] = [0, 1].map((axis) => {
    const values = points.filter((_, k) => k % 2 === axis);
    const steps = random(-REACH - Math.min(...values), REACH - Math.max(...values));
    return steps * STEP + random(-jitter, jitter);
  });
  return [
    layer,
    moved(
      points.map((value) => value * STEP),
      dx,
      dy,
    ),
  ];
}

export interface Clip {
  own: Shape[];
  /** Cells that other clips place too. */
  parts: { name: string; shapes: Shape[]; orientation: Orientation }[];
}

/** `jitter` moves each shape off the grid, so that it just misses or just breaks a limit. */
export function randomClips(seed: number, count: number, style: Style, jitter = 0): Clip[] {
  const random = randomFrom(seed);
  const shapes = (min: number, max: number) =>
    Array.from({ length: random(min, max) }, () => shape(random, style, jitter));
  const pool = Array.from({ length: Math.ceil(count / 3) }, (_, k) => ({
    name: `part${k}`,
    shapes: shapes(1, 3),
  }));
  return Array.from({ length: count }, () => ({
    own: shapes(1, 5),
    parts: Array.from({ length: random(0, 3) }, () => ({
      ...pool[random(0, pool.length - 1)],
      orientation: random(0, 7),
    })),
  }));
}

export function shapesOf({ own, parts }: Clip): Shape[] {
  const placed = parts.flatMap(({ shapes, orientation }) =>
    shapes.map(([layer, points]): Shape => [layer, oriented(points, orientation)]),
  );
  return [...own, ...placed];
}

const TEXTS = ["N1", "net[0]", "n", "n1"];

/** Each shape on the third layer brings a text on the second, at its first vertex. */
export const cellOf = (shapes: Shape[]): CellDrawing => ({
  polygons: shapes.map(([layer, points]) => [[layer, 0], points]),
  texts: shapes.flatMap(([layer, [x, y, nextX, nextY]]) => {
    const side = Math.round((Math.abs(nextX - x) + Math.abs(nextY - y)) / STEP);
    return layer === 3 ? [[[2, 0], TEXTS[side % TEXTS.length], x, y] as const] : [];
  }),
});

const COLUMNS = 50;
const centreOf = (k: number) => [PITCH * (k % COLUMNS), PITCH * Math.floor(k / COLUMNS)] as const;

/** The clip nearest to a point in microns. */
export const clipAt = (x: number, y: number) =>
  Math.round((x * 1000) / PITCH) + COLUMNS * Math.round((y * 1000) / PITCH);

export const spread = (clips: Clip[]) =>
  clips.flatMap((clip, k) =>
    shapesOf(clip).map(([layer, points]): Shape => [layer, moved(points, ...centreOf(k))]),
  );

export const flatSheet = (clips: Clip[]) => draw({ top: cellOf(spread(clips)) });

export function hierarchicalSheet(clips: Clip[]) {
  const cells: Record<string, CellDrawing> = {};
  for (const [k, { own, parts }] of clips.entries()) {
    for (const { name, shapes } of parts) cells[name] = cellOf(shapes);
    const instances = parts.map((part) => ({ cell: part.name, ...placementOf(part.orientation) }));
    cells[`clip${k}`] = { ...cellOf(own), instances };
  }
  const instances = clips.map((_, k) => ({
    cell: `clip${k}`,
    x: centreOf(k)[0],
    y: centreOf(k)[1],
  }));
  return draw({ ...cells, top: { instances } });
}
