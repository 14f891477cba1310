// The operations that make or read edges, on upright and level ones.

import type { OperationOf, Side } from "../../ir/types.js";
import { groupBy } from "../../support/group.js";
import type { Box } from "../pattern.js";
import { type Area, combineRuns, HAIR, runsAt } from "./area.js";
import { sideOf, spanning, touches } from "./boxes.js";
import {
  across,
  along,
  type Edge,
  edgesOf,
  type Gap,
  gapsOf,
  lengthOf,
  opposed,
  reversed,
  runOf,
  spanOf,
} from "./edges.js";

const unionOf = (edges: Edge[]): number[] =>
  edges.map(spanOf).reduce<number[]>((runs, span) => combineRuns(runs, span, (p, q) => p || q), []);

/** Edges that continue each other in line become one. */
export function merged(edges: Edge[]): Edge[] {
  const lines = groupBy(edges, ({ line, axis, outward }) => [axis, line[axis], outward].join());
  return [...lines.values()].flatMap((group) => {
    const { line, axis, outward } = group[0]!;
    return along(axis, line[axis], outward, unionOf(group));
  });
}

/** The stretches of each edge that are among some runs on its line or, with `negate`, the rest. */
function stretches(edges: Edge[], negate: boolean, runsBy: (edge: Edge) => number[]): Edge[] {
  return edges.flatMap((edge) => {
    const kept = combineRuns(spanOf(edge), runsBy(edge), (p, q) => p && q !== negate);
    return along(edge.axis, edge.line[edge.axis], edge.outward, kept);
  });
}

export function alongEdges(edges: Edge[], others: Edge[], negate: boolean): Edge[] {
  return stretches(edges, negate, ({ line, axis }) =>
    unionOf(others.filter((other) => other.axis === axis && other.line[axis] === line[axis])),
  );
}

export function partsOf(
  edges: Edge[],
  area: Area,
  { where, negate }: OperationOf<"edgePart">,
): Edge[] {
  const isOutside = where === "outside";
  return stretches(edges, negate !== isOutside, ({ line, axis }) =>
    combineRuns(
      runsAt(area, axis, line[axis] - HAIR),
      runsAt(area, axis, line[axis] + HAIR),
      (p, q) => (isOutside ? p || q : where === "inside" ? p && q : p !== q),
    ),
  );
}

/** The pairs that lie straight across from each other, at a distance that compares so. */
export function pairsAcross(
  side: Side,
  a: Edge[],
  b: Edge[],
  { compare, distance }: Pick<OperationOf<"gaps">, "compare" | "distance">,
): Gap[] {
  const limit = compare === "<" ? distance : distance + HAIR;
  return gapsOf(limit, ...opposed(side, a, b)).filter((gap) => runOf(gap) > 0);
}

export function facingOf(
  a: Edge[],
  b: Edge[],
  node: Pick<OperationOf<"facing">, "side" | "compare" | "distance">,
): Edge[] {
  const parts = pairsAcross(node.side, a, b, node).map(({ from, box }) => ({
    ...from,
    line: spanning(box, from.axis, from.line[from.axis], from.line[from.axis]),
  }));
  return merged(node.side === "width" ? parts.map(reversed) : parts);
}

export interface Corner {
  point: Box;
  isOuter: boolean;
  /** The other edge that meets there. */
  next: Edge;
}

/** The two ends of an edge of an area. */
export function cornersAt(edge: Edge, area: Area): Corner[] {
  const { line, axis, outward } = edge;
  return spanOf(edge).map((at, end) => {
    const point = spanning(line, across(axis), at, at);
    const inward = spanning(point, axis, line[axis] - outward * HAIR, line[axis] - outward * HAIR);
    const meeting = edgesOf(area).filter((e) => e.axis !== axis && touches(e.line, point));
    const behind = meeting.find((e) => touches(e.line, inward) && e.outward === (end ? 1 : -1));
    return { point, isOuter: behind !== undefined, next: behind ?? meeting[0]! };
  });
}

export function endsOf(area: Area, { width, length }: OperationOf<"ends">): Edge[] {
  return edgesOf(area).filter(
    (edge) =>
      sideOf(edge.line, across(edge.axis)) < width &&
      cornersAt(edge, area).every(({ isOuter, next }) => isOuter && lengthOf(next) >= length),
  );
}
