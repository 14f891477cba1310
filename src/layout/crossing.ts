// Whether an outline or a path crosses itself. Both are given as x and y of each vertex.

/** Up to this many coordinates, the plainest way is the fastest. */
const FEW = 64;

/**
 * Whether a polygon winds around some area twice, or around two areas in opposite senses. Tools
 * disagree on what such a polygon covers. Cut lines to holes and vertices that touch are no crossing,
 * though a cut line that pierces another edge may count as one.
 */
export function outlineCrossesItself(xy: ArrayLike<number>, length: number): boolean {
  if (length < 8) return false;
  // This detects a convex outline. A star also turns one way, but reverses more often.
  if (reversals(xy, length, 0, true) <= 2 && turnsOneWay(xy, length)) return false;
  // Sweeping along the axis with fewer reversals keeps few edges active at a time.
  const axis = length > FEW && reversals(xy, length, 1) < reversals(xy, length, 0) ? 1 : 0;
  return sweepFindsCrossing(edgesOf(xy, length, axis));
}

/** Whether one segment of a path passes through another. A ring whose ends meet does not. */
export function spineCrossesItself(xy: ArrayLike<number>, length: number): boolean {
  if (length < 8 || reversals(xy, length, 0) === 0 || reversals(xy, length, 1) === 0) return false;
  const least = (at: number): number => Math.min(xy[at]!, xy[at + 2]!);
  const most = (at: number): number => Math.max(xy[at]!, xy[at + 2]!);
  const side = (at: number, point: number): number =>
    (xy[at + 2]! - xy[at]!) * (xy[point + 1]! - xy[at + 1]!) -
    (xy[at + 3]! - xy[at + 1]!) * (xy[point]! - xy[at]!);
  const parts = (a: number, b: number): boolean => side(a, b) * side(a, b + 2) < 0;
  const segments: number[] = [];
  for (let at = 0; at < length - 2; at += 2) segments.push(at);
  segments.sort((a, b) => least(a) - least(b));
  return segments.some((a, i) => {
    for (let k = i + 1; k < segments.length && least(segments[k]!) < most(a); k++) {
      if (parts(a, segments[k]!) && parts(segments[k]!, a)) return true;
    }
    return false;
  });
}

/** How often the way through the vertices turns back along an axis, 0 for x or 1 for y. */
function reversals(xy: ArrayLike<number>, length: number, axis: number, isClosed = false): number {
  let count = 0;
  let heading = 0;
  for (let at = axis + 2; at < length + (isClosed ? 2 : 0); at += 2) {
    const step = xy[at < length ? at : axis]! - xy[at - 2]!;
    if (step * heading < 0) count++;
    if (step !== 0) heading = step;
  }
  return count;
}

/** Whether an outline turns left at every vertex, or right at every vertex. */
function turnsOneWay(xy: ArrayLike<number>, length: number): boolean {
  let sense = 0;
  for (let a = length - 4, b = length - 2, c = 0; c < length; a = b, b = c, c += 2) {
    const turn =
      (xy[b]! - xy[a]!) * (xy[c + 1]! - xy[b + 1]!) - (xy[b + 1]! - xy[a + 1]!) * (xy[c]! - xy[b]!);
    if (turn === 0 || turn * sense < 0) return false;
    sense = turn;
  }
  return true;
}

/** An edge from left to right, where x is the axis of the sweep. */
interface Edge {
  x1: number;
  y1: number;
  x2: number;
  y2: number;
  /** 1 if the outline runs along it to the right, else -1. */
  sense: number;
}

/** The edges that are not vertical, in the order of their left ends. */
function edgesOf(xy: ArrayLike<number>, length: number, axis: number): Edge[] {
  const edges: Edge[] = [];
  for (let from = length - 2, to = 0; to < length; from = to, to += 2) {
    const sense = Math.sign(xy[to + axis]! - xy[from + axis]!);
    if (sense === 0) continue;
    const left = sense > 0 ? from : to;
    const right = sense > 0 ? to : from;
    const edge = {
      x1: xy[left + axis]!,
      y1: xy[left + 1 - axis]!,
      x2: xy[right + axis]!,
      y2: xy[right + 1 - axis]!,
      sense,
    };
    let at = edges.length;
    for (; length <= FEW && at > 0 && edges[at - 1]!.x1 > edge.x1; at--) edges[at] = edges[at - 1]!;
    edges[at] = edge;
  }
  return length <= FEW ? edges : edges.sort((a, b) => a.x1 - b.x1);
}

/** Counts the winding number upwards through each slab between two vertices. */
function sweepFindsCrossing(edges: Edge[]): boolean {
  /** The edges that span the slab, from the bottom up. */
  const active: Edge[] = [];
  let count = 0;
  let inside = 0;
  for (let next = 0, left = edges[0]?.x1 ?? 0; next < edges.length || count > 0;) {
    while (next < edges.length && edges[next]!.x1 === left) active[count++] = edges[next++]!;
    let right = next < edges.length ? edges[next]!.x1 : Infinity;
    for (let i = 0; i < count; i++) right = Math.min(right, active[i]!.x2);
    // An insertion sort, since only the new edges are out of place.
    for (let i = 1; i < count; i++) {
      const edge = active[i]!;
      let k = i;
      for (; k > 0; k--) {
        const below = active[k - 1]!;
        if ((above(below, edge, left) || above(below, edge, right)) <= 0) break;
        active[k] = below;
      }
      active[k] = edge;
    }
    for (let i = 1, winding = 0; i < count; i++) {
      const lower = active[i - 1]!;
      winding += lower.sense;
      const gap = above(active[i]!, lower, right);
      if (gap < 0) return true;
      // Edges that lie on each other, as those of a cut line do, have nothing between them.
      if (winding === 0 || (gap === 0 && above(active[i]!, lower, left) === 0)) continue;
      inside ||= Math.sign(winding);
      if (winding !== inside) return true;
    }
    let kept = 0;
    for (let i = 0; i < count; i++) if (active[i]!.x2 > right) active[kept++] = active[i]!;
    count = kept;
    left = right;
  }
  return false;
}

/** Far more than floating point can be off by in the height of an edge. */
const SURE = 1e-3;

/** Positive if `a` is above `b` at `x`, and 0 if they meet there. The sign is exact. */
function above(a: Edge, b: Edge, x: number): number {
  const gap = heightAt(a, x) - heightAt(b, x);
  if (Math.abs(gap) > SURE || (isWholeAt(a, x) && isWholeAt(b, x))) return gap;
  const scaled = ({ x1, y1, x2, y2 }: Edge, other: Edge): bigint =>
    (BigInt(y1) * BigInt(x2 - x) + BigInt(y2) * BigInt(x - x1)) * BigInt(other.x2 - other.x1);
  return Number(scaled(a, b) - scaled(b, a));
}

function heightAt({ x1, y1, x2, y2 }: Edge, x: number): number {
  return y1 === y2 || x === x2 ? y2 : y1 + ((x - x1) * (y2 - y1)) / (x2 - x1);
}

function isWholeAt({ x1, y1, x2, y2 }: Edge, x: number): boolean {
  return y1 === y2 || x === x1 || x === x2;
}
