// Splits the tokens into indented lines. The author's line breaks stay, since one line is one row of
// the manual.

import type { Token } from "../language/parse/tokens.js";

const STEP = 2;

export interface Block {
  /** The grammar's rule for the statement that it belongs to. */
  owner: string;
  /** The line that holds its `{`. */
  head: Line | undefined;
  parent: Block | undefined;
  indent: number;
}

export interface Line {
  indent: number;
  /** Without the comment. None for a line that is blank or only a comment. */
  tokens: Token[];
  comment: string | undefined;
  block: Block;
  /** Whether it goes on with the statement of an earlier line. */
  continues: boolean;
}

/** These belong to the statement before them, and stand indented under it. */
export function isAttachment(tokens: Token[]): boolean {
  const { opens = [] } = tokens[0] ?? {};
  return opens.includes("Note") || (opens.includes("Example") && tokens[2]?.text !== "for");
}

export function isBrace(token: Token | undefined, brace: "{" | "}"): boolean {
  return token?.text === brace && token.within.at(-1) !== "hole";
}

const isBreak = (token: Token | undefined): boolean => !token || token.text === "\n";

/** The braces of blocks that span lines. */
function openBraces(tokens: Token[]): Set<Token> {
  const braces = new Set<Token>();
  const pending: { token: Token; line: number }[] = [];
  let line = 0;
  for (const token of tokens) {
    if (isBreak(token)) line++;
    else if (isBrace(token, "{")) pending.push({ token, line });
    else if (isBrace(token, "}")) {
      const opening = pending.pop()!;
      if (opening.line < line) braces.add(opening.token).add(token);
    }
  }
  return braces;
}

/** Drops each `;` that does not stand between two statements of one line. */
function withoutIdleStops(tokens: Token[]): Token[] {
  const kept: Token[] = [];
  for (const [index, token] of tokens.entries()) {
    const [before, after] = [kept.at(-1), tokens[index + 1]];
    const isFirst = isBreak(before) || isBrace(before, "{");
    const isLast =
      isBreak(after) || isBrace(after, "}") || after!.text === ";" || after!.kind === "comment";
    if (token.text !== ";" || !(isFirst || isLast)) kept.push(token);
  }
  return kept;
}

/** Each row ends where the source's line did, or at the brace of a block that spans lines. */
function rowsOf(tokens: Token[], braces: Set<Token>): Token[][] {
  const rows: Token[][] = [[]];
  for (const token of tokens) {
    const last = rows.at(-1)!.at(-1);
    const follows = last && braces.has(last) && last.text === "{" && token.kind !== "comment";
    if (isBreak(token)) rows.push([]);
    else if (follows || (last && braces.has(token) && token.text === "}")) rows.push([token]);
    else rows.at(-1)!.push(token);
  }
  return rows;
}

export function linesOf(source: Token[]): Line[] {
  const braces = openBraces(source);
  const lines: Line[] = [];
  let block: Block = { owner: "", head: undefined, parent: undefined, indent: 0 };
  /** The indentation of the statement under way, in each enclosing block and then in this one. */
  const statements = [0];
  /** For each open parenthesis, the indentation of its line. */
  const parentheses: number[] = [];

  for (const tokens of rowsOf(withoutIdleStops(source), braces)) {
    const comment = tokens.at(-1)?.kind === "comment" ? tokens.pop()!.text.trimEnd() : undefined;
    const [first] = tokens;
    if (isBrace(first, "}")) {
      block = block.parent!;
      statements.pop();
    }
    const begins = !first || first.opens.includes("Statement") || first.opens.includes("Variant");
    if (first && begins) {
      statements[statements.length - 1] = block.indent + (isAttachment(tokens) ? STEP : 0);
    }
    const base = statements.at(-1)!;
    const indent = !first ? block.indent : begins ? base : hanging(first, base, parentheses.at(-1));
    const line = { indent, tokens, comment, block, continues: !begins };
    lines.push(line);

    for (const token of tokens) {
      if (token.text === "(") parentheses.push(indent);
      else if (token.text === ")") parentheses.pop();
      else if (token.text === "{" && braces.has(token)) {
        const owner = token.within.findLast((rule) => rule !== "Block")!;
        block = { owner, head: line, parent: block, indent: base + STEP };
        statements.push(block.indent);
      }
    }
  }
  indentComments(lines);
  return withoutIdleBlanks(lines);
}

/** The indentation of a line that goes on with a statement. */
function hanging(first: Token, statement: number, parenthesis: number | undefined): number {
  if (parenthesis !== undefined) return parenthesis + (first.text === ")" ? 0 : STEP);
  const parent = first.within.at(-1);
  if (parent === "Note") return statement + "note ".length;
  const isFlush =
    isBrace(first, "{") || isBrace(first, "}") || (parent === "If" && first.kind === "kw");
  return statement + (isFlush ? 0 : STEP);
}

/** A comment stands over the line that it speaks of. */
function indentComments(lines: Line[]): void {
  let next: Line | undefined;
  for (const line of lines.toReversed()) {
    if (line.tokens.length > 0) next = line;
    else if (next?.block === line.block) line.indent = next.indent;
  }
}

export function isBlank({ tokens, comment }: Line): boolean {
  return tokens.length === 0 && comment === undefined;
}

/** At most one blank line at a time, and none at either end of a block. */
function withoutIdleBlanks(lines: Line[]): Line[] {
  const kept: Line[] = [];
  for (const [index, line] of lines.entries()) {
    const after = lines[index + 1];
    const isInside = kept.at(-1)?.block === line.block;
    const parts = isInside && after?.block === line.block && !isBlank(after);
    if (!isBlank(line) || parts) kept.push(line);
  }
  return kept;
}
