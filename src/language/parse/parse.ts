import type { MatchResult } from "ohm-js";
import grammar from "../../../grammar/rules.ohm-bundle.js";
import type { Expr, Statement } from "../ast.js";
import type { Diagnostics } from "../diagnostics.js";
import type { SourceFile } from "../source.js";
import { checkActions } from "./checks.js";
import { exampleActions } from "./examples.js";
import { expressionActions } from "./expressions.js";
import { attachToOwners, statementActions } from "./statements.js";
import { explainSyntaxError } from "./syntax-errors.js";
import type { Built } from "./tree.js";

const MOST_SYNTAX_ERRORS = 5;

const semantics = grammar
  .createSemantics()
  .addOperation("ast(origin)", {
    ...expressionActions,
    ...checkActions,
    ...exampleActions,
    ...statementActions,
  });

function withPlainBlanks({ text }: SourceFile): string {
  return text.replace(/[\t\u00a0\u2000-\u200a\u202f]/g, " ");
}

function build<T>(match: MatchResult, file: SourceFile, offset = 0): T {
  return (semantics(match) as unknown as Built).ast({ file, offset }) as T;
}

/**
 * Ohm's memo table is far larger than its text, and cheap only if it dies young. So the file is first
 * matched in pieces, each from one unindented line to the next. Undefined if some piece is not whole.
 */
function parseInPieces(file: SourceFile, text: string): Statement[] | undefined {
  const pieces: Statement[][] = [];
  let offset = 0;
  for (const piece of text.split(/(?<=\n)(?=[a-z])/)) {
    const match = grammar.match(piece);
    if (match.failed()) return undefined;
    pieces.push(build(match, file, offset));
    offset += piece.length;
  }
  return attachToOwners(pieces.flat());
}

/** The file's statements, or none if it has syntax errors. */
export function parseFile(file: SourceFile, diagnostics: Diagnostics): Statement[] {
  try {
    const text = withPlainBlanks(file);
    const statements = parseInPieces(file, text);
    if (statements) return statements;
    const match = grammar.match(text);
    if (match.succeeded()) return build(match, file);
    reportSyntaxErrors(file, match, diagnostics);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    diagnostics.error("too-large", { file, start: 0, end: 0 }, "this file is nested too deeply");
  }
  return [];
}

/** One value, as `--set` gives it. */
export function parseValue(file: SourceFile): Expr | undefined {
  const match = grammar.match(withPlainBlanks(file), "Atom");
  return match.succeeded() ? build(match, file) : undefined;
}

/** Blanks each faulty line and tries again, as long as that leaves the blocks as they were. */
function reportSyntaxErrors(file: SourceFile, first: MatchResult, diagnostics: Diagnostics): void {
  let text = withPlainBlanks(file);
  let match = first;
  for (let count = 0; match.failed() && count < MOST_SYNTAX_ERRORS; count++) {
    const offset = match.getRightmostFailurePosition();
    const error = explainSyntaxError(file, offset, expectedWords(match));
    diagnostics.add(error);
    const line = file.lineAt(error.at.start);
    const standsAlone = /^\s*(rule|layer|let|option|connect|use)\b[^{}]*(\{\w+\}[^{}]*)*$/;
    if (!standsAlone.test(line.text)) return;
    const end = line.start + line.text.length;
    text = text.slice(0, line.start) + " ".repeat(line.text.length) + text.slice(end);
    if (!/^\s*($|[a-z]+ |[#}])/.test(text.slice(end)) || /[,=&+|^-]\s*$/.test(line.text)) return;
    match = grammar.match(text);
  }
}

/** The literal texts that could have come next. Ohm has this method, but leaves it out of its types. */
function expectedWords(match: MatchResult): string[] {
  const failed = match as unknown as { getRightmostFailures(): { toString(): string }[] };
  return failed
    .getRightmostFailures()
    .flatMap((failure) => /^"(.+)"$/.exec(failure.toString())?.[1] ?? []);
}
