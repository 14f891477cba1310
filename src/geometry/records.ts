// Records are runs of `stride` integers in one typed array.

/** A list of integers that grows. */
export class IntList {
  data: Int32Array;
  length = 0;

  constructor(capacity = 16) {
    this.data = new Int32Array(capacity);
  }

  /** Appends `count` entries and returns the index of the first. It may replace `data`. */
  extend(count: number): number {
    const start = this.length;
    this.length += count;
    if (this.length > this.data.length) this.enlarge();
    return start;
  }

  push(value: number): void {
    const at = this.extend(1);
    this.data[at] = value;
  }

  push3(a: number, b: number, c: number): void {
    const at = this.extend(3);
    const { data } = this;
    data[at] = a;
    data[at + 1] = b;
    data[at + 2] = c;
  }

  push4(a: number, b: number, c: number, d: number): void {
    const at = this.extend(4);
    const { data } = this;
    data[at] = a;
    data[at + 1] = b;
    data[at + 2] = c;
    data[at + 3] = d;
  }

  push5(a: number, b: number, c: number, d: number, e: number): void {
    this.push4(a, b, c, d);
    this.push(e);
  }

  append(values: Int32Array): void {
    const at = this.extend(values.length);
    this.data.set(values, at);
  }

  /** Shares memory with the list. */
  view(): Int32Array {
    return this.data.subarray(0, this.length);
  }

  /** Without the spare room, for a result that lives long. */
  copy(): Int32Array {
    return this.data.slice(0, this.length);
  }

  private enlarge(): void {
    const larger = new Int32Array(Math.max(this.length, this.data.length * 2));
    larger.set(this.data);
    this.data = larger;
  }
}

/** A larger working space is not kept. */
const MAX_KEPT = 1 << 22;

/** Working space for one function, since allocating would cost more than its work on a small input. */
export class Scratch {
  private data = new Int32Array(1024);

  /** At least so many entries, of any value. They last until the next call. */
  take(length: number): Int32Array {
    if (length <= this.data.length) return this.data;
    if (length > MAX_KEPT) return new Int32Array(length);
    return (this.data = new Int32Array(Math.min(MAX_KEPT, 2 * length)));
  }
}

/** Wider digits scatter the writes of a pass over more lines than the cache holds. */
const MAX_DIGIT_BITS = 11;

/** A stable radix sort by the first `keys` fields. It may overwrite `records`. */
export function sortRecords(records: Int32Array, stride: number, keys: number): Int32Array {
  if (isSorted(records, stride, keys)) return records;
  const widest = Math.min(MAX_DIGIT_BITS, Math.max(4, bitsOf(records.length / stride)));
  const starts = new Int32Array(1 << widest);
  let from = records;
  let to: Int32Array = new Int32Array(records.length);
  for (let key = keys - 1; key >= 0; key--) {
    const { least, low, high } = spreadOf(from, stride, key);
    const bits = Math.ceil((high - low) / Math.ceil((high - low) / widest));
    for (let shift = low; shift < high; shift += bits) {
      distribute(from, to, stride, key, least, shift, starts.subarray(0, 1 << bits).fill(0));
      [from, to] = [to, from];
    }
  }
  return from;
}

function isSorted(records: Int32Array, stride: number, keys: number): boolean {
  for (let at = stride; at < records.length; at += stride) {
    for (let key = 0; key < keys; key++) {
      const step = records[at + key]! - records[at - stride + key]!;
      if (step < 0) return false;
      if (step > 0) break;
    }
  }
  return true;
}

/** A field's least value, and the bits in which the others differ from it. */
function spreadOf(
  records: Int32Array,
  stride: number,
  key: number,
): { least: number; low: number; high: number } {
  const first = records[key]!;
  let least = first;
  let most = first;
  let differing = 0;
  for (let at = key; at < records.length; at += stride) {
    const value = records[at]!;
    if (value < least) least = value;
    if (value > most) most = value;
    differing |= value ^ first;
  }
  return {
    least,
    low: Math.max(0, bitsOf(differing & -differing) - 1),
    high: bitsOf(most - least),
  };
}

function distribute(
  from: Int32Array,
  to: Int32Array,
  stride: number,
  key: number,
  least: number,
  shift: number,
  starts: Int32Array,
): void {
  const mask = starts.length - 1;
  for (let at = key; at < from.length; at += stride) {
    starts[((from[at]! - least) >>> shift) & mask]! += stride;
  }
  for (let digit = 0, sum = 0; digit <= mask; digit++) {
    const size = starts[digit]!;
    starts[digit] = sum;
    sum += size;
  }
  for (let at = 0; at < from.length; at += stride) {
    const digit = ((from[at + key]! - least) >>> shift) & mask;
    const target = starts[digit]!;
    starts[digit] = target + stride;
    for (let field = 0; field < stride; field++) to[target + field] = from[at + field]!;
  }
}

function bitsOf(value: number): number {
  return 32 - Math.clz32(value);
}
