// The arguments and options that several commands share.

import type { Command } from "commander";
import { compileRules } from "../driver/compile-file.js";
import type { Compilation, Selection } from "../language/compile.js";
import { formatDiagnostic } from "../language/diagnostics.js";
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

/** Prints the source's warnings. */
export async function loadRules(rules: string, selection: Selection): Promise<Compilation> {
  const compilation = await compileRules(rules, selection, (note) => warn(`note: ${note}`));
  for (const warning of compilation.warnings) warn(`${formatDiagnostic(warning)}\n`);
  return compilation;
}
