// Exact predicates on integers below 2^53. Floats answer where they provably can, BigInt otherwise.

/** Two integers below this add up exactly. */
export const SAFE = 2 ** 52;

/** The sign of a·b − c·d. */
function productSign(a: number, b: number, c: number, d: number): number {
  const left = a * b;
  const right = c * d;
  // Rounding never swaps two values, so only a tie between large products is in doubt.
  if (left !== right) return left > right ? 1 : -1;
  if (Math.abs(left) < SAFE) return 0;
  return signOf(BigInt(a) * BigInt(b) - BigInt(c) * BigInt(d));
}

/** Positive if vector b turns left from vector a. */
export function crossSign(ax: number, ay: number, bx: number, by: number): number {
  return productSign(ax, by, ay, bx);
}

export function dotSign(ax: number, ay: number, bx: number, by: number): number {
  return productSign(ax, bx, -ay, by);
}

export function isShorter(dx: number, dy: number, length: number): boolean {
  return productSign(dx, dx, length - dy, length + dy) < 0;
}

/** The sign of the cross product of a and p, after p has moved by `distance` in the direction n. */
export function movedCrossSign(
  ax: number,
  ay: number,
  px: number,
  py: number,
  nx: number,
  ny: number,
  distance: number,
): number {
  if (nx === 0 || ny === 0) {
    return crossSign(ax, ay, px + Math.sign(nx) * distance, py + Math.sign(ny) * distance);
  }
  const length = Math.sqrt(nx * nx + ny * ny);
  const estimate = (ax * py - ay * px) * length + (ax * ny - ay * nx) * distance;
  const magnitude =
    (Math.abs(ax * py) + Math.abs(ay * px)) * length +
    (Math.abs(ax * ny) + Math.abs(ay * nx)) * Math.abs(distance);
  // A dozen roundings cannot add up to this much.
  if (Math.abs(estimate) > magnitude * 2 ** -48) return Math.sign(estimate);

  const start = BigInt(ax) * BigInt(py) - BigInt(ay) * BigInt(px);
  const move = (BigInt(ax) * BigInt(ny) - BigInt(ay) * BigInt(nx)) * BigInt(distance);
  const squaredLength = BigInt(nx) ** 2n + BigInt(ny) ** 2n;
  return signOf(start * absolute(start) * squaredLength + move * absolute(move));
}

/** Halves go away from zero, as in KLayout, so that mirroring commutes with rounding. */
export function round(value: number): number {
  return Math.trunc(value > 0 ? value + 0.5 : value - 0.5) + 0;
}

/** The integer nearest to a·b / divisor. A tie goes down, wherever the origin is. */
export function roundedRatio(a: number, b: number, divisor: number): number {
  if (Math.abs(a * b) < SAFE / 4) return Math.ceil((a * b) / divisor - 0.5) + 0;
  return roundedQuotient(BigInt(a) * BigInt(b), BigInt(divisor));
}

export function roundedQuotient(dividend: bigint, divisor: bigint): number {
  if (divisor < 0n) return roundedQuotient(-dividend, -divisor);
  const shifted = 2n * dividend - divisor;
  const truncated = shifted / (2n * divisor);
  return Number(truncated * 2n * divisor < shifted ? truncated + 1n : truncated);
}

/** Sums of products that stay exact: what a float cannot hold spills into a BigInt. */
export class ExactSums {
  private readonly small: Float64Array;
  private readonly spilled = new Map<number, bigint>();

  constructor(count: number) {
    this.small = new Float64Array(count);
  }

  add(index: number, a: number, b: number): void {
    const sum = this.small[index]! + a * b;
    if (Math.abs(sum) < SAFE) this.small[index] = sum;
    else this.spilled.set(index, (this.spilled.get(index) ?? 0n) + BigInt(a) * BigInt(b));
  }

  addWhole(index: number, value: number | bigint): void {
    if (typeof value === "number") this.add(index, value, 1);
    else this.spilled.set(index, (this.spilled.get(index) ?? 0n) + value);
  }

  /** Gives a number where that is exact, and otherwise a BigInt. Both compare exactly with `<`. */
  get(index: number): number | bigint {
    const spilled = this.spilled.size > 0 ? this.spilled.get(index) : undefined;
    return spilled === undefined ? this.small[index]! : spilled + BigInt(this.small[index]!);
  }
}

function signOf(value: bigint): number {
  return value > 0n ? 1 : value < 0n ? -1 : 0;
}

function absolute(value: bigint): bigint {
  return value < 0n ? -value : value;
}
