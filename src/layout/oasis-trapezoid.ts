/**
 * The corners of a trapezoid in a box at the origin. Its parallel sides run along x, or along y if
 * it is `vertical`; `a` and `b` are the slants of its first and its second other side.
 */
export function trapezoid(w: number, h: number, vertical: boolean, a: number, b: number): number[] {
  const [aOut, aIn] = [Math.max(a, 0), Math.max(-a, 0)];
  const [bOut, bIn] = [Math.max(b, 0), Math.max(-b, 0)];
  return vertical
    ? [0, aOut, 0, h - bIn, w, h - bOut, w, aIn]
    : [aOut, h, w - bIn, h, w - bOut, 0, aIn, 0];
}

/** One of the 26 kinds of CTRAPEZOID: a trapezoid whose slants are 0 or 45 degrees. */
export interface CompactTrapezoid {
  vertical: boolean;
  /** The slants, as -1, 0 or 1 times the distance between the parallel sides. */
  a: number;
  b: number;
  /** Set where one side of the box follows from the other: the ratio of the two. */
  heightPerWidth?: number;
  widthPerHeight?: number;
}

const SLANTS = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  [1, -1],
  [-1, 1],
  [1, 1],
  [-1, -1],
] as const;
const LYING = SLANTS.map(([a, b]) => ({ vertical: false, a, b }));
const STANDING = SLANTS.map(([a, b]) => ({ vertical: true, a: -a, b: -b }));
const RECTANGLE = { vertical: false, a: 0, b: 0 };

export const COMPACT_TRAPEZOIDS: readonly CompactTrapezoid[] = [
  ...LYING,
  ...STANDING,
  // Triangles are trapezoids with one of the parallel sides shrunk to a point.
  ...LYING.slice(0, 4).map((kind) => ({ ...kind, heightPerWidth: 1 })),
  ...LYING.slice(4, 6).map((kind) => ({ ...kind, widthPerHeight: 2 })),
  ...STANDING.slice(4, 6).map((kind) => ({ ...kind, heightPerWidth: 2 })),
  RECTANGLE,
  { ...RECTANGLE, heightPerWidth: 1 },
];
