// Every check gets the same tree: its keyword, its layer, its limit, and its other parts by their words.

import type { Node } from "ohm-js";
import type { RulesActionDict } from "../../../grammar/rules.ohm-bundle.js";
import type { Check, Clause, Limit, Text } from "../ast.js";
import { Tree } from "./tree.js";

function checkOf(this: Node, alternative: Node): Check {
  const t = new Tree(this);
  const [keyword, operand] = alternative.children;
  const head = { kind: "check", at: t.at } as const;
  if (alternative.ctorName === "Check_permitted") return { ...head, form: "permitted" };
  if (alternative.ctorName === "Check_unchecked")
    return { ...head, form: "unchecked", reason: t.one<Text>(operand!) };

  const clauses: Clause[] = [];
  const words: string[] = [];
  let limit: Limit | undefined;
  const visit = (node: Node): void => {
    if (node.ctorName === "kw") {
      words.push(node.sourceString.trim());
    } else if (node.ctorName === "Limit") {
      limit = t.one(node);
    } else if (node.ctorName === "Sum" || node.ctorName === "Value") {
      clauses.push({ words: words.splice(0).join(" "), value: t.one(node) });
    } else {
      node.children.forEach(visit);
      if (words.length > 0) clauses.push({ words: words.splice(0).join(" "), value: undefined });
    }
  };
  alternative.children.slice(2).forEach(visit);
  return {
    ...head,
    form: "measured",
    keyword: keyword!.sourceString.trim(),
    layer: t.one(operand!),
    limit,
    clauses,
  };
}

export const checkActions: RulesActionDict<unknown> = { Check: checkOf };
