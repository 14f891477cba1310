import { InvalidArgumentError, Option, type Command } from "commander";
import type { Selection } from "../language/compile.js";
import { FORMATS, formatReport, type Format } from "../report/formats.js";
import type { StyledLayout } from "../report/html/view.js";
import { hasFailed, MAX_MARKERS } from "../report/report.js";
import { notesOf, remarkLines, summaryLine } from "../report/text.js";
import { coloursFor, PLAIN } from "../support/colour.js";
import { UserError } from "../support/errors.js";
import { TOOL_NAMES } from "../targets/registry.js";
import { EXIT, progressBar, warn } from "./console.js";
import type { CheckRequest } from "../driver/check-file.js";
import { isPipe, requireOutput, writeReport } from "./files.js";
import { collect, formatOption, loadRules, withGroups, withRules } from "./options.js";

const TOOLS = ["builtin", ...TOOL_NAMES] as const;

type CheckOptions = Selection & CheckRequest & { format: Format; output?: string };

export function addCheck(program: Command): void {
  withGroups(withRules(program.command("check")))
    .description("check a layout against the rules")
    .argument("<layout>", "a GDSII, OASIS or CIF file, which may be gzipped")
    .addOption(new Option("--tool <tool>", "the engine").choices(TOOLS).default("builtin"))
    .option("--top <cell>", "the cell to check, if not the only top cell")
    .option("--rules <patterns>", 'only these rules, as in "7.*,8.1" (repeatable)', collect)
    .option("--waivers <file>", "a YAML file of markers to excuse, each with a reason")
    .addOption(formatOption(FORMATS))
    .option("--output <file>", "write the report here, not to standard output")
    .option(
      "--max-markers <n|all>",
      `the most markers to list (default: ${MAX_MARKERS}; in text and junit, 5 a rule)`,
      (value) => (value === "all" ? Infinity : positive(value, ', or "all"')),
    )
    .option("--jobs <n>", "the built-in checker's threads (default: one a core)", (value) =>
      positive(value),
    )
    .option("--strict", "fail on warnings and unchecked rules too")
    .option("--strict-layers", "make shapes on layers that the technology does not know an error")
    .addHelpText(
      "after",
      "\nExamples:\n  rulec check scmos chip.gds --format json" +
        "\n  rulec check scmos chip.gds --waivers waivers.yaml --format html --output drc.html",
    )
    .action(check);
}

function positive(value: string, otherwise = ""): number {
  if (/^[1-9]\d*$/.test(value)) return Number(value);
  throw new InvalidArgumentError(`It must be a whole number from 1${otherwise}.`);
}

async function check(rules: string, layout: string, options: CheckOptions): Promise<void> {
  const { output, format, waivers } = options;
  const { decks, paths } = await loadRules(rules, options);
  const inputs = [...paths, layout, waivers];
  requireOutput(output, inputs, `the report would overwrite the input ${output}`);
  if (options.tool !== "builtin" && isPipe(layout)) {
    throw new UserError(`${layout} is a pipe, but ${options.tool} needs the layout in a file`);
  }

  const { checkFile } = await import("../driver/check-file.js");
  const bar = progressBar();
  const report = await checkFile(decks[0]!, layout, { ...options, onProgress: bar.update }).finally(
    bar.end,
  );
  const colours = output === undefined ? coloursFor(process.stdout) : PLAIN;
  const picture = async (): Promise<StyledLayout> => {
    const { stylesOf } = await import("../targets/layermap/styles.js");
    const { wiringOf } = await import("../targets/lef/wiring.js");
    return { ...report.subject, styles: stylesOf(report.deck, wiringOf(report.deck)) };
  };
  const text = await formatReport(report, format, { colours, picture });
  await writeReport(output, text);
  if (output !== undefined || format !== "text") {
    const listsAll = format !== "text" && format !== "junit";
    remarkLines(report, listsAll ? notesOf(report) : report.notes).forEach(warn);
  }
  if (output !== undefined) warn(summaryLine(report));
  // A failure to write the report has set the status already.
  if (hasFailed(report)) process.exitCode ??= EXIT.errorsFound;
}
