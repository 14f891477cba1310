// Reuses memory, because allocating a typed array's buffer costs more than most work on a tile.

/** Hands out short arrays as views of a larger buffer, which lives as long as any of them does. */
export class Slab {
  private buffer = new ArrayBuffer(0);
  private used: number;

  constructor(private readonly entries: number) {
    this.used = entries + 1;
  }

  /** A new array of zeros. */
  ints(length: number): Int32Array {
    if (4 * length > this.entries) return new Int32Array(length);
    if (this.used + length > this.entries) {
      this.buffer = new ArrayBuffer(4 * this.entries);
      this.used = 0;
    }
    const array = new Int32Array(this.buffer, 4 * this.used, length);
    this.used += length;
    return array;
  }
}

const passing = new Slab(1 << 13);

/** A new array of zeros for short-lived data. */
export function ints(length: number): Int32Array {
  return passing.ints(length);
}

/** A larger working space is not kept. */
const MAX_KEPT = 1 << 22;

/** Working space for one function. */
export class Scratch {
  private data: Int32Array = new Int32Array(1024);

  /** Gives at least `length` entries with arbitrary values, which are valid until the next call. */
  take(length: number): Int32Array {
    if (length <= this.data.length) return this.data;
    if (length > MAX_KEPT) return new Int32Array(length);
    return (this.data = new Int32Array(Math.min(MAX_KEPT, 2 * length)));
  }
}
