// The distances that checks measure, each as the gaps that are under a limit.

import { boxAround, sortBoxes } from "./boxes.js";
import { Edges } from "./edges.js";
import { dotSign, isShorter } from "./exact.js";
import { eachFacingGap, type Gap, gapBatches, nearRange, outside, type Side } from "./facing.js";
import { joinBoxes } from "./join.js";
import { IntList } from "./records.js";
import type { Region } from "./region.js";
import { Segment } from "./segment.js";
import { shieldedAmong } from "./shielding.js";

/**
 * Width or space: the edges of one region that face each other on `side`, closer than `limit`.
 * Gaps that another edge shields are included, and flagged. A width counts only within one polygon,
 * which the caller must test, because a clipped region may show one polygon as several.
 */
export function* narrowGaps(side: Side<Region>, limit: number): Iterable<[Gap, shielded: boolean]> {
  for (const gaps of gapBatches(side, side, limit)) {
    const shielded = shieldedAmong(side, gaps, limit);
    for (const [k, gap] of gaps.entries()) yield [gap, shielded[k] === 1];
  }
}

/**
 * For each gap from `part` to `region`, whether the stretch of the region's edge that is too close
 * to the part also borders a space of the region that is narrower than `limit`.
 */
export function bordersNarrowSpace(
  part: Region,
  region: Region,
  gaps: Gap[],
  limit: number,
): boolean[] {
  const side = outside(region);
  const suspects = [...new Set(gaps.map(({ second }) => second))];
  const coordinates = new IntList();
  for (const edge of suspects)
    coordinates.append(region.coordinates.subarray(4 * edge, 4 * edge + 4));
  const spaces = [...eachFacingGap(outside(new Edges(coordinates.view())), side, limit)];
  for (const space of spaces) space.first = suspects[space.first]!;

  const across = new Map(suspects.map((edge): [number, Segment[]] => [edge, []]));
  const shielded = shieldedAmong(side, spaces, limit);
  for (const [k, { first, second }] of spaces.entries()) {
    if (!shielded[k]) across.get(first)!.push(Segment.of(region, second));
  }
  return gaps.map(({ first, second }) => {
    const [own, edge] = [Segment.of(part, first), Segment.of(region, second)];
    const [from, to] = nearRange(edge, own, limit);
    return across.get(second)!.some((other) => {
      // Edges that meet end to end have no space between them but that point.
      if (edge.isInLineWith(other) || edge.isInLineWith(own)) {
        return other.isInLineWith(own) && other.meets(own);
      }
      const [start, end] = nearRange(edge, other, limit);
      return start <= to && from <= end;
    });
  });
}

/** Finds every place where two outlines touch, or face each other closer than `limit`. */
export function* closeApproaches(a: Side<Region>, b: Side<Region>, limit: number): Iterable<Gap> {
  // Rounding can flatten an overlap, so that only the crossing of its edges shows it.
  yield* eachFacingGap(a, b, limit, true);
  yield* tipGaps(a, b, limit);
}

/** An acute tip can be near another corner while no edge of the one faces an edge of the other. */
function tipGaps(a: Side<Region>, b: Side<Region>, limit: number): Gap[] {
  const gaps: Gap[] = [];
  if (a.edges.isManhattan && b.edges.isManhattan) return gaps;
  const measure = (first: number, second: number): void => {
    const p = Segment.of(a.edges, first);
    const q = Segment.of(b.edges, second);
    const [dx, dy] = [q.x1 - p.x1, q.y1 - p.y1];
    const touch = dx === 0 && dy === 0;
    if (touch ? a.edges === b.edges : !isShorter(dx, dy, limit)) return;
    if (!pointsTowards(a, first, dx, dy) || !pointsTowards(b, second, -dx, -dy)) return;
    const box = boxAround([p.x1, p.y1, q.x1, q.y1]);
    gaps.push({ first, second, box, distance: Math.hypot(dx, dy) });
  };
  const [aTips, bTips] = [tipsOf(a), tipsOf(b)];
  if (aTips.length > 0) joinBoxes(aTips, b.edges.boxes, limit, measure);
  if (bTips.length > 0) joinBoxes(a.edges.boxes, bTips, limit, measure);
  return gaps;
}

function tipsOf(side: Side<Region>): Int32Array {
  const { edges: region } = side;
  const tips = new IntList();
  if (region.isManhattan) return tips.view();
  const { coordinates: c, previous } = region;
  for (let vertex = 0, at = 0; at < c.length; vertex++, at += 4) {
    const [x, y, from] = [c[at]!, c[at + 1]!, 4 * previous[vertex]!];
    const isAcute = dotSign(x - c[from]!, y - c[from + 1]!, c[at + 2]! - x, c[at + 3]! - y) < 0;
    if (isAcute && isConvexFrom(side, vertex)) tips.push5(x, y, x, y, vertex);
  }
  return sortBoxes(tips);
}

function isConvexFrom({ edges, inwards }: Side<Region>, vertex: number): boolean {
  return edges.turnAt(vertex) === (inwards ? -1 : 1);
}

/** Whether a vertex is the farthest point of its corner in some direction. */
function pointsTowards(side: Side<Region>, vertex: number, dx: number, dy: number): boolean {
  const u = Segment.of(side.edges, side.edges.previous[vertex]!);
  const v = Segment.of(side.edges, vertex);
  return (
    isConvexFrom(side, vertex) &&
    dotSign(u.dx, u.dy, dx, dy) >= 0 &&
    dotSign(v.dx, v.dy, dx, dy) <= 0
  );
}
