// Turns, mirrors and splits the shapes of a pattern. None of these may change its verdict.

import { boxAround } from "../geometry/boxes.js";
import type { Box } from "../patterns/pattern.js";
import { outlineOf } from "./boxes.js";

export const ORIENTATIONS = 8;

/** From 0 to 7, as a placement: it mirrors in the x axis first, then turns. */
export function placementOf(orientation: number): { mirror: boolean; angle: number } {
  return { mirror: orientation >= 4, angle: 90 * (orientation % 4) };
}

/** The orientation that undoes another. */
export function inverseOf(orientation: number): number {
  return orientation >= 4 ? orientation : (4 - orientation) % 4;
}

/** Points in an orientation, and then moved. */
export function moved(points: number[], orientation: number, dx = 0, dy = 0): number[] {
  const result: number[] = [];
  for (let i = 0; i < points.length; i += 2) {
    let [x, y] = [points[i]!, orientation >= 4 ? -points[i + 1]! : points[i + 1]!];
    for (let turns = orientation % 4; turns > 0; turns--) [x, y] = [-y, x];
    result.push(x + dx, y + dy);
  }
  return result;
}

export function isSlanted(points: number[]): boolean {
  const at = (i: number): number => points[i % points.length]!;
  return points.some((x, i) => i % 2 === 0 && x !== at(i + 2) && at(i + 1) !== at(i + 3));
}

/**
 * A polygon as abutting boxes, each cut once more on the grid if there is room. One with a slanted
 * edge stays whole, since a cut would round that edge.
 */
export function piecesOf(points: number[], grid: number, across: boolean): number[][] {
  if (isSlanted(points)) return [points];
  return slabsOf(points)
    .flatMap(
      (box) => halves(box, grid, across ? 0 : 1) ?? halves(box, grid, across ? 1 : 0) ?? [box],
    )
    .map(outlineOf);
}

function halves(box: Box, grid: number, axis: 0 | 1): Box[] | undefined {
  const [low, high] = [box[axis], box[axis + 2]!];
  const cut = grid * Math.round((low + high) / 2 / grid);
  if (cut <= low || cut >= high) return undefined;
  const [first, second]: [Box, Box] = [[...box], [...box]];
  first[axis + 2] = second[axis] = cut;
  return [first, second];
}

function slabsOf(points: number[]): Box[] {
  if (points.length === 8) return [boxAround(points)];
  const sides: { x: number; from: number; to: number }[] = [];
  for (let i = 0; i < points.length; i += 2) {
    sides.push({ x: points[i]!, from: points[i + 1]!, to: points[(i + 3) % points.length]! });
  }
  sides.sort((a, b) => a.x - b.x);
  const levels = [...new Set(sides.map(({ from }) => from))].sort((a, b) => a - b);
  return levels.slice(1).flatMap((top, index) => {
    const bottom = levels[index]!;
    const boxes: Box[] = [];
    let [winding, left] = [0, 0];
    for (const { x, from, to } of sides) {
      if (Math.min(from, to) > bottom || Math.max(from, to) < top) continue;
      if (winding === 0) left = x;
      winding += Math.sign(to - from);
      if (winding === 0 && x > left) boxes.push([left, bottom, x, top]);
    }
    return boxes;
  });
}
