// Reads a rule source, an IR file or a shipped technology, and compiles it without printing anything.

import { readFileSync, statSync } from "node:fs";
import { compile, type Compilation, type Selection } from "../language/compile.js";
import { shippedPath, shippedTechnologies } from "../language/load.js";
import { errorCode, reasonOf, UserError } from "../support/errors.js";
import { readAtMost } from "../support/read.js";
import { decodeText, encodingNote, listOf } from "../support/text.js";

/**
 * Far larger than any IR file, yet small enough to refuse most layouts that are given here by
 * mistake.
 */
const MOST_MEGABYTES = 200;

export async function compileRules(
  rules: string,
  selection: Selection,
  onNote?: (note: string) => void,
): Promise<Compilation> {
  const noteEncoding = (bytes: Buffer, name: string): void => {
    const note = encodingNote(bytes, name);
    if (note) onNote?.(note);
  };
  const { path, text, bytes } = readRulesFile(rules);
  // The note comes first, since the encoding may be the cause of a syntax error.
  noteEncoding(bytes, path);
  if (text.trimStart().startsWith("{")) return fromIr(text, path, selection);
  const compilation = compile(text, path, selection);
  for (const imported of compilation.paths.slice(1)) noteEncoding(readFileSync(imported), imported);
  return compilation;
}

export function readRulesFile(rules: string): { path: string; text: string; bytes: Buffer } {
  try {
    const shipped = shippedPath(rules);
    const path = shipped && !statSync(rules, { throwIfNoEntry: false })?.isFile() ? shipped : rules;
    const bytes = readAtMost(path, MOST_MEGABYTES, "a file of rules");
    return { path, text: decodeText(bytes, path), bytes };
  } catch (error) {
    if (error instanceof UserError) throw error;
    const isName = errorCode(error) === "ENOENT" && /^\w+$/.test(rules);
    const shipped = isName ? `; rulec ships ${listOf(shippedTechnologies(), "and")}` : "";
    throw new UserError(`cannot read ${rules}: ${reasonOf(error)}${shipped}`);
  }
}

async function fromIr(
  text: string,
  path: string,
  { variant, set }: Selection,
): Promise<Compilation> {
  const deck = (await import("../ir/read.js")).readIr(text, path);
  if (set?.length || (variant !== undefined && variant !== deck.variant)) {
    const fixed = `holds only the variant ${deck.variant}, with its options fixed`;
    throw new UserError(`${path} is an IR file and ${fixed}; use the rule source for others`);
  }
  const summary = { name: deck.variant, isDefault: true, options: deck.options, needs: [] };
  return {
    decks: [deck],
    variants: [summary],
    options: [],
    warnings: [],
    paths: [path],
    partial: true,
  };
}
