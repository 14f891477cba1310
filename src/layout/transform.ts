import type { Placement } from "./model.js";

/** A placement, or a chain of them, ready to apply. The move is not rounded. */
export interface Transform {
  cos: number;
  sin: number;
  magnification: number;
  /** -1 if mirrored, else 1. */
  flip: number;
  x: number;
  y: number;
}

const QUARTER_TURNS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
] as const;

export function identity(): Transform {
  return { cos: 1, sin: 0, magnification: 1, flip: 1, x: 0, y: 0 };
}

export function transformOf({ x, y, mirror, angle, magnification }: Placement): Transform {
  // Whole quarter turns stay exact. The rest is worked out in KLayout's order, since at 30 or 60
  // degrees many a vertex lands on a half, and the last bit decides its rounding.
  const quarters = Math.floor(angle / 90);
  const [c, s] = QUARTER_TURNS[quarters]!;
  const radians = angle * (Math.PI / 180);
  const cos = angle % 90 === 0 ? 1 : c * Math.cos(radians) + s * Math.sin(radians);
  const sin = Math.sqrt(1 - cos * cos);
  const flip = mirror ? -1 : 1;
  return { cos: c * cos - s * sin, sin: s * cos + c * sin, magnification, flip, x, y };
}

export function transformX(t: Transform, x: number, y: number): number {
  return t.cos * x * t.magnification - t.sin * y * t.magnification * t.flip + t.x;
}

export function transformY(t: Transform, x: number, y: number): number {
  return t.sin * x * t.magnification + t.cos * y * t.magnification * t.flip + t.y;
}

/** Sets `result`, which must be a third object, to `inner` followed by `outer`. */
export function compose(outer: Transform, inner: Transform, result: Transform): Transform {
  result.x = transformX(outer, inner.x, inner.y);
  result.y = transformY(outer, inner.x, inner.y);
  result.cos = outer.cos * inner.cos - outer.flip * outer.sin * inner.sin;
  result.sin = outer.flip * outer.cos * inner.sin + outer.sin * inner.cos;
  result.magnification = outer.magnification * inner.magnification;
  result.flip = outer.flip * inner.flip;
  return result;
}
