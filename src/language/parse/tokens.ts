// A source as its tokens, comments and line ends included, for tools that must keep all of its text.

import type { MatchResult, Node, Semantics } from "ohm-js";
import { rulesGrammar } from "../built.js";
import { match } from "./match.js";
import { outlineOf, withPlainBlanks } from "./pieces.js";

export interface Token {
  /** The grammar's name for it, such as "kw", "string" or "comment"; else "symbol". */
  kind: string;
  text: string;
  /** The grammar's rules that hold it, outermost first. */
  within: string[];
  /** Those of them that begin with it. */
  opens: string[];
}

/** Lexical rules that hold several tokens. */
const LAYOUT = /^(wrap|breaks|stop|stop_line|comma)$/;
/** These do too, if there is a hole in them. A string is always one token. */
const HOLED = /^(name|name_holes|groupName|id|hole)$/;
const SKIPPED = /^(spaces|stop_block|stop_file)$/;

let semantics: Semantics | undefined;

/** Undefined if the source has a syntax error. */
export function tokensOf(source: string): Token[] | undefined {
  const text = withPlainBlanks(source);
  const { cuts } = outlineOf(text);
  const pieces: Token[][] = [];
  for (let first = 0, count = 1; first < cuts.length - 1;) {
    const last = Math.min(first + count, cuts.length - 1);
    const matched = match(text.slice(cuts[first], cuts[last]));
    if (matched.succeeded()) {
      pieces.push(leavesOf(matched, source.slice(cuts[first], cuts[last])));
      [first, count] = [last, 1];
    } else if (last < cuts.length - 1) count *= 2;
    else return undefined;
  }
  return pieces.flat();
}

function leavesOf(matched: MatchResult, text: string): Token[] {
  semantics ??= rulesGrammar().createSemantics();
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
  visit(semantics(matched) as unknown as Node, []);
  // Ohm gives the parts of a repeated sequence column by column.
  leaves.sort((a, b) => a.node.source.startIdx - b.node.source.startIdx);

  return leaves.map(({ node, path }, index) => {
    const { startIdx: start, endIdx: end } = node.source;
    const before = leaves[index - 1]?.path ?? [];
    const within = path.map(({ ctorName }) => ctorName);
    return {
      kind: node.isTerminal() ? "symbol" : node.ctorName,
      text: text.slice(start, end),
      within,
      opens: within.filter((_, depth) => path[depth] !== before[depth]),
    };
  });
}
