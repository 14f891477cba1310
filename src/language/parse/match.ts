import type { MatchResult, Semantics } from "ohm-js";
import type { RulesGrammar } from "../../../grammar/rules.ohm-bundle.js";
import { rulesGrammar } from "../built.js";
import { clauseActions } from "./clauses.js";
import { exampleActions } from "./examples.js";
import { expressionActions } from "./expressions.js";
import { statementActions } from "./statements.js";
import type { Built, Origin } from "./tree.js";

let grammar: RulesGrammar | undefined;
let semantics: Semantics | undefined;

export function match(text: string, rule: "Body" | "Atom" = "Body"): MatchResult {
  grammar ??= rulesGrammar();
  return grammar.match(text, rule);
}

export function treeOf<T>(matched: MatchResult, origin: Origin): T {
  semantics ??= rulesGrammar()
    .createSemantics()
    .addOperation("ast(origin)", {
      ...expressionActions,
      ...clauseActions,
      ...exampleActions,
      ...statementActions,
    });
  return (semantics(matched) as unknown as Built).ast(origin) as T;
}

/** The literal texts that could have come next. Ohm has this method, but leaves it out of its types. */
export function expectedWords(failed: MatchResult): string[] {
  const result = failed as unknown as { getRightmostFailures(): { toString(): string }[] };
  return result
    .getRightmostFailures()
    .flatMap((failure) => /^"(.+)"$/.exec(failure.toString())?.[1] ?? []);
}
