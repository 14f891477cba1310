import { Option, type Command } from "commander";
import { Profile } from "../checker/profile.js";
import type { Selection } from "../language/compile.js";
import { FORMATS, formatLibrary, formatReport, type Format } from "../report/formats.js";
import type { StyledLayout } from "../report/html/view.js";
import { hasLibraryFailed, libraryLine, sharedRemarks } from "../report/library.js";
import { MAX_MARKERS } from "../report/report.js";
import { notesOf, remarkLines, summaryLine } from "../report/text.js";
import { coloursFor, PLAIN } from "../support/colour.js";
import { UserError } from "../support/errors.js";
import { TOOL_NAMES } from "../targets/registry.js";
import { EXIT, progressBar, warn } from "./console.js";
import type { CellReport, CheckRequest } from "../driver/check-file.js";
import type { TopChoice } from "../driver/select-cells.js";
import { isPipe, requireOutput, writeReport } from "./files.js";
import {
  countOrAll,
  formatOption,
  loadRules,
  positive,
  withRules,
  withSelection,
  withTops,
} from "./options.js";
import { profileText } from "./profile.js";

const TOOLS = ["builtin", ...TOOL_NAMES] as const;

type CheckOptions = Selection &
  Omit<CheckRequest, "profile"> &
  TopChoice & { format: Format; output?: string; profile?: boolean };

export function addCheck(program: Command): void {
  withTops(withSelection(withRules(program.command("check"))))
    .description("check layouts against the rules")
    .addOption(new Option("--tool <tool>", "the engine").choices(TOOLS).default("builtin"))
    .option("--waivers <file>", "a YAML file of markers to excuse, each with a reason")
    .addOption(formatOption(FORMATS))
    .option("--output <file>", "write the report here, not to standard output")
    .option(
      "--max-markers <n|all>",
      `the most markers to list (default: ${MAX_MARKERS}; in text and junit, 5 a rule)`,
      countOrAll,
    )
    .option("--jobs <n>", "the built-in checker's threads (default: one a core)", (value) =>
      positive(value),
    )
    .option("--profile", "list the time and memory of the slowest rules and layers, on one thread")
    .option("--strict", "fail on warnings and unchecked rules too")
    .option("--strict-layers", "make shapes on layers that the technology does not know an error")
    .addHelpText(
      "after",
      "\nExamples:\n  rulec check scmos chip.gds --format json" +
        "\n  rulec check scmos cells.gds --all-tops" +
        "\n  rulec check scmos chip.gds --waivers waivers.yaml --format html --output drc.html",
    )
    .action(check);
}

async function check(rules: string, layouts: string[], options: CheckOptions): Promise<void> {
  const { output, format, waivers } = options;
  const { decks, paths } = await loadRules(rules, options);
  const inputs = [...paths, ...layouts, waivers];
  requireOutput(output, inputs, `the report would overwrite the input ${output}`);
  const pipe = options.tool === "builtin" ? undefined : layouts.find(isPipe);
  if (pipe)
    throw new UserError(`${pipe} is a pipe, but ${options.tool} needs the layout in a file`);

  if (options.profile && options.tool !== "builtin")
    throw new UserError("--profile measures the built-in checker only");

  const { checkLibrary } = await import("../driver/check-library.js");
  const bar = progressBar();
  const profile = options.profile ? new Profile() : undefined;
  const request = { ...options, profile, ...(profile && { jobs: 1 }), onProgress: bar.update };
  const library = await checkLibrary(decks[0]!, layouts, request).finally(bar.end);
  const colours = output === undefined ? coloursFor(process.stdout) : PLAIN;
  const report = library.isSingle ? library.reports[0]! : undefined;
  await writeReport(
    output,
    report
      ? await formatReport(report, format, { colours, picture: () => pictureOf(report) })
      : await formatLibrary(library, format, { colours, pictureOf }),
  );
  if (output !== undefined || format !== "text") {
    const listsAll = format !== "text" && format !== "junit";
    const remarksOf = (each: CellReport): string[] =>
      remarkLines(each, listsAll ? notesOf(each) : each.notes);
    (report ? remarksOf(report) : sharedRemarks(library, remarksOf)).forEach(warn);
  }
  if (output !== undefined) warn(report ? summaryLine(report) : libraryLine(library));
  if (profile) profileText(profile).split("\n").forEach(warn);
  // A failure to write the report has set the status already.
  if (hasLibraryFailed(library)) process.exitCode ??= EXIT.errorsFound;
}

async function pictureOf({ deck, subject }: CellReport): Promise<StyledLayout> {
  const { stylesOf } = await import("../targets/layermap/styles.js");
  const { wiringOf } = await import("../targets/lef/wiring.js");
  return { ...subject, styles: stylesOf(deck, wiringOf(deck)) };
}
