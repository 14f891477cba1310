// Checks and derived layers all get the same kind of tree: a list of words, each with the value that
// follows them. So new words need a line in the grammar, and nothing here.

import type { Node } from "ohm-js";
import type { RulesActionDict } from "../../../grammar/rules.ohm-bundle.js";
import type { Check, Clause, Expr, Limit, Relation, Text } from "../ast.js";
import { join, Tree } from "./tree.js";

/** A postfix operator, waiting for the layer on its left. */
export type Filter = (layer: Expr) => Expr;

const VALUES = ["Sum", "Value", "Primary"];

function clausesOf(t: Tree, nodes: Node[]): { clauses: Clause[]; limit: Limit | undefined } {
  const clauses: Clause[] = [];
  const words: string[] = [];
  let limit: Limit | undefined;
  let relation: Relation | undefined;
  const end = (rest: Omit<Clause, "words">): void => {
    clauses.push({ words: words.splice(0).join(" "), relation, ...rest });
    relation = undefined;
  };
  const visit = (node: Node): void => {
    const name = node.ctorName;
    if (name === "Limit") limit = t.one(node);
    else if (name === "comparison") relation = t.one(node);
    else if (name === "string") end({ value: undefined, text: t.one(node) });
    else if (VALUES.includes(name)) end({ value: t.one(node) });
    else if (node.isIteration()) node.children.forEach(visit);
    else if (/^[A-Z]/.test(name)) {
      node.children.forEach(visit);
      if (words.length > 0) end({ value: undefined });
    } else if (name !== "comma") words.push(node.sourceString.trim().replace("×", "x"));
  };
  nodes.forEach(visit);
  return { clauses, limit };
}

export const clauseActions: RulesActionDict<unknown> = {
  Check(alternative): Check {
    const t = new Tree(this);
    const [word, ...rest] = alternative.children;
    const [head, keyword] = [{ kind: "check", at: t.at } as const, word!.sourceString.trim()];
    if (keyword === "permitted") return { ...head, form: keyword };
    if (keyword === "unchecked") return { ...head, form: keyword, reason: t.one<Text>(rest[0]!) };
    const { clauses, limit } = clausesOf(t, rest);
    const before = clauses[0]!.value ? "" : clauses.shift()!.words;
    return {
      ...head,
      form: "measured",
      keyword,
      before,
      layer: clauses.shift()!.value!,
      limit,
      clauses,
    };
  },
  Filter(alternative): Filter {
    const t = new Tree(this);
    const [{ clauses }, end] = [clausesOf(t, [alternative]), t.at];
    return (layer) => ({ kind: "derived", layer, clauses, at: join(layer.at, end) });
  },
  Derived(alternative): Expr {
    const t = new Tree(this);
    return {
      kind: "derived",
      layer: undefined,
      clauses: clausesOf(t, [alternative]).clauses,
      at: t.at,
    };
  },
};
