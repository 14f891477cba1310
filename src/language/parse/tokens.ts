// A source as its tokens, comments and line ends included, for tools that must keep all of its text.

import type { Node } from "ohm-js";
import grammar from "../../../grammar/rules.ohm-bundle.js";
import type { SourceFile } from "../source.js";

export interface Token {
  /** The grammar's name for it, such as "kw", "string" or "comment"; else "symbol". */
  kind: string;
  text: string;
  start: number;
  /** The grammar's rules that hold it, outermost first. */
  within: string[];
  /** Those of them that begin with it. */
  opens: string[];
}

/** Lexical rules that hold several tokens. */
const LAYOUT = /^(wrap|breaks|stop|stop_line|comma)$/;
/** These do too, if there is a hole in them. A string is always one token. */
const HOLED = /^(name|name_holes|id|hole)$/;
const SKIPPED = /^(spaces|stop_block|stop_file)$/;

const semantics = grammar.createSemantics();

/** Undefined if the file has a syntax error. */
export function tokensOf(file: SourceFile): Token[] | undefined {
  const match = grammar.match(file.text.replace(/[^\S\n]/g, " "));
  if (match.failed()) return undefined;

  const leaves: { node: Node; path: Node[] }[] = [];
  const visit = (node: Node, path: Node[]): void => {
    const name = node.ctorName;
    if (SKIPPED.test(name)) return;
    const isPart = /^[A-Z]/.test(name) || (HOLED.test(name) && node.sourceString.includes("{"));
    if (isPart || node.isIteration() || LAYOUT.test(name) || name === "applySyntactic") {
      const inner = isPart ? [...path, node] : path;
      for (const child of node.children) visit(child, inner);
    } else if (!(node.isTerminal() && path.at(-1)!.ctorName === "Operand_filtered")) {
      // The exception is the grammar's look at the next letter.
      leaves.push({ node, path });
    }
  };
  visit(semantics(match) as unknown as Node, []);
  // Ohm gives the parts of a repeated sequence column by column.
  leaves.sort((a, b) => a.node.source.startIdx - b.node.source.startIdx);

  return leaves.map(({ node, path }, index) => {
    const { startIdx: start, endIdx: end } = node.source;
    const before = leaves[index - 1]?.path ?? [];
    const within = path.map(({ ctorName }) => ctorName);
    return {
      kind: node.isTerminal() ? "symbol" : node.ctorName,
      text: file.text.slice(start, end),
      start,
      within,
      opens: within.filter((_, depth) => path[depth] !== before[depth]),
    };
  });
}
