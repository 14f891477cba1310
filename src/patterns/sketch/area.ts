// Sets of a few rectangles. This shares no code with src/geometry, so that a fault there cannot shape
// the patterns that are meant to find it.

import type { Box } from "../pattern.js";
import { around, type Axis, grown, roundDown, roundUp, sideOf, touches } from "./boxes.js";

/** Rows from the bottom, each with the sorted ends of its runs. Equal sets have equal rows. */
export type Area = readonly { bottom: number; top: number; ends: number[] }[];

export const NOTHING: Area = [];

/** Thinner than any feature, as coordinates are halves at the finest. */
export const HAIR = 1 / 8;

type Keep = (inFirst: boolean, inSecond: boolean) => boolean;

export function combineRuns(a: number[], b: number[], keep: Keep): number[] {
  const ends: number[] = [];
  for (let i = 0, k = 0; i < a.length || k < b.length;) {
    const at = Math.min(a[i] ?? Infinity, b[k] ?? Infinity);
    if (a[i] === at) i++;
    if (b[k] === at) k++;
    if (keep(i % 2 === 1, k % 2 === 1) !== (ends.length % 2 === 1)) ends.push(at);
  }
  return ends;
}

function combine(a: Area, b: Area, keep: Keep): Area {
  const rows: Area[number][] = [];
  let bottom = Math.min(a[0]!.bottom, b[0]!.bottom);
  for (let i = 0, k = 0; i < a.length || k < b.length;) {
    const [p, q] = [a[i], b[k]];
    const [inA, inB] = [!!p && p.bottom <= bottom, !!q && q.bottom <= bottom];
    const top = Math.min(
      p ? (inA ? p.top : p.bottom) : Infinity,
      q ? (inB ? q.top : q.bottom) : Infinity,
    );
    const ends = combineRuns(inA ? p!.ends : [], inB ? q!.ends : [], keep);
    const last = rows.at(-1);
    if (last?.top === bottom && sameRuns(last.ends, ends)) last.top = top;
    else if (ends.length > 0) rows.push({ bottom, top, ends });
    if (p?.top === top) i++;
    if (q?.top === top) k++;
    bottom = top;
  }
  return rows.length > 0 ? rows : NOTHING;
}

const sameRuns = (a: number[], b: number[]): boolean =>
  a.length === b.length && a.every((end, at) => end === b[at]);

export const isEmpty = (area: Area): boolean => area.length === 0;

export const and = (a: Area, b: Area): Area =>
  isEmpty(a) || isEmpty(b) ? NOTHING : combine(a, b, (p, q) => p && q);
export const or = (a: Area, b: Area): Area =>
  isEmpty(a) ? b : isEmpty(b) ? a : combine(a, b, (p, q) => p || q);
export const minus = (a: Area, b: Area): Area =>
  isEmpty(a) || isEmpty(b) ? a : combine(a, b, (p, q) => p && !q);

export function areaOf(...boxes: Box[]): Area {
  const half = boxes.length >> 1;
  if (half > 0) return or(areaOf(...boxes.slice(0, half)), areaOf(...boxes.slice(half)));
  const [left = 0, bottom = 0, right = 0, top = 0] = boxes[0] ?? [];
  return left < right && bottom < top ? [{ bottom, top, ends: [left, right] }] : NOTHING;
}

export const boxesOf = perArea((area): Box[] => {
  const boxes: Box[] = [];
  for (const { bottom, top, ends } of area) {
    for (let at = 0; at < ends.length; at += 2) {
      const [left, right] = [ends[at]!, ends[at + 1]!];
      const below = boxes.find((box) => box[3] === bottom && box[0] === left && box[2] === right);
      if (below) below[3] = top;
      else boxes.push([left, bottom, right, top]);
    }
  }
  return boxes;
});

export const extentOf = perArea((area): Box => around(boxesOf(area)));

export const isRectangle = (polygon: Area): boolean => boxesOf(polygon).length === 1;

/** Of the bounding box, the shorter first. */
export function sidesOf(area: Area): [number, number] {
  const [x, y] = [sideOf(extentOf(area), 0), sideOf(extentOf(area), 1)];
  return x < y ? [x, y] : [y, x];
}

export const sizeOf = (area: Area): number =>
  boxesOf(area).reduce((sum, box) => sum + sideOf(box, 0) * sideOf(box, 1), 0);

export const grow = (area: Area, x: number, y = x): Area =>
  areaOf(...boxesOf(area).map((box) => grown(box, x, y)));

export function shrink(area: Area, by: number): Area {
  if (isEmpty(area)) return area;
  return minus(area, grow(minus(areaOf(grown(extentOf(area), 1)), area), by));
}

export const wider = (area: Area, than: number): Area => grow(shrink(area, than / 2), than / 2);

/** The least area on the grid that holds this one. */
export function onGrid(area: Area, grid: number): Area {
  const snap = (value: number, side: number): number =>
    (side < 2 ? roundDown : roundUp)(value, grid);
  return areaOf(...boxesOf(area).map((box) => box.map(snap) as Box));
}

/** The runs along the line on which one coordinate has a value that no edge has. */
export function runsAt(area: Area, axis: Axis, at: number): number[] {
  if (axis === 1) return area.find(({ bottom, top }) => bottom < at && at < top)?.ends ?? [];
  const runs: number[] = [];
  for (const { bottom, top, ends } of area) {
    if (ends.filter((end) => end < at).length % 2 === 0) continue;
    if (runs.at(-1) === bottom) runs[runs.length - 1] = top;
    else runs.push(bottom, top);
  }
  return runs;
}

/** Remembers a result for as long as its area lives. */
export function perArea<T>(compute: (area: Area) => T): (area: Area) => T {
  const known = new WeakMap<Area, T>();
  return (area) => {
    let value = known.get(area);
    if (value === undefined) known.set(area, (value = compute(area)));
    return value;
  };
}

export const polygonsOf = perArea((area): Area[] => {
  let groups: Box[][] = [];
  for (const box of boxesOf(area)) {
    const met = groups.filter((group) => group.some((other) => touches(box, other)));
    groups = [...groups.filter((group) => !met.includes(group)), [...met.flat(), box]];
  }
  return groups.length === 1 ? [area] : groups.map((group) => areaOf(...group));
});

export function meets(a: Area, b: Area): boolean {
  const others = boxesOf(b);
  return boxesOf(a).some((box) => others.some((other) => touches(box, other)));
}

export function holesOf(area: Area): Area {
  if (isEmpty(area)) return area;
  const frame = grown(extentOf(area), 1);
  // Growing by a hair closes the way between two corners that touch.
  const gaps = polygonsOf(minus(areaOf(frame), grow(area, HAIR)));
  return grow(gaps.filter((gap) => extentOf(gap)[0] > frame[0]).reduce(or, NOTHING), HAIR);
}

/** What a polygon covers, if all of its edges are upright or level. */
export function filled(points: number[]): Area | undefined {
  const sides: Box[] = [];
  for (let at = 0; at < points.length; at += 2) {
    const next = (at + 2) % points.length;
    sides.push([points[at]!, points[at + 1]!, points[next]!, points[next + 1]!]);
  }
  if (sides.some(([x1, y1, x2, y2]) => x1 !== x2 && y1 !== y2)) return undefined;
  const levels = [...new Set(sides.map((side) => side[1]))].sort((a, b) => a - b);
  const boxes = levels.slice(1).flatMap((top, row) => {
    const crossing = sides.filter(([, y1, , y2]) => y1 < top !== y2 < top);
    crossing.sort((a, b) => a[0] - b[0]);
    let winding = 0;
    return crossing.flatMap(([x, y1, , y2], at): Box[] => {
      winding += Math.sign(y2 - y1);
      return winding === 0 ? [] : [[x, levels[row]!, crossing[at + 1]![0], top]];
    });
  });
  return areaOf(...boxes);
}
