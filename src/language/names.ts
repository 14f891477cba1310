// Names as they are written, before their holes are filled.

import type { Expr, Text, Word } from "./ast.js";
import { textOf } from "./source.js";

/** A name in which this stands for each `{hole}`. */
const HOLE = "*";

/** Names, some with holes, that can be asked whether another name may be among them. */
export class NameSet {
  readonly plain = new Set<string>();
  private readonly patterns = new Map<string, RegExp>();

  constructor(names: string[]) {
    for (const name of names) {
      if (name.includes(HOLE)) this.patterns.set(name, patternOf(name));
      else this.plain.add(name);
    }
  }

  mayHold(name: string): boolean {
    if (this.plain.has(name) || this.patterns.has(name)) return true;
    if ([...this.patterns.values()].some((pattern) => pattern.test(name))) return true;
    if (!name.includes(HOLE)) return false;
    const pattern = patternOf(name);
    return [...this.plain, ...this.patterns.keys()].some((other) => pattern.test(other));
  }
}

function patternOf(name: string): RegExp {
  // Only the ends are compared: a pattern with many wildcards could take very long to fail.
  const parts = name.split(HOLE);
  return new RegExp(`^${parts[0]}.+${parts.at(-1)}$`);
}

export function shapeOf(name: Text | Word): string {
  if ("text" in name) return name.text;
  return name.parts.map((part) => (typeof part === "string" ? part : HOLE)).join("");
}

/** The name that an expression consists of. The grammar reads one such as `11K` as a number with an unknown unit. */
export function bareName(expr: Expr): Text | undefined {
  if (expr.kind === "name") return expr.name;
  const isWord = expr.kind === "quantity" && expr.unit?.kind === "unknown";
  return isWord ? { parts: [textOf(expr.at)], at: expr.at } : undefined;
}
