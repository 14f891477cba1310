import type { Position } from "../ir/types.js";

export class SourceFile {
  private readonly lineStarts = [0];

  constructor(
    /** As shown in messages. */
    readonly path: string,
    /** As recorded in the IR: the same on every machine. */
    readonly name: string,
    readonly text: string,
  ) {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) {
      this.lineStarts.push(at + 1);
    }
  }

  /** The line that holds an offset: its number, where it starts, and its text. */
  lineAt(offset: number): { number: number; start: number; text: string } {
    let low = 0;
    let high = this.lineStarts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.lineStarts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    const start = this.lineStarts[low]!;
    const end = (this.lineStarts[low + 1] ?? this.text.length + 1) - 1;
    return { number: low + 1, start, text: this.text.slice(start, end) };
  }
}

export interface Span {
  file: SourceFile;
  start: number;
  end: number;
}

export function positionOf({ file, start }: Span): Position {
  const line = file.lineAt(start);
  return { file: file.name, line: line.number, column: start - line.start + 1 };
}

/** "file:line:column", as messages show it. */
export function placeOf(span: Span): string {
  const { line, column } = positionOf(span);
  return `${span.file.path}:${line}:${column}`;
}

export function textOf({ file, start, end }: Span): string {
  return file.text.slice(start, end);
}
