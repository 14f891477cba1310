// Distances that are measured straight across: in one direction, and not around corners.

import { boxAround } from "./boxes.js";
import type { Edges } from "./edges.js";
import { crossSign, movedCrossSign } from "./exact.js";
import { forEachCandidate, type Gap, inside, outside } from "./facing.js";
import type { Region } from "./region.js";
import { clip, Segment } from "./segment.js";

/** The direction of a measurement: at a right angle to each edge, or along an axis. */
export type Direction = "normal" | "x" | "y";

/** Where `cover`, which lies under the edges, ends less than `limit` beyond them. */
export function shortOverhangs(
  edges: Edges,
  cover: Region,
  limit: number,
  direction: Direction,
): Gap[] {
  const gaps: Gap[] = [];
  if (limit === 0) return gaps;
  forEachCandidate(outside(edges), inside(cover), limit, (first, second) => {
    const e = Segment.of(edges, first);
    const g = Segment.of(cover, second, true);
    const nx = direction === "normal" ? e.dy : direction === "x" ? Math.sign(e.dy) : 0;
    const ny = direction === "normal" ? -e.dx : direction === "y" ? -Math.sign(e.dx) : 0;
    if (endsWithin(e, g, nx, ny, limit)) {
      gaps.push({ first, second, ...measure(e, g, nx, ny, limit) });
    }
  });
  return gaps;
}

/** Whether g faces e within the open parallelogram that e sweeps along n, or lies on e. */
function endsWithin(e: Segment, g: Segment, nx: number, ny: number, limit: number): boolean {
  if (crossSign(g.dx, g.dy, nx, ny) <= 0) return false;
  if (crossSign(nx, ny, g.x1 - e.x1, g.y1 - e.y1) <= 0) return false;
  if (crossSign(nx, ny, g.x2 - e.x2, g.y2 - e.y2) >= 0) return false;
  if (!(e.sees(g) && g.sees(e))) return e.isInLineWith(g);
  const passes = (line: Segment, x: number, y: number, by: number): boolean =>
    movedCrossSign(line.dx, line.dy, x - line.x1, y - line.y1, nx, ny, by) > 0;
  return (
    (passes(e, g.x1, g.y1, -limit) || passes(e, g.x2, g.y2, -limit)) &&
    (passes(g, e.x1, e.y1, limit) || passes(g, e.x2, e.y2, limit))
  );
}

function measure(
  e: Segment,
  g: Segment,
  nx: number,
  ny: number,
  limit: number,
): Pick<Gap, "box" | "distance"> {
  const length = Math.hypot(nx, ny);
  const whole = e.dx * ny - e.dy * nx;
  // A point is the start of e, plus a share of e, plus a distance along n.
  const share = (x: number, y: number): number => ((x - e.x1) * ny - (y - e.y1) * nx) / whole;
  const height = (x: number, y: number): number =>
    (length * (e.dx * (y - e.y1) - e.dy * (x - e.x1))) / whole;
  const beside = clip([0, 1], share(g.x1, g.y1), share(g.x2, g.y2), 0, 1);
  const near = clip(beside, height(g.x1, g.y1), height(g.x2, g.y2), 0, limit);
  const points: number[] = [];
  let distance = limit;
  for (const t of near[0] <= near[1] ? near : beside) {
    const [x, y] = [g.x1 + t * g.dx, g.y1 + t * g.dy];
    points.push(x, y, e.x1 + share(x, y) * e.dx, e.y1 + share(x, y) * e.dy);
    distance = Math.min(distance, Math.max(0, height(x, y)));
  }
  return { box: boxAround(points.map(Math.round)), distance };
}
