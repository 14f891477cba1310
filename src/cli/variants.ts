import type { Command } from "commander";
import type { Selection } from "../language/compile.js";
import { table } from "../support/text.js";
import { say } from "./console.js";
import { formatOption, loadRules, withRules } from "./options.js";

export function addVariants(program: Command): void {
  withRules(program.command("variants"))
    .description("list a technology's variants and options")
    .addOption(formatOption())
    .addHelpText("after", "\nExample:\n  rulec variants scmos")
    .action(listVariants);
}

async function listVariants(rules: string, options: Selection & { format: string }): Promise<void> {
  const { variants, options: settable } = await loadRules(rules, options);
  if (options.format === "json") {
    const listed = variants.map(({ name, isDefault, options }) => ({
      name,
      default: isDefault,
      options,
    }));
    return say(JSON.stringify({ variants: listed, options: settable }, null, 2));
  }
  const columns = [...new Set(variants.flatMap((variant) => Object.keys(variant.options)))];
  const rows = variants.map(({ name, isDefault, options }) => [
    name,
    ...columns.map((column) => options[column] ?? ""),
    isDefault ? "(default)" : "",
  ]);
  say(table([["variant", ...columns], ...rows]));

  const others = settable.filter(({ name }) => !columns.includes(name));
  if (others.length === 0) return;
  const lines = others.map((option) => [
    option.name,
    option.takes,
    option.default ?? "none",
    option.description ?? "",
  ]);
  say(`\n${table([["option", "takes", "default"], ...lines])}`);
}
