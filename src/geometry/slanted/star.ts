import { crossSign } from "../exact.js";

/**
 * What a sweep sees around one point: rays, counterclockwise from the one that points down, and
 * after each ray a sector. A ray need not be an edge: the sectors on its two sides may be alike.
 *
 * A visitor may leave a tag on each ray that points right or up, and on the sector after each ray
 * that points right. It finds the tag again at the next point that the ray or sector reaches.
 */
export class Star {
  x = 0;
  y = 0;
  count = 4;
  /** The ray that points up. */
  up = 2;
  readonly dx: Int32Array;
  readonly dy: Int32Array;
  /** The winding numbers of both operands in each sector. */
  readonly a: Int32Array;
  readonly b: Int32Array;
  readonly rayTags: Int32Array;
  readonly sectorTags: Int32Array;

  /** It starts with the four Manhattan rays. */
  constructor(readonly capacity: number) {
    this.dx = new Int32Array(capacity);
    this.dy = new Int32Array(capacity);
    this.a = new Int32Array(capacity);
    this.b = new Int32Array(capacity);
    this.rayTags = new Int32Array(capacity);
    this.sectorTags = new Int32Array(capacity);
    this.dx.set([0, 1, 0, -1]);
    this.dy.set([-1, 0, 1, 0]);
  }

  /** Whether the sweep has been at the ray's other end. */
  isBehind(ray: number): boolean {
    return ray === 0 || ray > this.up;
  }

  areInLine(first: number, second: number): boolean {
    const { dx, dy } = this;
    return crossSign(dx[first]!, dy[first]!, dx[second]!, dy[second]!) === 0;
  }
}

export interface Visitor {
  visit(star: Star): void;
}
