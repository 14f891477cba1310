// The plane sweep for geometry at any angle. It goes through the columns from left to right, and up
// each column. At every vertex and crossing it shows a visitor the winding numbers of two operands.

import { CORNER_STRIDE, type Events, eventsOf, type Operand, RAY_STRIDE } from "../events.js";
import { crossSign } from "../exact.js";
import { A, B, DX, DY, SweepLine, RAY_TAG, SECTOR_TAG, X, Y } from "./sweep-line.js";
import { Star, type Visitor } from "./star.js";

export function sweep(a: Operand, b: Operand, visitor: Visitor): void {
  new Sweep(eventsOf(a, b), visitor).run();
}

/** Past every coordinate. */
const END = 2 ** 31 - 1;

class Sweep {
  private readonly sweepLine = new SweepLine();
  private readonly manhattan = new Star(4);
  private slanted = new Star(8);
  // What lies just left of the column, above the last point. Vertical edges are not stored: there
  // is one wherever this differs from what lies just right of the column.
  private leftA = 0;
  private leftB = 0;
  private leftTag = 0;
  private verticalTag = 0;

  constructor(
    private readonly events: Events,
    private readonly visitor: Visitor,
  ) {}

  run(): void {
    const { sweepLine } = this;
    const { aCorners: a, bCorners: b, rays } = this.events;
    for (let i = 0, j = 0, k = 0; ;) {
      let x = i < a.length ? a[i]! : END;
      let y = i < a.length ? a[i + 1]! : END;
      if (j < b.length && (b[j]! < x || (b[j] === x && b[j + 1]! < y))) {
        x = b[j]!;
        y = b[j + 1]!;
      }
      if (k < rays.length && (rays[k]! < x || (rays[k] === x && rays[k + 1]! < y))) {
        x = rays[k]!;
        y = rays[k + 1]!;
      }
      if (x === END) return;

      const f = sweepLine.fields.data;
      if (f[sweepLine.below + A] !== this.leftA || f[sweepLine.below + B] !== this.leftB) {
        // A vertical edge goes on. Noding has seen to it that only horizontal lines cross it.
        const next = sweepLine.above(0);
        if (f[next + DY] === 0 && f[next + Y]! < y) y = f[next + Y]!;
      } else {
        sweepLine.seek(x, y);
        const { below } = sweepLine;
        this.leftA = f[below + A]!;
        this.leftB = f[below + B]!;
        this.leftTag = f[below + SECTOR_TAG]!;
      }

      let aStep = 0;
      let bStep = 0;
      const firstRay = k;
      for (; i < a.length && a[i] === x && a[i + 1] === y; i += CORNER_STRIDE) aStep += a[i + 2]!;
      for (; j < b.length && b[j] === x && b[j + 1] === y; j += CORNER_STRIDE) bStep += b[j + 2]!;
      while (k < rays.length && rays[k] === x && rays[k + 1] === y) k += RAY_STRIDE;

      let arriving = 0;
      while (sweepLine.side(sweepLine.above(arriving), x, y) === 0) arriving++;
      const isManhattan = arriving === 0 || (arriving === 1 && f[sweepLine.above(0) + DY] === 0);
      if (isManhattan && k === firstRay) this.passManhattan(x, y, arriving, aStep, bStep);
      else this.passSlanted(x, y, arriving, aStep, bStep, firstRay, k);
    }
  }

  /** Handles the common case, a point that only Manhattan edges reach. */
  private passManhattan(
    x: number,
    y: number,
    arriving: number,
    aStep: number,
    bStep: number,
  ): void {
    const { sweepLine, manhattan: star } = this;
    const { a, b, rayTags, sectorTags } = star;
    const f = sweepLine.fields.data;
    const { below } = sweepLine;
    a[0] = f[below + A]!;
    b[0] = f[below + B]!;
    sectorTags[0] = f[below + SECTOR_TAG]!;
    rayTags[0] = this.verticalTag;
    a[3] = this.leftA;
    b[3] = this.leftB;
    sectorTags[3] = this.leftTag;
    if (arriving > 0) rayTags[3] = this.take();
    a[2] = this.leftA;
    b[2] = this.leftB;
    sectorTags[2] = this.leftTag;
    a[1] = a[0] + a[2] - a[3] + aStep;
    b[1] = b[0] + b[2] - b[3] + bStep;
    star.x = x;
    star.y = y;
    this.visitor.visit(star);
    this.verticalTag = rayTags[2]!;
    if (a[1] !== a[0] || b[1] !== b[0]) this.start(star, 1);
  }

  private passSlanted(
    x: number,
    y: number,
    arriving: number,
    aStep: number,
    bStep: number,
    firstRay: number,
    endRay: number,
  ): void {
    const needed = 2 * arriving + (endRay - firstRay) / RAY_STRIDE + 3;
    if (needed > this.slanted.capacity) this.slanted = new Star(2 * needed);
    const { sweepLine, slanted: star } = this;
    const { a, b, dx, dy, rayTags, sectorTags } = star;
    const { rays } = this.events;
    const f = sweepLine.fields.data;

    // The rays to the right, each with the steps of the winding numbers across it.
    star.up = 1;
    for (let k = 0, lastA = this.leftA, lastB = this.leftB; k < arriving; k++) {
      const line = sweepLine.above(k);
      addRay(star, f[line + DX]!, f[line + DY]!, f[line + A]! - lastA, f[line + B]! - lastB);
      lastA = f[line + A]!;
      lastB = f[line + B]!;
    }
    if (aStep !== 0 || bStep !== 0) addRay(star, 1, 0, aStep, bStep);
    for (let at = firstRay; at < endRay; at += RAY_STRIDE) {
      addRay(star, rays[at + 4]!, rays[at + 5]!, rays[at + 2]!, rays[at + 3]!);
    }
    const { up } = star;
    const { below } = sweepLine;
    a[0] = f[below + A]!;
    b[0] = f[below + B]!;
    sectorTags[0] = f[below + SECTOR_TAG]!;
    rayTags[0] = this.verticalTag;
    for (let ray = 1; ray < up; ray++) {
      a[ray]! += a[ray - 1]!;
      b[ray]! += b[ray - 1]!;
    }

    star.count = up + 1 + arriving;
    for (let ray = star.count - 1; ray >= up; ray--) {
      a[ray] = this.leftA;
      b[ray] = this.leftB;
      sectorTags[ray] = this.leftTag;
      dx[ray] = ray === up ? 0 : -f[sweepLine.above(0) + DX]!;
      dy[ray] = ray === up ? 1 : -f[sweepLine.above(0) + DY]!;
      if (ray > up) rayTags[ray] = this.take();
    }
    star.x = x;
    star.y = y;
    this.visitor.visit(star);
    this.verticalTag = rayTags[up]!;
    for (let ray = 1; ray < up; ray++) {
      if (a[ray] !== a[ray - 1] || b[ray] !== b[ray - 1]) this.start(star, ray);
    }
  }

  /** Ends the line above the cursor, steps over it on the left side, and returns its tag. */
  private take(): number {
    const f = this.sweepLine.fields.data;
    const line = this.sweepLine.above(0);
    this.leftA = f[line + A]!;
    this.leftB = f[line + B]!;
    this.leftTag = f[line + SECTOR_TAG]!;
    this.sweepLine.remove();
    return f[line + RAY_TAG]!;
  }

  private start(star: Star, ray: number): void {
    const line = this.sweepLine.insert();
    const f = this.sweepLine.fields.data;
    f[line + X] = star.x;
    f[line + Y] = star.y;
    f[line + DX] = star.dx[ray]!;
    f[line + DY] = star.dy[ray]!;
    f[line + A] = star.a[ray]!;
    f[line + B] = star.b[ray]!;
    f[line + RAY_TAG] = star.rayTags[ray]!;
    f[line + SECTOR_TAG] = star.sectorTags[ray]!;
  }
}

/** Sorts a ray in among those to the right, or adds its steps to one with the same direction. */
function addRay(star: Star, x: number, y: number, aStep: number, bStep: number): void {
  const { dx, dy, a, b } = star;
  let place = 1;
  for (; place < star.up; place++) {
    const turn = crossSign(dx[place]!, dy[place]!, x, y);
    if (turn < 0) break;
    if (turn > 0) continue;
    a[place]! += aStep;
    b[place]! += bStep;
    return;
  }
  for (let ray = star.up++; ray > place; ray--) {
    dx[ray] = dx[ray - 1]!;
    dy[ray] = dy[ray - 1]!;
    a[ray] = a[ray - 1]!;
    b[ray] = b[ray - 1]!;
  }
  dx[place] = x;
  dy[place] = y;
  a[place] = aStep;
  b[place] = bStep;
}
