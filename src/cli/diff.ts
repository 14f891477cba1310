import type { Command } from "commander";
import { compileRules } from "../driver/compile-file.js";
import type { Deck } from "../ir/types.js";
import { coloursFor } from "../support/colour.js";
import { UserError } from "../support/errors.js";
import { oneLine, rowPerItem } from "../support/text.js";
import { EXIT } from "./console.js";
import { collect, formatOption } from "./options.js";

interface DiffOptions {
  variant?: string[];
  set?: string[];
  setBefore?: string[];
  setAfter?: string[];
  format: "text" | "json";
}

const HELP = `
Examples:
  rulec diff scmos house.rules
  rulec diff house.rules house.rules --variant FIRST --variant SECOND

Exit status: 0 the same, 1 different, 2 could not run.`;

export function addDiff(program: Command): void {
  program
    .command("diff")
    .description("show what changed in meaning between two sources or variants")
    .argument("<before>", "a rule source, an IR file, or the name of a shipped technology")
    .argument("<after>", "another, or the same")
    .option("--variant <name>", "the variant of both; given twice, of each in turn", collect)
    .option("--set <option=value>", "give an option a value in both (repeatable)", collect)
    .option("--set-before <option=value>", "the same, in the first only", collect)
    .option("--set-after <option=value>", "the same, in the second only", collect)
    .addOption(formatOption())
    .addHelpText("after", HELP)
    .action(diff);
}

async function diff(first: string, second: string, options: DiffOptions): Promise<void> {
  const { variant: variants = [], set = [], setBefore = [], setAfter = [] } = options;
  if (variants.length > 2)
    throw new UserError("give --variant once for both sides, or twice for one each");
  const load = async (rules: string, variant: string | undefined, own: string[]): Promise<Deck> =>
    (await compileRules(rules, { variant, set: [...set, ...own] })).decks[0]!;
  const before = await load(first, variants[0], setBefore);
  const after = await load(second, variants.at(-1), setAfter);

  const { diffDecks } = await import("../ir/diff/diff.js");
  const { Expressions } = await import("../targets/manual/expressions.js");
  const difference = diffDecks(before, after, (deck) => new Expressions(deck));
  if (options.format === "json") {
    const sides = { before: sideOf(first, before), after: sideOf(second, after) };
    process.stdout.write(rowPerItem({ format: "rulec-diff", version: 1, ...sides, ...difference }));
  } else {
    const { differenceText } = await import("../ir/diff/text.js");
    const lines = [
      oneLine(`--- ${first}, variant ${before.variant}`),
      oneLine(`+++ ${second}, variant ${after.variant}`),
      "",
      ...differenceText(difference, coloursFor(process.stdout)),
    ];
    process.stdout.write(`${lines.join("\n")}\n`);
  }
  if (!difference.same) process.exitCode = EXIT.errorsFound;
}

function sideOf(source: string, { technology, variant, options }: Deck): object {
  return { source, technology, variant, options };
}
