import type { Node } from "ohm-js";
import type { SourceFile, Span } from "../source.js";

/** Where the matched text lies. */
export interface Origin {
  file: SourceFile;
  offset: number;
}

/** An Ohm node with the operation that parse.ts defines. */
export interface Built {
  ast(origin: Origin): unknown;
  args: { origin: Origin };
}

/** Reads the children of the node that an action is building. */
export class Tree {
  private readonly origin: Origin;

  constructor(private readonly self: Node) {
    this.origin = (self as unknown as Built).args.origin;
  }

  get at(): Span {
    return this.span(this.self);
  }

  span(node: Node): Span {
    // A match ends after the blanks that were skipped in search of an optional part.
    const { startIdx, contents } = node.source;
    const start = this.origin.offset + startIdx;
    return { file: this.origin.file, start, end: start + contents.trimEnd().length };
  }

  one<T>(node: Node): T {
    return (node as unknown as Built).ast(this.origin) as T;
  }

  many<T>(iteration: Node): T[] {
    return iteration.children.map((child) => this.one<T>(child));
  }

  maybe<T>(iteration: Node): T | undefined {
    return this.many<T>(iteration)[0];
  }

  list<T>(listOf: Node): T[] {
    return this.many<T>(listOf.asIteration());
  }
}

export function present(iteration: Node): boolean {
  return iteration.numChildren > 0;
}

export function join(first: Span, last: Span): Span {
  return { file: first.file, start: first.start, end: last.end };
}
