// What scripts/language.js leaves in dist/language. Each is loaded at its first use, since starting
// Ohm takes longer than compiling a source whose trees are stored.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import type { RulesGrammar } from "../../grammar/rules.ohm-bundle.js";

const FOLDER = new URL("../../dist/language/", import.meta.url);

let trees: Map<string, string> | undefined;

export function rulesGrammar(): RulesGrammar {
  const path = fileURLToPath(new URL("grammar.cjs", FOLDER));
  return (createRequire(import.meta.url)(path) as { default: RulesGrammar }).default;
}

/** The packed tree of each piece of the shipped sources, by the piece's text. */
export function storedTrees(): Map<string, string> {
  trees ??= new Map(
    JSON.parse(readFileSync(new URL("trees.json", FOLDER), "utf8")) as [string, string][],
  );
  return trees;
}
