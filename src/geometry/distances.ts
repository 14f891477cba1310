// The distances that checks measure, each as the gaps that are under a limit.

import { BOX_STRIDE, boxAround, sortBoxes } from "./boxes.js";
import { crossSign, dotSign, isShorter } from "./exact.js";
import {
  facingGaps,
  type Gap,
  inside,
  nearRange,
  outside,
  segmentOf,
  type Side,
} from "./facing.js";
import { joinBoxes } from "./join.js";
import { IntList } from "./records.js";
import type { Region } from "./region.js";
import { Segment } from "./segment.js";

/** Edges of one polygon that face each other through its inside. */
export function narrowParts(region: Region, limit: number): Gap[] {
  const { polygons } = region;
  const side = inside(region);
  const gaps = facingGaps(side, side, limit);
  return unshielded(
    side,
    gaps.filter(({ first, second }) => polygons[first] === polygons[second]),
    limit,
  );
}

/** Edges that face each other through empty space. */
export function narrowSpaces(region: Region, limit: number): Gap[] {
  const side = outside(region);
  return unshielded(side, facingGaps(side, side, limit), limit);
}

/** Wherever two outlines touch or are closer than `limit`, without one being behind the other. */
export function closeApproaches(a: Side<Region>, b: Side<Region>, limit: number): Gap[] {
  // Rounding can flatten an overlap, so that only the crossing of its edges shows it.
  return facingGaps(a, b, limit, true).concat(tipGaps(a, b, limit));
}

function unshielded(side: Side<Region>, gaps: Gap[], limit: number): Gap[] {
  if (gaps.length === 0) return gaps;
  const views = gaps.map((gap) => new View(side, gap, limit));
  const records = new IntList(gaps.length * BOX_STRIDE);
  gaps.forEach(({ box, distance }, k) => distance > 0 && records.push5(...box, k));
  const shielded = new Uint8Array(gaps.length);
  joinBoxes(sortBoxes(records), side.edges.boxes, 0, (k, edge) => {
    if (!shielded[k] && views[k]!.isBlockedBy(edge)) shielded[k] = 1;
  });
  return gaps.filter((_, k) => !shielded[k]);
}

/** The way from one edge to another that it faces. */
class View {
  private readonly ends: readonly Segment[];
  /** The two lines that join the ends of their near parts. An edge across both hides all. */
  private readonly flanks: readonly Segment[];
  /** For parallel edges that do not lie across from each other, from corner to corner. */
  private readonly diagonal?: Segment;

  constructor(
    private readonly side: Side<Region>,
    { first, second }: Gap,
    limit: number,
  ) {
    const e = segmentOf(side, first);
    const g = segmentOf(side, second);
    const [p, q] = [e.partAround(nearRange(e, g, limit)), g.partAround(nearRange(g, e, limit))];
    this.ends = [e, g];
    this.flanks = [new Segment(p.x1, p.y1, q.x2, q.y2), new Segment(p.x2, p.y2, q.x1, q.y1)];
    if (crossSign(e.dx, e.dy, g.dx, g.dy) !== 0) return;
    if (dotSign(e.dx, e.dy, g.x2 - e.x2, g.y2 - e.y2) > 0) {
      this.diagonal = new Segment(e.x2, e.y2, g.x2, g.y2);
    } else if (dotSign(e.dx, e.dy, g.x1 - e.x1, g.y1 - e.y1) < 0) {
      this.diagonal = new Segment(e.x1, e.y1, g.x1, g.y1);
    }
  }

  isBlockedBy(edge: number): boolean {
    const { diagonal, flanks, side } = this;
    const blocker = Segment.of(side.edges, edge);
    const isBetween = this.ends.every((end) => end.sees(blocker));
    if (isBetween && flanks.every((flank) => flank.meets(blocker))) return true;
    if (!diagonal) return false;
    if (diagonal.crosses(blocker)) return true;
    const { x1: x, y1: y } = blocker;
    if (!diagonal.contains(x, y) || (x === diagonal.x2 && y === diagonal.y2)) return false;
    return sideOfDirection(side.edges, edge, diagonal) === (side.inwards ? "outside" : "inside");
  }
}

/** Where a step from a vertex leads. */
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

/** An acute tip can be near another corner while no edge of the one faces an edge of the other. */
function tipGaps(a: Side<Region>, b: Side<Region>, limit: number): Gap[] {
  const gaps: Gap[] = [];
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
    if (isAcute && isProud(side, vertex)) tips.push5(x, y, x, y, vertex);
  }
  return sortBoxes(tips);
}

function isProud({ edges, inwards }: Side<Region>, vertex: number): boolean {
  return edges.turnAt(vertex) === (inwards ? -1 : 1);
}

/** Whether a vertex is the farthest point of its corner in some direction. */
function pointsTowards(side: Side<Region>, vertex: number, dx: number, dy: number): boolean {
  const u = Segment.of(side.edges, side.edges.previous[vertex]!);
  const v = Segment.of(side.edges, vertex);
  return (
    isProud(side, vertex) && dotSign(u.dx, u.dy, dx, dy) >= 0 && dotSign(v.dx, v.dy, dx, dy) <= 0
  );
}
