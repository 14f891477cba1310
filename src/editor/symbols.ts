// The names that a source defines and uses, as they are written. It needs no variant.

import type { Expr, Statement, Text, Word } from "../language/ast.js";
import { bareName } from "../language/names.js";
import type { SourceFile, Span } from "../language/source.js";

export type Kind =
  "layer" | "let" | "option" | "choice" | "template" | "variable" | "rule" | "variant";

export interface Mention {
  /** Rule ids and variants have names of their own. */
  among: "names" | "rules" | "variants";
  /** The text around the holes; one piece if there are none. */
  shape: string[];
  at: Span;
}

export interface Declaration extends Mention {
  kind: Kind;
  statement: Statement;
  /** Where it can be used, if not everywhere. */
  scope: Span | undefined;
}

export function holds({ file, start, end }: Span, other: SourceFile, offset: number): boolean {
  return file.path === other.path && start <= offset && offset <= end;
}

/** Whether holes could make two names equal. Only their ends are compared. */
export function mayMatch(a: string[], b: string[]): boolean {
  if (a.length === 1 && b.length === 1) return a[0] === b[0];
  if (a.length === 1) return mayMatch(b, a);
  const [head, tail, otherHead, otherTail] = [a[0]!, a.at(-1)!, b[0]!, b.at(-1)!];
  if (b.length === 1) {
    return (
      otherHead.length > a.join("").length && otherHead.startsWith(head) && otherHead.endsWith(tail)
    );
  }
  return head === otherHead && tail === otherTail;
}

function shapeOf(name: Text | Word): string[] {
  if ("text" in name) return [name.text];
  return name.parts
    .map((part) => (typeof part === "string" ? part : "\n"))
    .join("")
    .split("\n");
}

export class Symbols {
  readonly declarations: Declaration[] = [];
  private readonly uses: Mention[] = [];

  constructor(statements: Statement[]) {
    // A list, not recursion: a long sum is a deep tree.
    const pending: [unknown, Span | undefined][] = [[statements, undefined]];
    for (const [value, home] of pending) {
      if (typeof value !== "object" || value === null) continue;
      const node = value as Statement | Expr;
      if ("kind" in node && "at" in node) this.note(node, home);
      const isHome = ["template", "rule", "example"].includes(node.kind);
      for (const [key, child] of Object.entries(node)) {
        if (key !== "at") pending.push([child, isHome ? node.at : home]);
      }
    }
  }

  /** The innermost name at an offset: in `metal{n}`, either `n` or the whole. */
  at(file: SourceFile, offset: number): Mention | Declaration | undefined {
    const found = [...this.declarations, ...this.uses].filter(({ at }) => holds(at, file, offset));
    return found.sort((a, b) => a.at.end - a.at.start - (b.at.end - b.at.start))[0];
  }

  visibleAt(file: SourceFile, offset: number): Declaration[] {
    return this.declarations.filter(({ scope }) => !scope || holds(scope, file, offset));
  }

  /** What a name may refer to, judged by its text and place alone. */
  candidates({ among, shape, at }: Mention): Declaration[] {
    const visible = this.visibleAt(at.file, at.start).filter((each) => each.among === among);
    const matching = visible.filter((each) => each.at !== at && mayMatch(each.shape, shape));
    const exact = matching.filter((each) => each.shape.join("{}") === shape.join("{}"));
    const found = exact.length > 0 ? exact : matching;
    const innermost = found.reduce((most, { scope }) => Math.max(most, scope?.start ?? -1), -1);
    return found.filter(({ scope }) => (scope?.start ?? -1) === innermost);
  }

  private note(node: Statement | Expr, home: Span | undefined): void {
    const declare = (kind: Kind, name: Text | Word, scope?: Span): void => {
      const among = kind === "rule" ? "rules" : kind === "variant" ? "variants" : "names";
      const statement = node as Statement;
      this.declarations.push({ kind, among, shape: shapeOf(name), at: name.at, statement, scope });
    };
    const use = (among: Mention["among"], name: Text | Word | undefined): void => {
      if (name) this.uses.push({ among, shape: shapeOf(name), at: name.at });
    };
    switch (node.kind) {
      case "layer":
        return declare("layer", node.name);
      case "let":
        for (const word of node.parameters ?? []) declare("variable", word, node.at);
        return declare("let", node.name, node.override ? undefined : home);
      case "rule":
        return declare("rule", node.id);
      case "option":
        if (node.type.kind === "choice")
          for (const word of node.type.choices) declare("choice", word);
        return declare("option", node.name);
      case "template":
        for (const word of node.parameters) declare("variable", word, node.at);
        return declare("template", node.name, node.override ? undefined : home);
      case "section":
        return node.variable && declare("variable", node.variable, node.at);
      case "forRange":
      case "forList":
        return declare("variable", node.variable, node.at);
      case "variants":
        for (const word of node.options) use("names", word);
        for (const { name } of node.rows) declare("variant", name);
        return;
      case "quantity":
        return use("names", bareName(node));
      case "name":
      case "call":
      case "use":
        return use("names", node.name);
      case "amend":
        return use("rules", node.id);
      case "example":
        return use("rules", node.rule);
      case "default":
        return use("variants", node.name);
      default:
    }
  }
}
