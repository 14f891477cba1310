// Records are runs of `stride` integers in one typed array.

import { ints, Scratch } from "./memory.js";

const NONE = new Int32Array(0);

/** A list of integers that grows. */
export class IntList {
  data: Int32Array;
  length = 0;

  constructor(capacity = 0) {
    this.data = capacity === 0 ? NONE : ints(capacity);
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

  push2(a: number, b: number): void {
    const at = this.extend(2);
    this.data[at] = a;
    this.data[at + 1] = b;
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
    const at = this.extend(5);
    const { data } = this;
    data[at] = a;
    data[at + 1] = b;
    data[at + 2] = c;
    data[at + 3] = d;
    data[at + 4] = e;
  }

  append(values: Int32Array): void {
    const at = this.extend(values.length);
    this.data.set(values, at);
  }

  /** The entries, as a view that shares memory with the list. */
  view(): Int32Array {
    return this.length === 0 ? NONE : this.data.subarray(0, this.length);
  }

  /** A copy without the spare capacity, for a result that lives long. */
  copy(): Int32Array {
    return this.data.slice(0, this.length);
  }

  private enlarge(): void {
    const larger = ints(Math.max(64, this.length, this.data.length * 2));
    if (this.data.length > 0) larger.set(this.data);
    this.data = larger;
  }
}

/** Wider digits scatter the writes of a pass over more lines than the cache holds. */
const MAX_DIGIT_BITS = 11;
/** Up to this many records, an insertion sort is quicker than a radix sort. */
const FEW_RECORDS = 20;

const digitStarts = new Int32Array(1 << MAX_DIGIT_BITS);
const sortSpace = new Scratch();

/** Sorts the records before `end` in place, stably, by their first `keys` fields. */
export function sortRecords(
  records: Int32Array,
  stride: number,
  keys: number,
  end = records.length,
): Int32Array {
  if (isSorted(records, end, stride, keys)) return records;
  if (end <= FEW_RECORDS * stride) return insertEach(records, end, stride, keys);
  const widest = Math.min(MAX_DIGIT_BITS, bitsOf(end / stride) + 1);
  let from = records;
  let to = sortSpace.take(end);
  for (let key = keys - 1; key >= 0; key--) {
    // The field's least value, and the bits in which the others differ from it.
    const first = from[key]!;
    let least = first;
    let most = first;
    let differing = 0;
    for (let at = key; at < end; at += stride) {
      const value = from[at]!;
      if (value < least) least = value;
      if (value > most) most = value;
      differing |= value ^ first;
    }
    if (differing === 0) continue;
    const low = bitsOf(differing & -differing) - 1;
    const high = bitsOf(most - least);
    const bits = Math.ceil((high - low) / Math.ceil((high - low) / widest));
    for (let shift = low; shift < high; shift += bits) {
      distribute(from, to, end, stride, key, least, shift, (1 << bits) - 1);
      const filled = to;
      to = from;
      from = filled;
    }
  }
  if (from !== records) records.set(from.subarray(0, end));
  return records;
}

function isSorted(records: Int32Array, end: number, stride: number, keys: number): boolean {
  for (let at = stride; at < end; at += stride) {
    if (isBefore(records, at, at - stride, keys)) return false;
  }
  return true;
}

function isBefore(records: Int32Array, a: number, b: number, keys: number): boolean {
  for (let key = 0; key < keys; key++) {
    if (records[a + key] !== records[b + key]) return records[a + key]! < records[b + key]!;
  }
  return false;
}

function insertEach(records: Int32Array, end: number, stride: number, keys: number): Int32Array {
  for (let next = stride; next < end; next += stride) {
    for (let at = next; at > 0 && isBefore(records, at, at - stride, keys); at -= stride) {
      for (let field = at; field < at + stride; field++) {
        const value = records[field]!;
        records[field] = records[field - stride]!;
        records[field - stride] = value;
      }
    }
  }
  return records;
}

/** One pass of a radix sort. Records have at least two fields. */
function distribute(
  from: Int32Array,
  to: Int32Array,
  end: number,
  stride: number,
  key: number,
  least: number,
  shift: number,
  mask: number,
): void {
  const starts = digitStarts;
  for (let digit = 0; digit <= mask; digit++) starts[digit] = 0;
  for (let at = key; at < end; at += stride) {
    starts[((from[at]! - least) >>> shift) & mask]! += stride;
  }
  for (let digit = 0, sum = 0; digit <= mask; digit++) {
    const size = starts[digit]!;
    starts[digit] = sum;
    sum += size;
  }
  const last = stride - 1;
  for (let at = 0; at < end; at += stride) {
    const digit = ((from[at + key]! - least) >>> shift) & mask;
    const target = starts[digit]!;
    starts[digit] = target + stride;
    to[target] = from[at]!;
    to[target + 1] = from[at + 1]!;
    to[target + last] = from[at + last]!;
    for (let field = 2; field < last; field++) to[target + field] = from[at + field]!;
  }
}

function bitsOf(value: number): number {
  return 32 - Math.clz32(value);
}

/** Counts the sorted values that are at most `limit`. The answer must lie from `low` to `high`. */
export function countUpTo(
  values: ArrayLike<number>,
  limit: number,
  low = 0,
  high = values.length,
): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle]! <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
