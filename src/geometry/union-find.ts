import { IntList } from "./records.js";

/** Disjoint sets of the integers from 0. The least member stands for its set. */
export class UnionFind {
  private readonly parents = new IntList();

  constructor(size = 0) {
    for (let member = 0; member < size; member++) this.add();
  }

  get size(): number {
    return this.parents.length;
  }

  add(): number {
    const member = this.parents.length;
    this.parents.push(member);
    return member;
  }

  find(member: number): number {
    const parents = this.parents.data;
    while (parents[member] !== member) member = parents[member] = parents[parents[member]!]!;
    return member;
  }

  join(a: number, b: number): number {
    const first = this.find(a);
    const second = this.find(b);
    const root = Math.min(first, second);
    this.parents.data[Math.max(first, second)] = root;
    return root;
  }
}
