import type { Command } from "commander";
import type { CompareRequest } from "../compare/compare.js";
import type { Selection } from "../language/compile.js";
import { coloursFor, PLAIN } from "../support/colour.js";
import { UserError } from "../support/errors.js";
import { oneLine } from "../support/text.js";
import { EXIT, showStatus, warn } from "./console.js";
import { isPipe, requireOutput, writeReport } from "./files.js";
import * as shared from "./options.js";

const FORMATS = ["text", "json", "html"] as const;

interface CompareOptions extends Selection, Omit<CompareRequest, "set"> {
  format: (typeof FORMATS)[number];
  output?: string;
  maxMarkers?: number;
}

const EXAMPLES = `
Examples:
  rulec compare scmos chip.gds --deck old.drc --define feol=true --map ids.yaml
  rulec compare scmos chip.gds --deck signoff.lyrdb --format html --output differences.html`;

export function addCompare(program: Command): void {
  const command = shared
    .withTops(shared.withSelection(shared.withRules(program.command("compare"))))
    .description("compare the markers of a hand-written deck with rulec's")
    .requiredOption(
      "--deck <file>",
      "a .drc, .lydrc or .tech file to run, or a .lyrdb that one wrote (repeatable)",
      shared.collect,
    );
  shared
    .withDeckSettings(command)
    .addOption(shared.formatOption(FORMATS))
    .option("--output <file>", "write the report here, not to standard output")
    .option(
      "--max-markers <n|all>",
      "the most differences to list for each rule and side (default: 5 in text, 30 in html, 10000 in json)",
      shared.countOrAll,
    )
    .option("--jobs <n>", "the built-in checker's threads (default: one a core)", (value) =>
      shared.positive(value),
    )
    .option("--strict", "fail too if one side lacks a rule")
    .addHelpText("after", EXAMPLES)
    .action(run);
}

async function run(rules: string, layouts: string[], options: CompareOptions): Promise<void> {
  const { output, format, maxMarkers } = options;
  const { decks, paths } = await shared.loadRules(rules, options);
  const inputs = [...paths, ...layouts, ...options.deck, options.map];
  requireOutput(output, inputs, `the report would overwrite the input ${output}`);
  const pipe = layouts.find(isPipe);
  if (pipe) throw new UserError(`${pipe} is a pipe, but the deck needs the layout in a file`);

  const { compare, hasFailed } = await import("../compare/compare.js");
  const onCell = (name: string): void => showStatus(`comparing ${oneLine(name)}`);
  const comparison = await compare(decks[0]!, layouts, { ...options, onCell }).finally(() =>
    showStatus(""),
  );
  const colours = output === undefined ? coloursFor(process.stdout) : PLAIN;
  const formats = {
    text: async () => [
      (await import("../compare/text.js")).textOf(comparison, colours, maxMarkers),
    ],
    json: async () => (await import("../compare/json.js")).jsonOf(comparison, maxMarkers),
    html: async () => [(await import("../compare/html.js")).htmlOf(comparison, maxMarkers)],
  };
  await writeReport(output, await formats[format]());
  if (output !== undefined) warn((await import("../compare/wording.js")).summaryOf(comparison));
  if (hasFailed(comparison)) process.exitCode ??= EXIT.errorsFound;
}
