// The arguments and options that several commands share.

import { InvalidArgumentError, Option, type Command } from "commander";
import { compileRules } from "../driver/compile-file.js";
import type { Compilation, Selection } from "../language/compile.js";
import { formatDiagnostic } from "../language/diagnostics.js";
import { listOf } from "../support/text.js";
import { warn } from "./console.js";

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function withRules(command: Command): Command {
  return command
    .argument("<rules>", "a rule source, an IR file, or the name of a shipped technology")
    .option("--variant <name>", "the variant, if not the source's default")
    .option("--set <option=value>", "give an option a value (repeatable)", collect);
}

export function positive(value: string, otherwise = ""): number {
  if (/^[1-9]\d*$/.test(value)) return Number(value);
  throw new InvalidArgumentError(`It must be a whole number from 1${otherwise}.`);
}

export function countOrAll(value: string): number {
  return value === "all" ? Infinity : positive(value, ', or "all"');
}

export function withDeckSettings(command: Command): Command {
  return command
    .option("--define <name=value>", "set a variable of that deck (repeatable)", collect)
    .option("--map <file>", "a YAML file that maps the deck's categories to rule ids");
}

export function withTops(command: Command): Command {
  return command
    .argument("<layouts...>", "GDSII, OASIS or CIF files, which may be gzipped")
    .option(
      "--top <cell>",
      'a cell to check, if not the only top cell, or a pattern such as "nand*" (repeatable)',
      collect,
    )
    .addOption(new Option("--all-tops", "check every top cell").conflicts("top"));
}

export function withSelection(command: Command): Command {
  return command
    .option("--rules <patterns>", 'only these rules, as in "7.*,8.1" (repeatable)', collect)
    .option("--group <name>", "only the rules in this group (repeatable)", collect)
    .option("--skip-group <name>", "leave out the rules in this group (repeatable)", collect);
}

/** Prints the source's warnings. */
export async function loadRules(rules: string, selection: Selection): Promise<Compilation> {
  const compilation = await compileRules(rules, selection, (note) => warn(`note: ${note}`));
  for (const warning of compilation.warnings) warn(`${formatDiagnostic(warning)}\n`);
  return compilation;
}

/** Text is the default. */
export function formatOption(formats: readonly string[] = ["text", "json"]): Option {
  return new Option("--format <format>").choices(formats).default("text");
}

/** A line for each variant that `--all-variants` leaves out. */
export function skippedVariants({ variants }: Compilation, { allVariants }: Selection): string[] {
  return (allVariants ? variants : []).flatMap(({ name, needs }) =>
    needs.length > 0 ? `skipped ${name}, which needs --set for ${listOf(needs, "and")}` : [],
  );
}
