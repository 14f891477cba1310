// The Prettier plugin for .rules files. A table cannot be reflowed, so no width or indent option applies.

import { isUtf8 } from "node:buffer";
import { existsSync, readFileSync } from "node:fs";
import type { Parser, Printer, SupportLanguage } from "prettier";
import { builders } from "prettier/doc";
import { CompileError } from "../language/diagnostics.js";
import { positionOf, SourceFile } from "../language/source.js";
import { layOut } from "./layout.js";

interface Root {
  lines: string[];
  end: number;
}

export const languages: SupportLanguage[] = [
  { name: "rulec", parsers: ["rulec"], extensions: [".rules"], vscodeLanguageIds: ["rulec"] },
];

export const parsers: Record<string, Parser<Root>> = {
  rulec: { astFormat: "rulec", parse, locStart: () => 0, locEnd: ({ end }) => end },
};

export const printers: Record<string, Printer<Root>> = {
  rulec: { print: ({ node }) => builders.join(builders.hardline, node.lines) },
};

function parse(text: string, { filepath: path = "source" }: { filepath?: string }): Root {
  // Prettier has read the file as UTF-8, and would write back what it made of other bytes.
  if (text.includes("\ufffd") && existsSync(path) && !isUtf8(readFileSync(path))) {
    throw new SyntaxError('this file is not UTF-8; "rulec fmt" keeps other encodings');
  }
  try {
    return { lines: layOut(new SourceFile(path, path, text)).split("\n"), end: text.length };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const { at, message } = error.diagnostics.find(({ severity }) => severity === "error")!;
    const { line, column } = positionOf(at);
    const failure = new SyntaxError(`${message} (${line}:${column})`, { cause: error });
    throw Object.assign(failure, { loc: { start: { line, column } } });
  }
}
