// The RULES argument that most commands share: a source, an IR file or a shipped technology.

import { readFileSync, statSync } from "node:fs";
import type { Command } from "commander";
import { compile, type Compilation, type Selection } from "../language/compile.js";
import { formatDiagnostic } from "../language/diagnostics.js";
import { shippedPath, shippedTechnologies } from "../language/load.js";
import { errorCode, reasonOf, UserError } from "../support/errors.js";
import { decodeText, listOf } from "../support/text.js";
import { warn } from "./console.js";

/** Far above any IR file, and below many a layout given in its place. */
const MOST_MEGABYTES = 200;

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function withRules(command: Command): Command {
  return command
    .argument("<rules>", "a rule source, an IR file, or the name of a shipped technology")
    .option("--variant <name>", "the variant, if not the source's default")
    .option("--set <option=value>", "give an option a value (repeatable)", collect);
}

/** Prints the source's warnings. */
export async function loadRules(rules: string, selection: Selection): Promise<Compilation> {
  const compilation = await compileRules(rules, selection);
  for (const warning of compilation.warnings) warn(`${formatDiagnostic(warning)}\n`);
  return compilation;
}

export async function compileRules(rules: string, selection: Selection): Promise<Compilation> {
  const { path, text } = readRulesFile(rules);
  const isIr = text.trimStart().startsWith("{");
  return isIr ? fromIr(text, path, selection) : compile(text, path, selection);
}

export function readRulesFile(rules: string): { path: string; text: string } {
  try {
    const shipped = shippedPath(rules);
    const path = shipped && !statSync(rules, { throwIfNoEntry: false })?.isFile() ? shipped : rules;
    if (statSync(path).size > 1e6 * MOST_MEGABYTES) {
      throw new UserError(`${path} is over the limit of ${MOST_MEGABYTES} MB for a file of rules`);
    }
    return { path, text: decodeText(readFileSync(path), path) };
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
