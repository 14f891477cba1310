import type { Box } from "./boxes.js";
import type { Edges } from "./edges.js";
import { crossSign, dotSign, isShorter, movedCrossSign } from "./exact.js";

/** One edge as an object, for the few edges that a search singles out. It faces to its right. */
export class Segment {
  readonly dx: number;
  readonly dy: number;

  constructor(
    readonly x1: number,
    readonly y1: number,
    readonly x2: number,
    readonly y2: number,
  ) {
    this.dx = x2 - x1;
    this.dy = y2 - y1;
  }

  static of({ coordinates: c }: Edges, edge: number, reversed = false): Segment {
    const from = 4 * edge + (reversed ? 2 : 0);
    return new Segment(c[from]!, c[from + 1]!, c[from ^ 2]!, c[(from ^ 2) + 1]!);
  }

  get isSlanted(): boolean {
    return this.dx !== 0 && this.dy !== 0;
  }

  get box(): Box {
    const { x1, y1, x2, y2 } = this;
    return [Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)];
  }

  /** 1 for a point in front of the line, 0 on it, -1 behind it. */
  side(x: number, y: number): number {
    return crossSign(x - this.x1, y - this.y1, this.dx, this.dy);
  }

  /** Whether part of the other segment is strictly in front. */
  sees(other: Segment): boolean {
    return this.side(other.x1, other.y1) > 0 || this.side(other.x2, other.y2) > 0;
  }

  isInLineWith(other: Segment): boolean {
    return this.side(other.x1, other.y1) === 0 && this.side(other.x2, other.y2) === 0;
  }

  /** Whether the segments cross at a point that is an end of neither. */
  crosses(other: Segment): boolean {
    return (
      this.side(other.x1, other.y1) * this.side(other.x2, other.y2) < 0 &&
      other.side(this.x1, this.y1) * other.side(this.x2, this.y2) < 0
    );
  }

  contains(x: number, y: number): boolean {
    return (
      this.side(x, y) === 0 && dotSign(x - this.x1, y - this.y1, x - this.x2, y - this.y2) <= 0
    );
  }

  meets(other: Segment): boolean {
    return (
      this.crosses(other) ||
      this.contains(other.x1, other.y1) ||
      this.contains(other.x2, other.y2) ||
      other.contains(this.x1, this.y1) ||
      other.contains(this.x2, this.y2)
    );
  }

  isCloserThan(distance: number, x: number, y: number): boolean {
    const { x1, y1, x2, y2, dx, dy } = this;
    if (dotSign(dx, dy, x - x1, y - y1) <= 0) return isShorter(x - x1, y - y1, distance);
    if (dotSign(dx, dy, x - x2, y - y2) >= 0) return isShorter(x - x2, y - y2, distance);
    // The line lies between the point moved to the right and the point moved to the left.
    return (
      movedCrossSign(dx, dy, x - x1, y - y1, dy, -dx, distance) < 0 &&
      movedCrossSign(dx, dy, x - x1, y - y1, -dy, dx, distance) > 0
    );
  }

  /** Whether a point is no farther than `distance`. */
  isWithin(distance: number, x: number, y: number): boolean {
    const { x1, y1, x2, y2, dx, dy } = this;
    if (dotSign(dx, dy, x - x1, y - y1) <= 0)
      return new Segment(x1, y1, x, y).lengthSign(distance) <= 0;
    if (dotSign(dx, dy, x - x2, y - y2) >= 0)
      return new Segment(x2, y2, x, y).lengthSign(distance) <= 0;
    return this.offsetSign(distance, x, y) <= 0;
  }

  /** The sign of a point's distance from the line, less `distance`. */
  offsetSign(distance: number, x: number, y: number): number {
    const { x1, y1, dx, dy } = this;
    const toward = this.side(x, y) < 0 ? -1 : 1;
    return -toward * movedCrossSign(dx, dy, x - x1, y - y1, -toward * dy, toward * dx, distance);
  }

  /** The sign of its own length less `length`. */
  lengthSign(length: number): number {
    const { dx, dy } = this;
    if (!this.isSlanted) return Math.sign(Math.abs(dx + dy) - length);
    return Math.sign(Number(BigInt(dx) ** 2n + BigInt(dy) ** 2n - BigInt(length) ** 2n));
  }

  /** The range that lies straight across from a parallel segment. */
  beside(other: Segment): Range {
    const { x1, y1, dx, dy } = this;
    const share = (x: number, y: number): number => {
      const along = this.isSlanted
        ? ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy)
        : dx === 0
          ? (y - y1) / dy
          : (x - x1) / dx;
      return Math.min(1, Math.max(0, along));
    };
    const [p, q] = [share(other.x1, other.y1), share(other.x2, other.y2)];
    return p < q ? [p, q] : [q, p];
  }

  /** The result is approximate, so it serves reports and never decides a verdict. */
  distanceTo(x: number, y: number): number {
    const { x1, y1, dx, dy } = this;
    const along = ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy);
    if (along <= 0) return Math.hypot(x - x1, y - y1);
    if (along >= 1) return Math.hypot(x - this.x2, y - this.y2);
    return Math.abs((x - x1) * dy - (y - y1) * dx) / Math.hypot(dx, dy);
  }

  /** The part between two fractions of the length, with its ends rounded. */
  part([from, to]: Range): Segment {
    const at = (start: number, step: number): number =>
      start + Math.sign(step) * Math.round(Math.abs(step));
    const { x1, y1, dx, dy } = this;
    return new Segment(at(x1, from * dx), at(y1, from * dy), at(x1, to * dx), at(y1, to * dy));
  }

  /** The shortest part that contains the range, has some length, and ends at whole coordinates. */
  partAround([from, to]: Range): Segment {
    let steps = Math.abs(this.dx);
    for (let rest = Math.abs(this.dy); rest > 0;) [steps, rest] = [rest, steps % rest];
    // An end that should be whole may be off in its last bits.
    const [low, high] = [from, to].map((share) => Math.round(share * steps * 1024) / 1024);
    const first = Math.min(Math.floor(low!), steps - 1);
    return this.part([first / steps, Math.max(Math.ceil(high!), first + 1) / steps]);
  }
}

/** Fractions of a segment's length. It is empty if the first is the larger. */
export type Range = readonly [number, number];

/** The part of a range where a value that goes linearly from `start` to `end` is within bounds. */
export function clip(range: Range, start: number, end: number, low: number, high: number): Range {
  if (start === end) return low <= start && start <= high ? range : [Infinity, -Infinity];
  const first = (low - start) / (end - start);
  const second = (high - start) / (end - start);
  return [Math.max(range[0], Math.min(first, second)), Math.min(range[1], Math.max(first, second))];
}
