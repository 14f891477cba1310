// Finds parallel edges that lie straight across from each other, and builds polygons on edges.

import type { Edges } from "./edges.js";
import { crossSign, dotSign, round } from "./exact.js";
import { forEachCandidate, segmentOf, type Side } from "./facing.js";
import type { Region } from "./region.js";
import { type Range, Segment } from "./segment.js";
import { Shapes } from "./shapes.js";

export interface ParallelPair {
  first: number;
  second: number;
  /** The stretches that run side by side, as ranges of the two edges in their own directions. */
  ranges: [Range, Range];
}

/**
 * Visits the pairs that face each other along some stretch, closer than `limit` or, if it is
 * `inclusive`, no farther. If both sides are the same, it visits each pair in one order only.
 */
export function forEachParallelPair(
  a: Side,
  b: Side,
  limit: number,
  inclusive: boolean,
  visit: (pair: ParallelPair) => void,
): void {
  forEachCandidate(a, b, limit + Number(inclusive), (first, second) => {
    const [e, g] = [segmentOf(a, first), segmentOf(b, second)];
    if (crossSign(e.dx, e.dy, g.dx, g.dy) !== 0 || dotSign(e.dx, e.dy, g.dx, g.dy) > 0) return;
    if (e.side(g.x1, g.y1) < 0 || e.offsetSign(limit, g.x1, g.y1) >= Number(inclusive)) return;
    const [p, q] = [Segment.of(a.edges, first), Segment.of(b.edges, second)];
    const range = p.beside(q);
    if (range[0] < range[1]) visit({ first, second, ranges: [range, q.beside(p)] });
  });
}

export function partsOf(
  a: Edges,
  b: Edges,
  { first, second, ranges }: ParallelPair,
): [Segment, Segment] {
  return [Segment.of(a, first).part(ranges[0]), Segment.of(b, second).part(ranges[1])];
}

/** The rectangles between edges that face each other through space. */
export function gapsBetween(a: Side, b: Side, limit: number, inclusive: boolean): Region {
  const shapes = new Shapes();
  forEachParallelPair(a, b, limit, inclusive, (pair) => {
    const [p, q] = partsOf(a.edges, b.edges, pair);
    shapes.addPolygon([p.x1, p.y1, p.x2, p.y2, q.x1, q.y1, q.x2, q.y2]);
  });
  return shapes.merge();
}

/** A rectangle on the outside of each edge or, if `by` is negative, on its inside. */
export function stripsOf(edges: Edges, by: number): Region {
  const shapes = new Shapes();
  for (let edge = 0; edge < edges.count; edge++) {
    const { x1, y1, x2, y2, dx, dy } = Segment.of(edges, edge);
    const length = Math.hypot(dx, dy);
    const [x, y] = [round((by * dy) / length), round((-by * dx) / length)];
    shapes.addPolygon([x1, y1, x2, y2, x2 + x, y2 + y, x1 + x, y1 + y]);
  }
  return shapes.merge();
}

/**
 * A square that reaches `by` from each vertex that `keeps` accepts. `turn` is 1 at a convex corner, and
 * `sharpness` is the sign of 90 degrees less the smaller angle between the edges.
 */
export function cornersOf(
  region: Region,
  by: number,
  keeps: (turn: number, sharpness: number) => boolean,
): Region {
  const shapes = new Shapes();
  for (let vertex = 0; vertex < region.count; vertex++) {
    const [u, v] = [Segment.of(region, region.previous[vertex]!), Segment.of(region, vertex)];
    const turn = region.turnAt(vertex);
    // An outline can go straight on through a point where two corners touch.
    if (turn === 0 || !keeps(turn, -dotSign(u.dx, u.dy, v.dx, v.dy))) continue;
    shapes.addBox(v.x1 - by, v.y1 - by, v.x1 + by, v.y1 + by);
  }
  return shapes.merge();
}
