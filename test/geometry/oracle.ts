// Random outlines, and slow, plain answers about them that share no code with src/geometry.

import fc from "fast-check";
import { Shapes } from "../../src/geometry/shapes.js";

/** x and y of each vertex. */
export type Outline = number[];
export type Edge = [number, number, number, number];
export type PointSet = (x: number, y: number) => boolean;

export const SIDE = 16;
export const seeded = (numRuns: number) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: numRuns * Number(process.env.EFFORT ?? 1),
});

export const box = (l: number, b: number, r: number, t: number) => [l, b, r, b, r, t, l, t];

const upTo = (max: number, min = 0) => fc.noBias(fc.integer({ min, max }));
const points = (max: number, minLength: number, maxLength: number) =>
  fc.array(fc.tuple(upTo(max), upTo(max)), { minLength, maxLength });

const boxes = fc
  .tuple(upTo(SIDE - 1), upTo(SIDE - 1), upTo(8, 1), upTo(8, 1))
  .map(([x, y, w, h]) => box(x, y, Math.min(SIDE, x + w), Math.min(SIDE, y + h)));
/** These cross and touch themselves, and run either way. */
const staircases = points(SIDE, 2, 5).map((list) =>
  list.flatMap(([x, y], k) => [x, y, list[(k + 1) % list.length][0], y]),
);
/** With even vertices, so that diagonals cross on whole coordinates. */
const octilinears = points(SIDE / 2, 2, 4).map((list) =>
  list.flatMap(([x, y], k) => {
    const [dx, dy] = [list[(k + 1) % list.length][0] - x, list[(k + 1) % list.length][1] - y];
    const run = Math.min(Math.abs(dx), Math.abs(dy));
    return [x, y, x + run * Math.sign(dx), y + run * Math.sign(dy)].map((value) => 2 * value);
  }),
);

const layerOf = (shapes: fc.Arbitrary<Outline>) => fc.array(shapes, { maxLength: 7, size: "max" });
export const manhattan = layerOf(fc.oneof({ arbitrary: boxes, weight: 4 }, staircases));
export const diagonal = layerOf(fc.oneof(boxes, octilinears));
export const anyAngle = (side: number) => layerOf(points(side, 3, 6).map((list) => list.flat()));

export function merged(outlines: Outline[]) {
  const shapes = new Shapes();
  for (const outline of outlines) shapes.addPolygon(outline);
  return shapes.merge();
}

export function edgesOfOutline(p: Outline): Edge[] {
  return Array.from({ length: p.length / 2 }, (_, k) => [
    p[2 * k],
    p[2 * k + 1],
    p[(2 * k + 2) % p.length],
    p[(2 * k + 3) % p.length],
  ]);
}

export function edgesOf({ coordinates }: { coordinates: Int32Array }): Edge[] {
  return Array.from(
    { length: coordinates.length / 4 },
    (_, k) => [...coordinates.subarray(4 * k, 4 * k + 4)] as Edge,
  );
}

export function winding(edges: Edge[], x: number, y: number) {
  let sum = 0;
  for (const [x1, y1, x2, y2] of edges) {
    if (x1 <= x === x2 <= x) continue;
    if (y1 + ((x - x1) * (y2 - y1)) / (x2 - x1) < y) sum += Math.sign(x2 - x1);
  }
  return sum;
}

export function covered(outlines: Outline[]): PointSet {
  const lists = outlines.map(edgesOfOutline);
  return (x, y) => lists.some((edges) => winding(edges, x, y) !== 0);
}

/** One point in each of the four triangles that the diagonals cut a unit square into. */
export function samples(margin = 0): [number, number][] {
  const list: [number, number][] = [];
  for (let x = -margin; x < SIDE + margin; x++) {
    for (let y = -margin; y < SIDE + margin; y++) {
      list.push([x + 0.5, y + 0.25], [x + 0.5, y + 0.75], [x + 0.25, y + 0.5], [x + 0.75, y + 0.5]);
    }
  }
  return list;
}

/** The samples at which edges do not wind exactly once around a set, and not at all elsewhere. */
export function mismatches(region: { coordinates: Int32Array }, set: PointSet, at = samples()) {
  const edges = edgesOf(region);
  return at.filter(([x, y]) => winding(edges, x, y) !== Number(set(x, y)));
}

/** The connected groups of unit squares, each as "x,y" keys. */
export function groupsOf(set: PointSet, cornersJoin: boolean, margin = 0): Set<string>[] {
  const left = new Set<string>();
  for (const [x, y] of samples(margin))
    if (set(x, y)) left.add(`${Math.floor(x)},${Math.floor(y)}`);
  const groups: Set<string>[] = [];
  for (const start of left) {
    const group = new Set([start]);
    for (const key of group) {
      left.delete(key);
      for (const other of around(key, cornersJoin)) if (left.has(other)) group.add(other);
    }
    groups.push(group);
  }
  return groups;
}

export function around(key: string, withCorners = true) {
  const [x, y] = key.split(",").map(Number);
  return [-1, 0, 1].flatMap((dx) =>
    [-1, 0, 1].filter((dy) => withCorners || dx * dy === 0).map((dy) => `${x + dx},${y + dy}`),
  );
}

/** Exact, for coordinates of any size. */
export function isNearerThan(limit: number, edge: Edge, px: number, py: number) {
  const [x1, y1, x2, y2, x, y, d] = [...edge, px, py, limit].map(BigInt);
  const [dx, dy] = [x2 - x1, y2 - y1];
  const along = (x - x1) * dx + (y - y1) * dy;
  if (along <= 0n) return (x - x1) ** 2n + (y - y1) ** 2n < d * d;
  if (along >= dx * dx + dy * dy) return (x - x2) ** 2n + (y - y2) ** 2n < d * d;
  return ((x - x1) * dy - (y - y1) * dx) ** 2n < d * d * (dx * dx + dy * dy);
}

/** 1 if the point is right of the edge, -1 if it is left of it. */
export function sideOf(edge: Edge, px: number, py: number) {
  const [x1, y1, x2, y2, x, y] = [...edge, px, py].map(BigInt);
  return Math.sign(Number((x - x1) * (y2 - y1) - (y - y1) * (x2 - x1)));
}

export function cross(e: Edge, g: Edge) {
  const straddles = (p: Edge, q: Edge) => sideOf(p, q[0], q[1]) * sideOf(p, q[2], q[3]) < 0;
  return straddles(e, g) && straddles(g, e);
}

export function areNearerThan(limit: number, e: Edge, g: Edge) {
  const near = (p: Edge, q: Edge) =>
    isNearerThan(limit, p, q[0], q[1]) || isNearerThan(limit, p, q[2], q[3]);
  return cross(e, g) || near(e, g) || near(g, e);
}
