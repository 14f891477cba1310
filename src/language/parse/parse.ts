import { falseLineEnd, isUncommented, openDirection } from "../../support/hidden-text.js";
import type { Expr, Statement } from "../ast.js";
import type { Diagnostics } from "../diagnostics.js";
import { grouped, LIMITS } from "../limits.js";
import type { SourceFile, Span } from "../source.js";
import { expectedWords, match, treeOf } from "./match.js";
import { outlineOf, QUOTED, withPlainBlanks } from "./pieces.js";
import { attachToOwners } from "./statements.js";
import { storedTree } from "./stored.js";
import { explainSyntaxError, FORMS } from "./syntax-errors.js";

const MOST_SYNTAX_ERRORS = 5;
const TOO_DEEP = `this statement is nested too deeply: the limit is ${LIMITS.treeDepth} levels, and each operator or "else if" of a chain is one`;

/** The file's statements, or none if it has syntax errors. */
export function parseFile(file: SourceFile, diagnostics: Diagnostics): Statement[] {
  const refuse = (start: number, message: string, hint?: string): [] => {
    const end = Math.min(start + 1, file.text.length);
    diagnostics.error("too-large", { file, start, end }, message, hint);
    return [];
  };
  if (file.text.length > LIMITS.characters) {
    return refuse(0, `this file is past the limit of ${grouped(LIMITS.characters)} characters`);
  }
  if (refuseDisguises(file, diagnostics)) return [];
  let text = withPlainBlanks(file.text);
  const { cuts, deepest } = outlineOf(text);
  if (deepest.depth > LIMITS.brackets) {
    const message = `blocks and parentheses are nested past the limit of ${LIMITS.brackets} levels`;
    return refuse(deepest.offset, message);
  }
  const pieces: Statement[][] = [];
  let errors = 0;
  for (let first = 0, count = 1; first < cuts.length - 1;) {
    const last = Math.min(first + count, cuts.length - 1);
    const [offset, end] = [cuts[first]!, cuts[last]!];
    const piece = text.slice(offset, end);
    if (piece.length > LIMITS.statementCharacters) {
      const limit = `the limit of ${grouped(LIMITS.statementCharacters)} characters`;
      return refuse(
        offset,
        `this statement is past ${limit}`,
        'split its block, or look for a missing "}"',
      );
    }
    try {
      const tree = storedTree(piece, { file, offset });
      const matched = tree ? undefined : match(piece);
      if (matched?.failed()) {
        const stop = offset + matched.getRightmostFailurePosition();
        if (stop === end && end < text.length) {
          count *= 2;
          continue;
        }
        const error = explainSyntaxError(file, stop, expectedWords(matched));
        diagnostics.add(error);
        const rest = withoutLine(text, error.at);
        if (++errors === MOST_SYNTAX_ERRORS || rest === undefined) return [];
        text = rest;
        continue;
      }
      const statements = tree ?? treeOf<Statement[]>(matched!, { file, offset });
      if (!tree && isDeeper(statements, LIMITS.treeDepth)) return refuse(offset, TOO_DEEP);
      pieces.push(statements);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return refuse(offset, TOO_DEEP);
    }
    [first, count] = [last, 1];
  }
  return errors > 0 ? [] : attachToOwners(pieces.flat());
}

/** One value, as `--set` gives it. */
export function parseValue(file: SourceFile): Expr | undefined {
  const text = withPlainBlanks(file.text);
  // No option takes a name with holes, in which expressions could nest.
  if (text.length > LIMITS.textCharacters || text.includes("{")) return undefined;
  const matched = match(text, "Atom");
  return matched.succeeded() ? treeOf(matched, { file, offset: 0 }) : undefined;
}

/** A comment or a string must end where an editor shows it to, or a rule would vanish into it. */
function refuseDisguises(file: SourceFile, diagnostics: Diagnostics): boolean {
  const isStatement = (rest: string): boolean => FORMS.has(/^[a-z]+(?=\s)/.exec(rest)?.[0] ?? "");
  let refused = false;
  for (const { 0: text, index } of file.text.matchAll(QUOTED)) {
    const isCode = text.startsWith("#") ? isUncommented : isStatement;
    const found = falseLineEnd(text, isCode) ?? openDirection(text);
    if (!found) continue;
    const start = index + found.index;
    diagnostics.error("syntax", { file, start, end: start + 1 }, found.message, found.hint);
    refused = true;
  }
  return refused;
}

function isDeeper(node: unknown, levels: number): boolean {
  if (typeof node !== "object" || node === null) return false;
  const left = "kind" in node ? levels - 1 : levels;
  if (left < 0) return true;
  return Object.entries(node).some(([key, child]) => key !== "at" && isDeeper(child, left));
}

/** The text with a faulty line blanked, if that leaves the blocks and the other statements whole. */
function withoutLine(text: string, fault: Span): string | undefined {
  const line = fault.file.lineAt(fault.start);
  const end = line.start + line.text.length;
  const standsAlone = /^\s*(rule|layer|let|option|connect|use|draw)\b[^{}]*(\{\w+\}[^{}]*)*$/;
  const goesOn = !/^\s*($|[a-z]+ |[#}])/.test(text.slice(end)) || /[,=&+|^-]\s*$/.test(line.text);
  if (!standsAlone.test(text.slice(line.start, end)) || goesOn) return undefined;
  return text.slice(0, line.start) + " ".repeat(line.text.length) + text.slice(end);
}
