// The layers of primitives.ts, and shapes that many cases share.

import { box } from "./shapes.js";

export const [A, B, CUT, M, VIA, TOP] = [1, 2, 3, 4, 5, 6].map((layer) => [layer, 0] as const);

/** A cut from `a` up to `m`, with its lower left corner at x, y. */
export const tap = (x: number, y: number) => box(CUT, x, y, x + 40, y + 40);
export const twoWells = (gap: number) => [box(A, -400, 0, 0, 400), box(A, gap, 0, gap + 400, 400)];
export const strap = [tap(-200, 100), tap(400, 100), box(M, -200, 100, 440, 140)];
/** A gate of 100 x 100 on a line that leads to a cut. */
export const transistor = [box(A, 0, 0, 100, 400), box(B, -100, 100, 200, 200), tap(0, 300)];
export const channel = box(B, -300, 0, 400, 300);

export const square = box(A, 0, 0, 100, 100);
