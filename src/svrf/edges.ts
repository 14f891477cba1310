// Operations on single edges and vertices.

import type { Box } from "../geometry/boxes.js";
import { Edges } from "../geometry/edges.js";
import { crossSign, dotSign, round } from "../geometry/exact.js";
import { joinBoxes } from "../geometry/join.js";
import { Cover, overlay } from "../geometry/overlay.js";
import { IntList } from "../geometry/records.js";
import type { Region } from "../geometry/region.js";
import { Segment } from "../geometry/segment.js";
import { Shapes } from "../geometry/shapes.js";
import {
  along,
  edgesOf,
  joinEdges,
  selectBySides,
  selectEdges as select,
  Stretches,
  strictly,
} from "../geometry/stretches.js";
import { meetsRoughly } from "./constraints.js";
import type { Constraint, ConvexEdge, EdgeSelection } from "./syntax.js";
import { type EdgeLayer, nodeOf, type Outline } from "./values.js";

/** Selects the edges that pass a test. They keep their nets. */
export function selectEdges(layer: Outline, keep: (edge: Segment) => boolean): EdgeLayer {
  const [coordinates, nodes] = [new IntList(), new IntList()];
  for (let index = 0; index < layer.edges.count; index++) {
    const edge = Segment.of(layer.edges, index);
    if (!keep(edge)) continue;
    coordinates.push4(edge.x1, edge.y1, edge.x2, edge.y2);
    const node = nodeOf(layer, index);
    if (node !== undefined) nodes.push(node);
  }
  return { kind: "edge", edges: new Edges(coordinates.copy()), nodes: nodes.copy() };
}

/** From 0 for horizontal to 90 for vertical, and exact at 45. */
export function angleOf({ dx, dy }: Segment): number {
  if (Math.abs(dx) === Math.abs(dy)) return 45;
  return dx === 0 ? 90 : (Math.atan(Math.abs(dy / dx)) * 180) / Math.PI;
}

/** The edges of a layer, each whole. A layer with nets keeps those that its nets are numbered by. */
export function wholeEdges(layer: Outline): Outline {
  if (layer.kind === "edge" || layer.firstNode !== undefined) return layer;
  return { kind: "edge", edges: edgesOf(layer.edges) };
}

export function edgeParts(op: EdgeSelection, negate: boolean, a: Outline, b: Outline): Edges {
  const { edges } = wholeEdges(a);
  if (op === "TOUCH INSIDE EDGE") {
    const shares = new Uint8Array(edges.count);
    joinBoxes(edges.boxes, b.edges.boxes, 0, (own, other) => {
      if (runsAlong(Segment.of(edges, own), Segment.of(b.edges, other))) shares[own] = 1;
    });
    return select(edges, (_, edge) => (shares[edge] === 1) !== negate);
  }
  if (a.kind === "polygon" && b.kind === "polygon" && !negate) {
    // One sweep finds these, and cuts slanted edges where a boolean of the two layers does.
    return joinEdges(...overlay(a.edges, b.edges, BORDERS[op]).stretches);
  }
  if (op === "COINCIDENT EDGE") return along(edges, b.edges).toEdges(negate);
  const where = op === "INSIDE EDGE" ? "inside" : "outside";
  return strictly(where, edges, b.edges as Region).toEdges(negate);
}

const BORDERS = {
  "COINCIDENT EDGE": [
    { left: Cover.both, right: [Cover.neither] },
    { left: Cover.a, right: [Cover.b] },
  ],
  "INSIDE EDGE": [{ left: Cover.both, right: [Cover.b] }],
  "OUTSIDE EDGE": [{ left: Cover.a, right: [Cover.neither] }],
};

/** Whether two edges share a stretch in one direction. A part cut from a slanted edge is off it by rounding. */
function runsAlong(e: Segment, g: Segment): boolean {
  if (dotSign(e.dx, e.dy, g.dx, g.dy) <= 0) return false;
  const isRounded = e.isSlanted && e.isWithin(1, g.x1, g.y1) && e.isWithin(1, g.x2, g.y2);
  const [from, to] = e.beside(g);
  return (isRounded || e.isInLineWith(g)) && from < to;
}

/** The angle on the inside of a corner, in degrees, and exact at multiples of 90. */
function cornerAngle(u: Segment, v: Segment): number {
  const turn = crossSign(u.dx, u.dy, v.dx, v.dy);
  if (dotSign(u.dx, u.dy, v.dx, v.dy) === 0) return 180 - 90 * turn;
  return 180 - (Math.atan2(u.dx * v.dy - u.dy * v.dx, u.dx * v.dx + u.dy * v.dy) * 180) / Math.PI;
}

export function convexEdges(
  { ends, length }: ConvexEdge,
  region: Region,
  precision: number,
): Edges {
  const hasLength = (constraint: Constraint, { dx, dy }: Segment): boolean =>
    meetsRoughly(constraint, Math.hypot(dx, dy) / precision);
  return selectBySides(region, (before, own, after) => {
    if (!hasLength(length, own)) return false;
    const sides = [before, after];
    const angles = [cornerAngle(before, own), cornerAngle(own, after)];
    const fits = (end: number, side: number): boolean =>
      meetsRoughly(ends[end]!.angle, angles[side]!) && hasLength(ends[end]!.length, sides[side]!);
    return (fits(0, 0) && fits(1, 1)) || (fits(0, 1) && fits(1, 0));
  });
}

/** The first `reach` of both edges at each convex or concave corner whose smaller angle fits. */
export function cornerEdges(
  region: Region,
  convex: boolean,
  angle: Constraint,
  reach: number,
): Edges {
  const stubs = new Stretches(region);
  for (let edge = 0; edge < region.count; edge++) {
    const before = region.previous[edge]!;
    const [u, v] = [Segment.of(region, before), Segment.of(region, edge)];
    const smaller = convex ? cornerAngle(u, v) : 360 - cornerAngle(u, v);
    if (smaller >= 180 || !meetsRoughly(angle, smaller)) continue;
    stubs.add(before, [Math.max(0, 1 - reach / Math.hypot(u.dx, u.dy)), 1]);
    stubs.add(edge, [0, Math.min(1, reach / Math.hypot(v.dx, v.dy))]);
  }
  return stubs.toEdges();
}

/** Puts a rectangle on each edge, which reaches so far to its outside, to its inside and past its ends. */
export function expandEdges(edges: Edges, outside: number, inside: number, past: number): Region {
  const strips = new Shapes();
  for (let index = 0; index < edges.count; index++) {
    const { x1, y1, x2, y2, dx, dy } = Segment.of(edges, index);
    const ahead = (by: number): [number, number] => {
      const scale = by / Math.hypot(dx, dy);
      return [round(dx * scale), round(dy * scale)];
    };
    const [x, y] = ahead(past);
    const side = (by: number): number[] => {
      const [along, across] = ahead(by);
      return [x1 - x + across, y1 - y - along, x2 + x + across, y2 + y - along];
    };
    const [front, back] = [side(outside), side(-inside)];
    strips.addPolygon([...front, ...back.slice(2), ...back.slice(0, 2)]);
  }
  return strips.merge();
}

export function offGrid({ coordinates: c }: Region, step: number): Box[] {
  const points: Box[] = [];
  for (let at = 0; at < c.length; at += 4) {
    const [x, y] = [c[at]!, c[at + 1]!];
    if (x % step !== 0 || y % step !== 0) points.push([x, y, x, y]);
  }
  return points;
}
