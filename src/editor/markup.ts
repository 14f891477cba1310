// The parts of a hover, in Markdown or in plain text.

import type { MarkupKind } from "vscode-languageserver";
import { oneLine, table } from "../support/text.js";

export interface Markup {
  text(text: string): string;
  code(text: string): string;
  codeBlock(text: string): string;
  /** The first row is the heading, and the cells are marked up already. */
  table(rows: string[][]): string;
}

const MARKDOWN: Markup = {
  // An underscore inside a word is no markup.
  text: (text) => oneLine(text).replace(/[\\`*[\]<>|#&~!]|\b_|_\b/g, "\\$&"),
  code(text) {
    const [fence, pad] = [fenceFor(text, 1), text.includes("`") ? " " : ""];
    return fence + pad + oneLine(text).replaceAll("|", "\\|") + pad + fence;
  },
  codeBlock(text) {
    const fence = fenceFor(text, 3);
    return `${fence}rulec\n${text}\n${fence}`;
  },
  table: ([heading = [], ...rows]) =>
    [heading, heading.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n"),
};

export const MARKUPS: Record<MarkupKind, Markup> = {
  markdown: MARKDOWN,
  plaintext: { text: oneLine, code: oneLine, codeBlock: (text) => text, table },
};

/** Backticks that the text cannot close. */
function fenceFor(text: string, least: number): string {
  const runs = text.match(/`+/g) ?? [];
  return "`".repeat(runs.reduce((most, run) => Math.max(most, run.length + 1), least));
}
