import { Option, type Command } from "commander";
import type { Rule } from "../ir/types.js";
import type { Selection } from "../language/compile.js";
import { FORMATS, formatReport, type Format } from "../report/formats.js";
import { reportOf } from "../report/report.js";
import { remarkLines, summaryLine } from "../report/text.js";
import { UserError } from "../support/errors.js";
import { didYouMean } from "../support/suggest.js";
import { TOOL_NAMES } from "../targets/registry.js";
import { EXIT, warn } from "./console.js";
import { isSameFile, writeReport } from "./files.js";
import { collect, loadRules, withRules } from "./rules-argument.js";

const TOOLS = ["builtin", ...TOOL_NAMES] as const;

interface CheckOptions extends Selection {
  tool: (typeof TOOLS)[number];
  top?: string;
  rules?: string[];
  format: Format;
  output?: string;
  strict?: true;
}

export function addCheck(program: Command): void {
  withRules(program.command("check"))
    .description("check a layout against the rules")
    .argument("<layout>", "a GDSII, OASIS or CIF file, which may be gzipped")
    .addOption(new Option("--tool <tool>", "the engine").choices(TOOLS).default("builtin"))
    .option("--top <cell>", "the cell to check, if not the only top cell")
    .option("--rules <patterns>", 'only these rules, as in "7.*,8.1" (repeatable)', collect)
    .addOption(new Option("--format <format>").choices(FORMATS).default("text"))
    .option("--output <file>", "write the report here, not to standard output")
    .option("--strict", "fail on warnings and unchecked rules too")
    .addHelpText("after", "\nExample:\n  rulec check scmos chip.gds --format json")
    .action(check);
}

async function check(rules: string, layout: string, options: CheckOptions): Promise<void> {
  const { tool, output, format, set = [] } = options;
  const { decks, paths } = await loadRules(rules, options);
  if (output !== undefined && [...paths, layout].some((input) => isSameFile(output, input))) {
    throw new UserError(`the report would overwrite the input ${output}`);
  }
  const whole = decks[0]!;
  const deck = {
    ...whole,
    rules: options.rules ? select(whole.rules, options.rules) : whole.rules,
  };
  if (deck.rules.length === 0) throw new UserError(`${rules} has no rules`);

  const { result, warnings: faults } = await (
    await import("./engine.js")
  ).runEngine(deck, layout, options);
  const skipped = whole.rules.length - deck.rules.length;
  const report = reportOf(deck, result, { tool, layout, skipped, set, warnings: faults });
  const text = formatReport(report, format);
  if (output === undefined) process.stdout.write(text);
  else writeReport(output, text);
  if (output !== undefined || format !== "text") {
    remarkLines(report).forEach(warn);
  }
  if (output !== undefined) warn(summaryLine(report));

  const { errors, warnings, unchecked } = report.summary;
  if (errors + (options.strict ? warnings + unchecked : 0) > 0) process.exitCode = EXIT.errorsFound;
}

/** A pattern that matches nothing is an error, since a typo would otherwise pass as clean. */
function select(rules: Rule[], lists: string[]): Rule[] {
  const ids = rules.map(({ id }) => id);
  const chosen = lists
    .flatMap((list) => list.split(","))
    .flatMap((item) => {
      const pattern = item.trim();
      const source = pattern
        .replace(/[^\w*?]/g, "\\$&")
        .replace(/\*+/g, ".*")
        .replaceAll("?", ".");
      const matcher = new RegExp(`^${source}$`);
      const matching = ids.filter((id) => matcher.test(id));
      if (matching.length > 0) return matching;
      const isSection = ids.some((id) => id.startsWith(`${pattern}.`));
      const hint = didYouMean(pattern, ids);
      const advice = isSection ? `; did you mean "${pattern}.*"?` : hint ? `; ${hint}` : "";
      throw new UserError(`no rule of this variant matches "${pattern}"${advice}`);
    });
  const wanted = new Set(chosen);
  return rules.filter(({ id }) => wanted.has(id));
}
