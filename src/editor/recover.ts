import type { Statement } from "../language/ast.js";
import { Diagnostics, type Diagnostic } from "../language/diagnostics.js";
import { parseFile } from "../language/parse/parse.js";
import { SourceFile } from "../language/source.js";

const MOST_ROUNDS = 6;

export interface Parsed {
  file: SourceFile;
  /** If there are errors, those of the sound lines. */
  statements: Statement[];
  errors: Diagnostic[];
}

/** Parses a file that is being typed, by blanking faulty lines until the rest is sound. */
export function parseLeniently(file: SourceFile): Parsed {
  let errors: Diagnostic[] | undefined;
  let mended = file;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const found = new Diagnostics();
    const statements = parseFile(mended, found);
    errors ??= found.list();
    if (!found.failed) return { file, statements, errors };
    const text = found.list().reduce((text, { at }) => withoutLine(text, at.start), mended.text);
    mended = new SourceFile(file.path, file.name, text);
  }
  return { file, statements: [], errors: errors! };
}

/** Blanks the line at an offset or, if that holds no code, the last one before it that does. */
function withoutLine(text: string, offset: number): string {
  // An invisible character is a fault by itself, and may stand in a comment.
  if (/(?!\n)[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/u.test(text.charAt(offset))) {
    return `${text.slice(0, offset)} ${text.slice(offset + 1)}`;
  }
  const file = new SourceFile("", "", text);
  let line = file.lineAt(offset);
  while (/^\s*(#|$)/.test(line.text) && line.start > 0) line = file.lineAt(line.start - 1);
  // A block whose head is faulty stays a block, so that its `}` closes no other.
  const head = /\{\s*$/.test(line.text) && !/^\s*\}/.test(line.text) ? "if true {" : "";
  const stand = head.length <= line.text.length && !line.text.startsWith(head) ? head : "";
  const end = line.start + line.text.length;
  return text.slice(0, line.start) + stand.padEnd(line.text.length) + text.slice(end);
}
