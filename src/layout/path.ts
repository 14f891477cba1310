// Paths as polygons. No format defines joins or round ends to the vertex, so these are those
// of KLayout 0.30.

import { round } from "../geometry/exact.js";

export interface PathStyle {
  width: number;
  /** How far the path runs on past its first and its last point. */
  begin: number;
  end: number;
  /** Ends are half ellipses instead of square. */
  round: boolean;
}

/** A round end is half of a 32-gon. The cosines of the vertices in one quarter of it. */
const COSINES = Array.from({ length: 8 }, (_, i) => Math.cos(((2 * i + 1) * Math.PI) / 32));
/** Its edges, not its vertices, touch the circle, so that the path keeps its width. */
const APOTHEM = COSINES[0]!;
/** Below this, a length or a sine is taken for 0. It moves no vertex by a visible amount. */
const TINY = 1e-10;

/** The outline of the path through the first `length` numbers of `xy`. It may cross itself. */
export function pathOutline(xy: ArrayLike<number>, length: number, style: PathStyle): number[] {
  const spine = bends(xy, length);
  const outline: number[] = [];
  if (spine.length === 0) return outline;
  addLeftSide(outline, spine, 1, style.begin, style.end, style);
  const back: number[] = [];
  for (let i = spine.length - 2; i >= 0; i -= 2) back.push(spine[i]!, spine[i + 1]!);
  addLeftSide(outline, back, -1, style.end, style.begin, style);
  return outline;
}

/** Drops repeated points, and those within half a unit of the line between their neighbours. */
function bends(xy: ArrayLike<number>, length: number): number[] {
  const kept: number[] = [];
  for (let i = 0; i < length; i += 2) {
    const n = kept.length;
    const x = xy[i]!;
    const y = xy[i + 1]!;
    if (n >= 2 && x === kept[n - 2] && y === kept[n - 1]) continue;
    if (n >= 4) {
      const ax = kept[n - 2]! - kept[n - 4]!;
      const ay = kept[n - 1]! - kept[n - 3]!;
      const bx = x - kept[n - 4]!;
      const by = y - kept[n - 3]!;
      const along = ax * bx + ay * by;
      const squared = bx * bx + by * by;
      const near = 2 * Math.abs(ax * by - ay * bx) < round(Math.sqrt(squared));
      if (near && along >= 0 && along <= squared) kept.length = n - 2;
    }
    kept.push(x, y);
  }
  return kept;
}

/** A straight stretch of a path. */
interface Segment {
  /** The direction, of length 1. */
  ux: number;
  uy: number;
  length: number;
  /** The distance from the centre line to the left side, and the same as a vector. */
  side: number;
  leftX: number;
  leftY: number;
}

function segmentOf(dx: number, dy: number, half: number): Segment {
  const length = Math.sqrt(dx * dx + dy * dy);
  // Where a vertex lands on a half, KLayout's order of arithmetic decides.
  const ux = dx * (1 / length);
  const uy = dy * (1 / length);
  const side = onGrid(ux, uy, half);
  return { ux, uy, length, side, leftX: -uy * side, leftY: ux * side };
}

/**
 * Along an axis or a diagonal, the nearest distance that ends on whole coordinates. So a path at
 * 45 degrees keeps that angle, and an odd width grows by one.
 */
function onGrid(ux: number, uy: number, distance: number): number {
  if (ux === 0 || uy === 0) return round(distance);
  return Math.abs(ux) === Math.abs(uy) ? Math.SQRT2 * round(distance * Math.SQRT1_2) : distance;
}

/** `heading` is the direction along x of a path that is a single point. */
function addLeftSide(
  outline: number[],
  spine: number[],
  heading: number,
  begin: number,
  end: number,
  style: PathStyle,
): void {
  const half = style.width / 2;
  let at = 0;
  const ahead = (): Segment =>
    segmentOf(spine[at + 2]! - spine[at]!, spine[at + 3]! - spine[at + 1]!, half);
  const add: Add = (segment, along, share = 1) => {
    outline.push(
      spine[at]! + round(segment.ux * along + segment.leftX * share),
      spine[at + 1]! + round(segment.uy * along + segment.leftY * share),
    );
  };

  const addEnd = (segment: Segment, reach: number, first: boolean): void => {
    if (!style.round) return add(segment, onGrid(segment.ux, segment.uy, reach));
    const circle = { ...segment, leftX: segment.leftX / APOTHEM, leftY: segment.leftY / APOTHEM };
    // A circle of odd width has vertices on halves, which this last bit rounds as KLayout does.
    const lastBit = (first ? 1 : -1) * 2 ** -53;
    for (let i = 0; i < COSINES.length; i++) {
      const [near, far] = [COSINES[i]!, COSINES.at(-1 - i)!];
      add(circle, (reach / APOTHEM) * (first ? near : far), (first ? far : near) + lastBit);
    }
  };

  let segment = spine.length > 2 ? ahead() : segmentOf(heading, 0, half);
  // A circle keeps an odd width.
  if (spine.length === 2 && style.round) segment.leftY = heading * half;
  addEnd(segment, -begin, true);
  for (at = 2; at < spine.length - 2; at += 2) {
    const next = ahead();
    addJoin(add, segment, next);
    segment = next;
  }
  at = spine.length - 2;
  addEnd(segment, end, false);
}

/** Adds the vertex that lies `along` past the point at hand, and `share` of the way to the side. */
type Add = (segment: Segment, along: number, share?: number) => void;

function addJoin(add: Add, a: Segment, b: Segment): void {
  const sine = a.ux * b.uy - a.uy * b.ux;
  if (Math.abs(sine) <= TINY) {
    // The path turns back on itself.
    add(a, a.side);
    add(b, -b.side);
    return;
  }
  // The two sides meet this far past the corner along a, and this far before it along b. On the
  // inside of a bend, both are negative.
  const gapX = b.leftX - a.leftX;
  const gapY = b.leftY - a.leftY;
  const past = (gapX * b.uy - gapY * b.ux) / sine;
  const before = (gapY * a.ux - gapX * a.uy) / sine;
  if (-past > a.length + a.side + TINY || -before > b.length + b.side + TINY) {
    // They would meet beyond a short segment: loop through the corner, inside the path.
    add(a, 0);
    add(a, 0, 0);
    add(b, 0);
  } else if (past < a.side + TINY && before < b.side + TINY) {
    add(a, past);
  } else {
    // Sharper than a right angle: cut the tip.
    add(a, Math.min(past, a.side));
    add(b, -Math.min(before, b.side));
  }
}
