// Finds the gaps that are shielded: those where another edge of the region lies between the two.

import { BOX_STRIDE, sortBoxes } from "./boxes.js";
import { crossSign, dotSign } from "./exact.js";
import { type Gap, nearRange, segmentOf, type Side } from "./facing.js";
import { joinBoxes } from "./join.js";
import { IntList } from "./records.js";
import type { Region } from "./region.js";
import { Segment } from "./segment.js";

/** For each gap, 1 if it is shielded. A gap that only several edges together hide is not. */
export function shieldedAmong(side: Side<Region>, gaps: Gap[], limit: number): Uint8Array {
  const shielded = new Uint8Array(gaps.length);
  if (gaps.length === 0) return shielded;
  const records = new IntList(gaps.length * BOX_STRIDE);
  for (let k = 0; k < gaps.length; k++) {
    const { box, distance } = gaps[k]!;
    if (distance > 0) records.push5(box[0], box[1], box[2], box[3], k);
  }
  joinBoxes(sortBoxes(records), side.edges.boxes, 0, (k, edge) => {
    if (shielded[k] || isTooShort(side.edges.coordinates, edge, gaps[k]!)) return;
    const e = segmentOf(side, gaps[k]!.first);
    const g = segmentOf(side, gaps[k]!.second);
    const blocker = Segment.of(side.edges, edge);
    const diagonal = diagonalBetween(e, g);
    if (liesAcross(blocker, e, g, limit) || (diagonal && blocks(side, edge, blocker, diagonal))) {
      shielded[k] = 1;
    }
  });
  return shielded;
}

/** Rules out most blockers quickly: between Manhattan edges, one must run all along the gap. */
function isTooShort(c: Int32Array, blocker: number, { first, second, box, span }: Gap): boolean {
  if (span) return false;
  const along = c[4 * first] === c[4 * first + 2] ? 1 : 0;
  const low = (edge: number): number => Math.min(c[4 * edge + along]!, c[4 * edge + along + 2]!);
  const high = (edge: number): number => Math.max(c[4 * edge + along]!, c[4 * edge + along + 2]!);
  if (low(first) >= high(second) || low(second) >= high(first)) return false;
  if (blocker === first || blocker === second) return true;
  return low(blocker) > box[along] || high(blocker) < box[along + 2]!;
}

/** Whether an edge meets both lines that join the ends of the near parts of e and g. */
function liesAcross(blocker: Segment, e: Segment, g: Segment, limit: number): boolean {
  if (!e.sees(blocker) || !g.sees(blocker)) return false;
  const p = e.partAround(nearRange(e, g, limit));
  const q = g.partAround(nearRange(g, e, limit));
  return (
    new Segment(p.x1, p.y1, q.x2, q.y2).meets(blocker) &&
    new Segment(p.x2, p.y2, q.x1, q.y1).meets(blocker)
  );
}

/** The line between the nearest ends of two parallel edges, if they do not run side by side. */
function diagonalBetween(e: Segment, g: Segment): Segment | undefined {
  if (crossSign(e.dx, e.dy, g.dx, g.dy) !== 0) return undefined;
  if (dotSign(e.dx, e.dy, g.x2 - e.x2, g.y2 - e.y2) > 0) return new Segment(e.x2, e.y2, g.x2, g.y2);
  if (dotSign(e.dx, e.dy, g.x1 - e.x1, g.y1 - e.y1) < 0) return new Segment(e.x1, e.y1, g.x1, g.y1);
  return undefined;
}

/** Whether a line leaves the measured side by crossing an edge, or by passing through its start. */
function blocks(side: Side<Region>, edge: number, blocker: Segment, line: Segment): boolean {
  if (line.crosses(blocker)) return true;
  const { x1: x, y1: y } = blocker;
  if (!line.contains(x, y) || (x === line.x2 && y === line.y2)) return false;
  return sideOfDirection(side.edges, edge, line) === (side.inwards ? "outside" : "inside");
}

/** Tells whether a small step from a vertex leads into the region, out of it, or along an edge. */
function sideOfDirection(
  region: Region,
  vertex: number,
  { dx, dy }: Segment,
): "inside" | "outside" | "along" {
  const { coordinates: c, previous } = region;
  const isHere = (k: number): boolean =>
    c[4 * k] === c[4 * vertex] && c[4 * k + 1] === c[4 * vertex + 1];
  let k = vertex;
  while (isHere(k - 1)) k--;
  for (; isHere(k); k++) {
    const [u, v] = [Segment.of(region, previous[k]!), Segment.of(region, k)];
    const pastU = crossSign(dx, dy, u.dx, u.dy);
    const pastV = crossSign(dx, dy, v.dx, v.dy);
    if (pastU === 0 && dotSign(dx, dy, u.dx, u.dy) < 0) return "along";
    if (pastV === 0 && dotSign(dx, dy, v.dx, v.dy) > 0) return "along";
    if (region.turnAt(k) > 0 ? pastU > 0 || pastV > 0 : pastU > 0 && pastV > 0) return "outside";
  }
  return "inside";
}
