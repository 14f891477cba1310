// Between the compiler's offsets and the protocol's positions. Both count UTF-16 code units.

import { pathToFileURL } from "node:url";
import type { Location, Position, Range } from "vscode-languageserver";
import type { SourceFile, Span } from "../language/source.js";

export function rangeOf({ file, start, end }: Span): Range {
  const position = (offset: number): Position => {
    const line = file.lineAt(offset);
    return { line: line.number - 1, character: Math.min(offset - line.start, line.text.length) };
  };
  return { start: position(start), end: position(end) };
}

export function locationOf(at: Span): Location {
  return { uri: pathToFileURL(at.file.path).href, range: rangeOf(at) };
}

export function offsetOf(
  { text }: Pick<SourceFile, "text">,
  { line, character }: Position,
): number {
  const lines = text.split("\n", line + 1);
  if (lines.length <= line) return text.length;
  const { length } = lines.pop()!;
  return lines.reduce((sum, each) => sum + each.length + 1, Math.min(character, length));
}
