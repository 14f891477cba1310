import { readFileSync } from "node:fs";
import { compile, type Selection } from "../../src/language/compile.js";
import { CompileError, formatDiagnostic } from "../../src/language/diagnostics.js";
import { shippedPath } from "../../src/language/load.js";

/** The IR of an inline source. Errors are thrown with their full text. */
export function deckOf(text: string, selection: Selection = {}, path = "test.rules") {
  try {
    return compile(text, path, selection).decks[0]!;
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    throw new Error(error.diagnostics.map(formatDiagnostic).join("\n"), { cause: error });
  }
}

/** Every variant of a shipped technology, or the selected one. */
export function shippedDecks(name: string, selection: Selection = { allVariants: true }) {
  const path = shippedPath(name)!;
  return compile(readFileSync(path, "utf8"), path, selection).decks;
}

/** The errors and warnings of an inline source. */
export function diagnosticsOf(text: string, selection: Selection = {}, path = "test.rules") {
  try {
    return compile(text, path, selection).warnings;
  } catch (error) {
    if (error instanceof CompileError) return error.diagnostics;
    throw error;
  }
}
