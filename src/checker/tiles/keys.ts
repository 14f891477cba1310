// Gives each distinct list of integers a number. Tiles describe their content as such a list, and
// use the number to look up work that was already done.

import { IntList } from "../../geometry/records.js";

/**
 * Numbers count up from 0. A hash only finds candidates, and the lists are then compared in full.
 */
export class KeyTable {
  /** The list that `intern` reads and clears. */
  readonly key = new IntList(64);
  private readonly store = new IntList(256);
  /** For each number, its list's start in `store`, its length and its hash. */
  private readonly entries = new IntList(48);
  /** A hash table with open addressing. A slot holds a number plus 1, or 0 if it is free. */
  private slots = new Int32Array(16);

  get size(): number {
    return this.entries.length / 3;
  }

  intern(): number {
    const { data, length } = this.key;
    this.key.length = 0;
    const hash = hashOf(data, length);
    const { slots } = this;
    const entries = this.entries.data;
    let slot = hash & (slots.length - 1);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const at = 3 * (slots[slot]! - 1);
      if (entries[at + 2] !== hash || entries[at + 1] !== length) continue;
      if (startsAlike(data, this.store.data, entries[at]!, length)) return at / 3;
    }
    const start = this.store.extend(length);
    const stored = this.store.data;
    for (let at = 0; at < length; at++) stored[start + at] = data[at]!;
    this.entries.push3(start, length, hash);
    slots[slot] = this.size;
    if (2 * this.size > slots.length) this.enlarge();
    return this.size - 1;
  }

  of(a: number, b: number, c = 0): number {
    this.key.push3(a, b, c);
    return this.intern();
  }

  listOf(id: number): Int32Array {
    const start = this.entries.data[3 * id]!;
    return this.store.data.subarray(start, start + this.entries.data[3 * id + 1]!);
  }

  private enlarge(): void {
    const slots = (this.slots = new Int32Array(4 * this.slots.length));
    for (let id = 0; id < this.size; id++) {
      let slot = this.entries.data[3 * id + 2]! & (slots.length - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = id + 1;
    }
  }
}

/** Hashes every `step`-th entry. The result has 30 bits, so that V8 keeps it as a small integer. */
export function hashOf(list: Int32Array, length: number, step = 1): number {
  let hash = length;
  for (let at = 0; at < length; at += step) {
    hash = Math.imul(hash ^ list[at]!, 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash & 0x3fffffff;
}

/** Whether `b`, from `start`, has the first `length` entries of `a`. */
export function startsAlike(a: Int32Array, b: Int32Array, start: number, length: number): boolean {
  for (let at = 0; at < length; at++) if (a[at] !== b[start + at]) return false;
  return true;
}
