import { ints } from "./memory.js";

/** Disjoint sets of the integers from 0. The least member stands for its set. */
export class UnionFind {
  private parents: Int32Array;

  constructor(public size = 0) {
    this.parents = ints(Math.max(16, size));
    for (let member = 0; member < size; member++) this.parents[member] = member;
  }

  clear(): this {
    this.size = 0;
    return this;
  }

  add(): number {
    const member = this.size++;
    if (member === this.parents.length) {
      const larger = ints(2 * member);
      larger.set(this.parents);
      this.parents = larger;
    }
    return (this.parents[member] = member);
  }

  find(member: number): number {
    const { parents } = this;
    while (parents[member] !== member) member = parents[member] = parents[parents[member]!]!;
    return member;
  }

  join(a: number, b: number): number {
    const first = this.find(a);
    const second = this.find(b);
    const root = Math.min(first, second);
    this.parents[Math.max(first, second)] = root;
    return root;
  }

  /**
   * Numbers the sets in the order of their least members. Afterwards only `clear` may be called.
   */
  number(): { numbers: Int32Array; count: number } {
    const { parents: numbers, size } = this;
    let count = 0;
    // A parent comes before its member, and so has its number already.
    for (let member = 0; member < size; member++) {
      const parent = numbers[member]!;
      numbers[member] = parent === member ? count++ : numbers[parent]!;
    }
    return { numbers, count };
  }
}
