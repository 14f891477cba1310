// Making a typed array with a buffer of its own costs more than most work on a tile.

/** Hands out short arrays as parts of larger buffers. One that is kept keeps its whole buffer. */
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

/** A new array of zeros, for what mostly does not live long. */
export function ints(length: number): Int32Array {
  return passing.ints(length);
}

/** A larger working space is not kept. */
const MAX_KEPT = 1 << 22;

/** Working space for one function. */
export class Scratch {
  private data: Int32Array = new Int32Array(1024);

  /** At least so many entries, of any value. They last until the next call. */
  take(length: number): Int32Array {
    if (length <= this.data.length) return this.data;
    if (length > MAX_KEPT) return new Int32Array(length);
    return (this.data = new Int32Array(Math.min(MAX_KEPT, 2 * length)));
  }
}
