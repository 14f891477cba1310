import { InvalidArgumentError, Option, type Command } from "commander";
import { listOf } from "../support/text.js";
import { TOOL_NAMES } from "../targets/registry.js";
import { collect, formatOption, withDeckSettings, withRules, withSelection } from "./options.js";
import type { VerifyOptions } from "./verify-run.js";

const TOOLS: readonly string[] = ["builtin", ...TOOL_NAMES];
const FORMATS = ["text", "json", "html", "junit"] as const;

const EXAMPLES = `
Examples:
  rulec verify scmos
  rulec verify tech/house.rules golden --all-variants --format junit --output verify.xml
  rulec verify scmos --deck old.lydrc --patterns patterns.gds`;

export function addVerify(program: Command): void {
  const command = withSelection(withRules(program.command("verify")))
    .description("prove the generated decks on test layouts, or audit a hand-written deck")
    .argument("[golden-dir]", "a folder of layouts with their expected results");
  const option = (flags: string, help: string, conflicts: string[] = []): Option => {
    const made = new Option(flags, help).conflicts(conflicts);
    command.addOption(made);
    return made;
  };
  const reporting = ["format", "output", "patterns", "random", "deck"];

  option("--all-variants", "verify every variant", ["variant", "patterns", "deck"]);
  option("--tool <tool>", `only this engine (repeatable): ${listOf(TOOLS, "or")}`).argParser(
    addTool,
  );
  command.addOption(formatOption(FORMATS));
  option("--output <file>", "write the report here, not to standard output");
  option("--patterns <file>", "also write the patterns as one labelled GDSII file");
  option("--strict", "fail on untested and unsupported rules too");
  option("--deck <file>", "run and audit this .drc, .lydrc or .tech file (repeatable)", [
    "random",
  ]).argParser(collect);
  withDeckSettings(command);
  option("--random <count>", "also compare the engines on random clips").argParser(wholeFrom(1));
  option("--seed <seed>", "the seed of those clips (default: 1)").argParser(wholeFrom(0));
  option("--update", "only draft the golden layouts' expectations", [
    ...reporting,
    "strict",
    "rules",
    "group",
    "skipGroup",
  ]);
  option("--mutate", "only check that the patterns catch faulty decks", [...reporting, "update"]);
  command
    .addHelpText("after", EXAMPLES)
    .action(async (rules: string, golden: string | undefined, options: VerifyOptions) =>
      (await import("./verify-run.js")).runVerify(rules, golden, options),
    );
}

function addTool(name: string, earlier?: string[]): string[] {
  if (TOOLS.includes(name)) return collect(name, earlier);
  throw new InvalidArgumentError(`Allowed choices are ${TOOLS.join(", ")}.`);
}

function wholeFrom(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to 999999999.`);
  };
}
