// An argument may be a word that names nothing, but only if its parameter is just written into texts.
// Any other such word is a misspelt name.

import type { Expr, Statement, Word } from "./ast.js";
import { shapeOf } from "./names.js";

type Node = Statement | Expr;

export class BareWords {
  /** Of each argument, the definitions that may take it, with its parameter in each. */
  private readonly takers = new Map<Node, () => { owner: Node; parameter: Word | undefined }[]>();
  private readonly definitions = new Map<string, { owner: Node; parameters: Word[] }[]>();
  private readonly answers = new Map<Node, boolean>();

  /** To be called for each node of the source. */
  note(node: Node): void {
    if ((node.kind === "template" || node.kind === "let") && node.parameters) {
      const name = shapeOf(node.name);
      if (!this.definitions.has(name)) this.definitions.set(name, []);
      this.definitions.get(name)!.push({ owner: node, parameters: node.parameters });
    } else if (node.kind === "call" && shapeOf(node.name) === "limit") {
      // Its argument is the id of a rule.
      for (const argument of node.arguments) this.answers.set(argument, true);
    } else if (node.kind === "use" || node.kind === "call") {
      for (const [index, argument] of node.arguments.entries()) {
        this.takers.set(argument, () =>
          (this.definitions.get(shapeOf(node.name)) ?? []).map(({ owner, parameters }) => ({
            owner,
            parameter: parameters[index],
          })),
        );
      }
    } else if (node.kind === "section" && node.variable) {
      for (const head of node.columns!)
        this.takers.set(head, () => [{ owner: node, parameter: node.variable }]);
    }
  }

  /** Whether this expression is an argument that need name nothing. */
  allows(node: Node): boolean {
    if (!this.answers.has(node)) {
      // A template may hand the word on to itself.
      this.answers.set(node, true);
      const takers = this.takers.get(node)?.() ?? [];
      const fits = takers.some(
        ({ owner, parameter }) => parameter && !this.computes(owner, parameter.text),
      );
      this.answers.set(node, fits);
    }
    return this.answers.get(node)!;
  }

  /** Whether a part of the tree needs the value of a name. */
  private computes(value: unknown, name: string, isHole = false): boolean {
    if (typeof value !== "object" || value === null) return false;
    const node = value as Node;
    if (node.kind === "name" && shapeOf(node.name) === name) return !isHole && !this.allows(node);
    if (node.kind === "call" && shapeOf(node.name) === name) return true;
    return Object.entries(node).some(
      ([key, child]) =>
        key !== "at" && this.computes(child, name, Array.isArray(node) ? isHole : key === "parts"),
    );
  }
}
