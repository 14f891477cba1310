import { Option, type Command } from "commander";
import type { Selection } from "../language/compile.js";
import { TOOL_NAMES } from "../targets/registry.js";
import type { EngineName } from "../verify/tools.js";
import { EXIT } from "./console.js";
import { writeReport } from "./files.js";
import { loadRules, withRules } from "./rules-argument.js";

interface VerifyOptions extends Selection {
  tool?: EngineName[];
  format: "text" | "json";
  output?: string;
  patterns?: string;
  strict?: true;
}

export function addVerify(program: Command): void {
  withRules(program.command("verify"))
    .description("prove the generated decks on test layouts")
    .addOption(new Option("--tool <tool...>").choices(["builtin", ...TOOL_NAMES]))
    .option("--all-variants", "every variant")
    .addOption(new Option("--format <format>").choices(["text", "json"]).default("text"))
    .option("--output <file>", "write the report here, not to standard output")
    .option("--patterns <file>", "also write the patterns as one labelled GDSII file")
    .option("--strict", "fail on untested and unsupported rules too")
    .addHelpText("after", "\nExample:\n  rulec verify scmos")
    .action(run);
}

async function run(rules: string, options: VerifyOptions): Promise<void> {
  const { decks } = await loadRules(rules, options);
  const { tools, notRun } = (await import("../verify/tools.js")).chooseTools(options.tool);
  const { verify } = await import("../verify/verify.js");
  const { fails } = await import("../verify/matrix.js");
  const lanes = new (await import("../verify/lanes.js")).Lanes();
  const matrices = [];
  for (const deck of decks) {
    const { matrix, sheets } = await verify(deck, { tools, lanes });
    matrices.push(matrix);
    if (options.patterns === undefined) continue;
    const { labelledLayout, numbered } = await import("../verify/draw.js");
    const { writeGds } = await import("../layout/gds-writer.js");
    const bytes = writeGds(labelledLayout(numbered(deck), sheets));
    (await import("node:fs")).writeFileSync(options.patterns, bytes);
  }
  const strict = options.strict ?? false;
  const verification = { tools, notRun, strict, matrices };
  const text =
    options.format === "json"
      ? (await import("../verify/formats/json.js")).jsonOf(verification)
      : (await import("../verify/formats/text.js")).textOf(verification);
  if (options.output === undefined) process.stdout.write(text);
  else writeReport(options.output, text);
  if (matrices.some(({ entries }) => entries.some((entry) => fails(entry, strict))))
    process.exitCode = EXIT.errorsFound;
}
