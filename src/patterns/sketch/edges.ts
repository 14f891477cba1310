import type { Side } from "../../ir/types.js";
import type { Box } from "../pattern.js";
import { type Area, areaOf, combineRuns, HAIR, perArea, runsAt } from "./area.js";
import { type Axis, AXES, beside, between, sideOf, spanning, squaredDistance } from "./boxes.js";

/** `line` has no extent along `axis`, and `outward` is the way on that axis out of its area. */
export interface Edge {
  line: Box;
  axis: Axis;
  outward: 1 | -1;
}

/** Two edges that face each other, and what lies between their nearest parts. */
export interface Gap {
  from: Edge;
  to: Edge;
  box: Box;
}

export function along(axis: Axis, at: number, outward: 1 | -1, runs: number[]): Edge[] {
  const edges: Edge[] = [];
  for (let k = 0; k < runs.length; k += 2) {
    edges.push({
      axis,
      outward,
      line: spanning([at, at, at, at], across(axis), runs[k]!, runs[k + 1]!),
    });
  }
  return edges;
}

export const across = (axis: Axis): Axis => (axis === 0 ? 1 : 0);
const onlyFirst = (a: boolean, b: boolean): boolean => a && !b;

const standsFor = new WeakMap<Area, Edge[]>();

/** A layer of edges as an area: a sliver inside each edge. `edgesOf` gives the edges back. */
export function linesOf(edges: Edge[]): Area {
  const slivers = edges.map((edge) => {
    const [low, high] = spanOf(edge);
    return spanning(ahead(edge, -HAIR), across(edge.axis), low + HAIR, high - HAIR);
  });
  const area = areaOf(...slivers);
  if (edges.length > 0) standsFor.set(area, edges);
  return area;
}

export const edgesOf = (area: Area): Edge[] => standsFor.get(area) ?? outlineOf(area);

/** Where an edge starts and ends. */
export const spanOf = ({ line, axis }: Edge): [number, number] => [
  line[across(axis)],
  line[across(axis) + 2]!,
];

export const lengthOf = ({ line, axis }: Edge): number => sideOf(line, across(axis));

/** One side of a box: 0 left, 1 bottom, 2 right, 3 top. */
export function edgeAt(box: Box, side: number): Edge {
  return { line: beside(box, side, 0), axis: (side % 2) as Axis, outward: side < 2 ? -1 : 1 };
}

const outlineOf = perArea((area): Edge[] =>
  AXES.flatMap((axis) => {
    const places = new Set(area.flatMap((row) => (axis === 0 ? row.ends : [row.bottom, row.top])));
    return [...places].flatMap((at) => {
      const [before, after] = [runsAt(area, axis, at - HAIR), runsAt(area, axis, at + HAIR)];
      return [
        ...along(axis, at, 1, combineRuns(before, after, onlyFirst)),
        ...along(axis, at, -1, combineRuns(after, before, onlyFirst)),
      ];
    });
  }),
);

export const reversed = (edge: Edge): Edge => ({ ...edge, outward: edge.outward === 1 ? -1 : 1 });

/** The stretches of some edges that do not have an area on their inner or outer side. */
export function freeOf(edges: Edge[], area: Area, side: "inner" | "outer"): Edge[] {
  return edges.flatMap(({ line, axis, outward }) => {
    const taken = runsAt(area, axis, line[axis] + outward * (side === "outer" ? HAIR : -HAIR));
    const whole = [line[across(axis)], line[across(axis) + 2]!];
    return along(axis, line[axis], outward, combineRuns(whole, taken, onlyFirst));
  });
}

/** The strip in front of an edge or, with a negative depth, behind it. */
export function ahead({ line, axis, outward }: Edge, depth: number): Box {
  return spanning(line, axis, line[axis], line[axis] + outward * depth);
}

/** Pairs closer than `min`. With `others` left out, each pair of `edges` comes once. */
export function gapsOf(min: number, edges: Edge[], others?: Edge[]): Gap[] {
  const gaps: Gap[] = [];
  for (const from of edges) {
    if (!others && from.outward === -1) continue;
    for (const to of others ?? edges) {
      if (to.axis !== from.axis || to.outward === from.outward) continue;
      const depth = (to.line[to.axis] - from.line[to.axis]) * from.outward;
      if (depth < 0 || depth >= min) continue;
      const squared = squaredDistance(from.line, to.line);
      if (squared >= min * min || (depth === 0 && squared > 0)) continue;
      gaps.push({ from, to, box: between(from.line, to.line) });
    }
  }
  return gaps;
}

export const isCornerToCorner = ({ from, to, box }: Gap): boolean =>
  squaredDistance(from.line, to.line) > (box[from.axis + 2]! - box[from.axis]) ** 2;

/** How far the two edges run side by side. It is negative if they do not. */
export function runOf({ from, to }: Gap): number {
  const [p, q] = [spanOf(from), spanOf(to)];
  return Math.min(p[1], q[1]) - Math.max(p[0], q[0]);
}

/** Two lists of edges, turned so that those which are measured on this side face each other. */
export function opposed(side: Side, a: Edge[], b: Edge[]): [Edge[], Edge[]] {
  return [side === "width" ? a.map(reversed) : a, side === "space" ? b : b.map(reversed)];
}

/** The edge moved outward. */
export function shifted(edge: Edge, by: number): Edge {
  const at = edge.line[edge.axis] + edge.outward * by;
  return { ...edge, line: spanning(edge.line, edge.axis, at, at) };
}

/** The stretches that would continue an edge at either end. */
export function onward(edge: Edge, length: number): Edge[] {
  return spanOf(edge).map((at, end) => ({
    ...edge,
    line: spanning(edge.line, across(edge.axis), at, at + (end === 0 ? -length : length)),
  }));
}
