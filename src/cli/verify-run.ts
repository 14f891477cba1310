import type { Deck } from "../ir/types.js";
import type { Selection } from "../language/compile.js";
import { writeGds } from "../layout/gds-writer.js";
import { patternsOf } from "../patterns/patterns.js";
import { coloursFor, PLAIN } from "../support/colour.js";
import { UserError } from "../support/errors.js";
import { listOf } from "../support/text.js";
import { openDeck } from "../verify/audit/audit.js";
import { labelledLayout, numbered } from "../verify/draw.js";
import { jsonOf } from "../verify/formats/json.js";
import { junitOf } from "../verify/formats/junit.js";
import { summaryLines, textOf } from "../verify/formats/text.js";
import { updateGolden } from "../verify/golden/update.js";
import { Lanes } from "../verify/lanes.js";
import { hasFailed, type Verification } from "../verify/matrix.js";
import { mutate, mutationText } from "../verify/mutate.js";
import { chooseTools, type EngineName } from "../verify/tools.js";
import { enginesOf, verify, type Plan } from "../verify/verify.js";
import { EXIT, say, warn } from "./console.js";
import { isSameFile, requireWritable, writeReport, writeTogether } from "./files.js";
import { loadRules } from "./options.js";

export interface VerifyOptions extends Selection {
  tool?: EngineName[];
  format: "text" | "json" | "html" | "junit";
  output?: string;
  patterns?: string;
  strict?: true;
  deck?: string;
  define?: string[];
  update?: true;
  random?: number;
  seed?: number;
  mutate?: true;
}

export async function runVerify(
  rules: string,
  golden: string | undefined,
  options: VerifyOptions,
): Promise<void> {
  refuseMisuse(golden, options);
  const { decks, paths, variants } = await loadRules(rules, options);
  if (decks.every((deck) => deck.rules.length === 0)) throw new UserError(`${rules} has no rules`);
  const audited = options.deck === undefined ? undefined : openDeck(options.deck, options.define);
  if (audited && options.tool?.some((tool) => tool !== audited.tool)) {
    throw new UserError(`${audited.path} runs only in ${audited.tool}: leave out --tool`);
  }
  for (const output of [options.output, options.patterns]) {
    if (
      output !== undefined &&
      [...paths, options.deck ?? ""].some((input) => isSameFile(output, input))
    ) {
      throw new UserError(`${output} is an input, and would be overwritten`);
    }
    if (output !== undefined) requireWritable(output);
  }
  const skipped = (options.allVariants ? variants : []).flatMap(({ name, needs }) =>
    needs.length > 0 ? `skipped ${name}, which needs --set for ${listOf(needs, "and")}` : [],
  );

  const { tools, notRun } = chooseTools(audited ? [audited.tool] : options.tool);
  const line = progressLine();
  const lanes = new Lanes(line.update);
  const random =
    options.random === undefined
      ? undefined
      : { count: options.random, seed: options.seed ?? 1, set: options.set };
  const plan: Plan = { tools, lanes, audited, golden, random, onVariant: line.begin };
  try {
    if (options.update) {
      const { files, lines } = await updateGolden(decks, enginesOf(plan), golden!, options.set);
      line.end();
      writeTogether(files);
      return lines.forEach(say);
    }
    if (options.mutate) {
      [...notRun.map(({ tool, reason }) => `${tool} was not run: ${reason}`), ...skipped].forEach(
        warn,
      );
      return await runMutants(decks, plan, options.strict ?? false, line.end);
    }
    const { sheets, files, ...outcome } = await verify(decks, plan);
    line.end();
    if (options.patterns !== undefined) {
      writeTogether(
        new Map([[options.patterns, writeGds(labelledLayout(numbered(decks[0]!), sheets))]]),
      );
    }
    writeTogether(files);
    await report(options, {
      ...outcome,
      notes: [...skipped, ...outcome.notes],
      tools,
      notRun,
      strict: options.strict ?? false,
      ...(audited && { audited: audited.path }),
      ...(options.patterns !== undefined && { written: { path: options.patterns, sheets } }),
    });
  } finally {
    lanes.stop();
    line.end();
  }
}

function refuseMisuse(golden: string | undefined, options: VerifyOptions): void {
  const { deck, define, seed, random, update, mutate, output, patterns } = options;
  const fault = [
    define && deck === undefined && "--define needs --deck",
    seed !== undefined && random === undefined && "--seed needs --random",
    update && golden === undefined && "--update needs a folder of golden layouts",
    golden !== undefined && mutate && "--mutate runs only on the patterns: leave out the folder",
    output !== undefined && output === patterns && "--output and --patterns name the same file",
  ].find(Boolean);
  if (fault) throw new UserError(fault);
}

async function report(
  { format, output }: VerifyOptions,
  verification: Verification,
): Promise<void> {
  const colours = output === undefined ? coloursFor(process.stdout) : PLAIN;
  const formats = {
    text: () => textOf(verification, colours),
    json: () => jsonOf(verification),
    junit: () => junitOf(verification),
    html: async () => (await import("../verify/formats/html.js")).htmlOf(verification),
  };
  const text = await formats[format]();
  if (output === undefined) process.stdout.write(text);
  else await writeReport(output, [text]);
  if (output !== undefined) summaryLines(verification).forEach(warn);
  if (hasFailed(verification)) process.exitCode = EXIT.errorsFound;
}

async function runMutants(
  decks: Deck[],
  plan: Plan,
  strict: boolean,
  clear: () => void,
): Promise<void> {
  for (const deck of decks) {
    plan.onVariant?.(deck);
    const mutants = await mutate(deck, patternsOf(deck), enginesOf(plan));
    clear();
    say(mutationText(deck, mutants));
    if (mutants.some(({ caught, kind }) => !caught && (kind === "whole" || strict)))
      process.exitCode = EXIT.errorsFound;
  }
}

/** One line on standard error, drawn only on a terminal. */
function progressLine(): {
  begin: (deck: Deck) => void;
  update: (done: number, total: number) => void;
  end: () => void;
} {
  const draw = (text: string): void => {
    if (process.stderr.isTTY && process.env.TERM !== "dumb")
      process.stderr.write(`\r\x1b[K${text}`);
  };
  let variant = "";
  return {
    begin: (deck) => draw((variant = deck.variant)),
    update: (done, total) => draw(`${variant}: ${done} of ${total} runs done`),
    end: () => draw(""),
  };
}
