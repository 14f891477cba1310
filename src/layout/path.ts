// Paths as polygons. No format defines joins or round ends to the vertex, so these are KLayout's.
import { round } from "./transform.js";

export interface PathStyle {
  width: number;
  /** How far the path runs on past its first and its last point. */
  begin: number;
  end: number;
  /** Ends are half ellipses instead of square. */
  round: boolean;
}

/** Vertices on a quarter of a round end, so 32 on a circle. */
const ARC_VERTICES = 8;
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

/** Without repeated points, and points on the straight way between their neighbours. */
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
      const bx = x - kept[n - 2]!;
      const by = y - kept[n - 1]!;
      if (ax * by === ay * bx && ax * bx + ay * by > 0) kept.length = n - 2;
    }
    kept.push(x, y);
  }
  return kept;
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
  let x = spine[0]!;
  let y = spine[1]!;
  // The direction and the length of the segment at hand.
  let ux = heading;
  let uy = 0;
  let length = 0;
  /** The offset is rounded, not the sum, so an odd width grows by a half on either side. */
  const add = (along: number, left: number): void => {
    outline.push(x + round(ux * along - uy * left), y + round(uy * along + ux * left));
  };
  const addEnd = (reach: number, first: boolean): void => {
    if (!style.round) return add(reach, half);
    // The edges, not the vertices, touch the ellipse, so the path keeps its width and length.
    const step = Math.PI / (2 * ARC_VERTICES);
    const swell = 1 / Math.cos(step / 2);
    for (let i = 0; i < ARC_VERTICES; i++) {
      const angle = step * (first ? i + 0.5 : ARC_VERTICES - i - 0.5);
      add(reach * swell * Math.cos(angle), half * swell * Math.sin(angle));
    }
  };

  for (let i = 2; i < spine.length; i += 2) {
    const dx = spine[i]! - x;
    const dy = spine[i + 1]! - y;
    const nextLength = Math.sqrt(dx * dx + dy * dy);
    const vx = dx / nextLength;
    const vy = dy / nextLength;
    // How far before the corner the side along the next segment starts, if it needs a vertex.
    let lead: number | undefined;
    if (i > 2) {
      const sine = ux * vy - uy * vx;
      const cosine = ux * vx + uy * vy;
      // The two shifted sides meet this far past the corner; before it on the inside of a bend.
      const mitre =
        Math.abs(sine) > TINY ? (half * (cosine - 1)) / sine : cosine < 0 ? Infinity : 0;
      if (mitre > half + TINY) {
        // Sharper than a right angle: cut the tip.
        add(half, half);
        lead = half;
      } else if (-mitre > Math.min(length, nextLength) + half + TINY) {
        // They would meet beyond a short segment: loop through the corner, inside the path.
        add(0, half);
        add(0, 0);
        lead = 0;
      } else {
        add(mitre, half);
      }
    }
    ux = vx;
    uy = vy;
    length = nextLength;
    if (i === 2) addEnd(-begin, true);
    if (lead !== undefined) add(-lead, half);
    x = spine[i]!;
    y = spine[i + 1]!;
  }
  if (spine.length === 2) addEnd(-begin, true);
  addEnd(end, false);
}
