// Distances that are measured straight across: in one direction, and not around corners.

import { boxAround, movedBox } from "./boxes.js";
import type { Edges } from "./edges.js";
import { crossSign, movedCrossSign } from "./exact.js";
import { forEachCandidate, type Gap, inside, outside, spanOf } from "./facing.js";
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
    const isOblique = direction === "normal" && e.isSlanted;
    const nx = isOblique ? e.dy : direction === "y" ? 0 : Math.sign(e.dy);
    const ny = isOblique ? -e.dx : direction === "x" ? 0 : -Math.sign(e.dx);
    if (!endsWithin(e, g, nx, ny, limit)) return;
    const { box, distance } = measure(e, g, nx, ny, limit);
    gaps.push({ first, second, box, distance, span: spanOf(e, g) });
  });
  return gaps;
}

/** For each polygon, its least overhang under `limit` along each axis, or Infinity. */
export function leastOverhangs(
  region: Region,
  cover: Region,
  limit: number,
): Record<"x" | "y", Float64Array> {
  const unset = (): Float64Array => new Float64Array(region.polygonCount).fill(Infinity);
  const least = { x: unset(), y: unset() };
  const note = (along: Float64Array, edge: number, distance: number): void => {
    const polygon = region.polygons[edge]!;
    along[polygon] = Math.min(along[polygon]!, distance);
  };
  if (limit === 0) return least;
  if (!region.isManhattan || !cover.isManhattan) {
    for (const axis of ["x", "y"] as const) {
      for (const gap of shortOverhangs(region, cover, limit, axis)) {
        note(least[axis], gap.first, gap.distance);
      }
    }
    return least;
  }
  // Nearly every cut is short one way, so this makes no object for a pair. Both edges head alike.
  const [e, g] = [region.coordinates, cover.coordinates];
  forEachCandidate(outside(region), inside(cover), limit, (first, second) => {
    const across = e[4 * first] === e[4 * first + 2] ? 0 : 1;
    const i = 4 * first + 1 - across;
    const j = 4 * second + 1 - across;
    const low = Math.max(Math.min(e[i]!, e[i + 2]!), Math.min(g[j]!, g[j + 2]!));
    if (low >= Math.min(Math.max(e[i]!, e[i + 2]!), Math.max(g[j]!, g[j + 2]!))) return;
    const distance = Math.abs(g[4 * second + across]! - e[4 * first + across]!);
    note(across === 0 ? least.x : least.y, first, distance);
  });
  return least;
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
  // A point is a share of e plus a distance along n. Measured from the start of e, it rounds alike
  // wherever the origin is.
  const share = (x: number, y: number): number => (x * ny - y * nx) / whole;
  const height = (x: number, y: number): number => (length * (e.dx * y - e.dy * x)) / whole;
  const [x1, y1, x2, y2] = [g.x1 - e.x1, g.y1 - e.y1, g.x2 - e.x1, g.y2 - e.y1];
  const beside = clip([0, 1], share(x1, y1), share(x2, y2), 0, 1);
  const near = clip(beside, height(x1, y1), height(x2, y2), 0, limit);
  const points: number[] = [];
  let distance = limit;
  for (const t of near[0] <= near[1] ? near : beside) {
    const [x, y] = [x1 + t * g.dx, y1 + t * g.dy];
    points.push(x, y, share(x, y) * e.dx, share(x, y) * e.dy);
    distance = Math.min(distance, Math.max(0, height(x, y)));
  }
  // A distance that should be whole may be off in its last bits.
  if (Math.abs(distance - Math.round(distance)) < 1e-6) distance = Math.round(distance);
  return { box: movedBox(boxAround(points.map(Math.round)), e.x1, e.y1), distance };
}
