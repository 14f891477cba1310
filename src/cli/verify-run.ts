import { selectRules } from "../driver/select-rules.js";
import { openDeck } from "../handwritten/deck.js";
import { idMapOf } from "../handwritten/id-map.js";
import { type GroupChoice, isChosen, requireGroups } from "../ir/groups.js";
import type { Deck } from "../ir/types.js";
import type { Selection } from "../language/compile.js";
import { writeGds } from "../layout/gds-writer.js";
import { patternsOf } from "../patterns/patterns.js";
import { coloursFor, PLAIN } from "../support/colour.js";
import { UserError } from "../support/errors.js";
import type { AuditedDeck } from "../verify/audit/audit.js";
import { listOf } from "../support/text.js";
import { labelledLayout, numbered } from "../verify/draw.js";
import { chooseTools, type EngineName } from "../verify/engines.js";
import { jsonOf } from "../verify/formats/json.js";
import { junitOf } from "../verify/formats/junit.js";
import { summaryLines, textOf } from "../verify/formats/text.js";
import { notRunLine } from "../verify/formats/wording.js";
import { updateGolden } from "../verify/golden/update.js";
import { JobQueue } from "../verify/queue.js";
import { hasFailed, type Verification } from "../verify/matrix.js";
import { mutate, mutationText } from "../verify/mutate.js";
import { chosenBy, enginesOf, verify, type Plan } from "../verify/verify.js";
import { EXIT, say, showStatus, warn } from "./console.js";
import { requireOutput, writeReport, writeTogether } from "./files.js";
import { loadRules, skippedVariants } from "./options.js";

export interface VerifyOptions extends Selection, GroupChoice {
  tool?: EngineName[];
  rules?: string[];
  format: "text" | "json" | "html" | "junit";
  output?: string;
  patterns?: string;
  strict?: true;
  deck?: string[];
  map?: string;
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
  const compilation = await loadRules(rules, options);
  const { decks, paths } = compilation;
  if (decks.every((deck) => deck.rules.length === 0)) throw new UserError(`${rules} has no rules`);
  const all = decks.flatMap((deck) => deck.rules);
  requireGroups(all, options);
  const matching = options.rules && selectRules(all, options.rules);
  if (matching?.every((rule) => !isChosen(rule, options)))
    throw new UserError("no rule that matches is in the chosen groups");
  const only = matching && new Set(matching.map(({ id }) => id));
  const audited = options.deck && auditedBy(options, decks[0]!);
  if (audited && options.tool?.some((tool) => tool !== audited.tool)) {
    throw new UserError(`${audited.path} runs only in ${audited.tool}: leave out --tool`);
  }
  const inputs = [...paths, ...(options.deck ?? []), options.map];
  for (const output of [options.output, options.patterns])
    requireOutput(output, inputs, `${output} is an input, and would be overwritten`);
  const skipped = skippedVariants(compilation, options);

  const { tools, notRun } = chooseTools(audited ? [audited.tool] : options.tool);
  let variant = "";
  const onVariant = (deck: Deck): void => showStatus((variant = deck.variant));
  const queue = new JobQueue((done, total) =>
    showStatus(`${variant}: ${done} of ${total} runs done`),
  );
  const random =
    options.random === undefined
      ? undefined
      : { count: options.random, seed: options.seed ?? 1, set: options.set };
  const plan: Plan = { tools, queue, audited, golden, random, onVariant, groups: options, only };
  try {
    if (options.update) {
      const { files, lines } = await updateGolden(decks, enginesOf(plan), golden!, options.set);
      showStatus("");
      writeTogether(files);
      return lines.forEach(say);
    }
    if (options.mutate) {
      [...notRun.map(notRunLine), ...skipped].forEach(warn);
      return await runMutants(decks, plan, options.strict ?? false);
    }
    const { sheets, files, ...outcome } = await verify(decks, plan);
    showStatus("");
    if (options.patterns !== undefined) {
      const gds = writeGds(labelledLayout(numbered(decks[0]!), sheets));
      writeTogether(new Map([[options.patterns, gds]]));
    }
    writeTogether(files);
    await report(options, {
      ...outcome,
      notes: [...skipped, ...outcome.notes],
      tools,
      notRun,
      strict: options.strict ?? false,
      ...(audited && { audited: listOf(options.deck!, "and") }),
      ...(options.patterns !== undefined && { written: { path: options.patterns, sheets } }),
    });
  } finally {
    queue.stop();
    showStatus("");
  }
}

function auditedBy({ deck: paths, define, map }: VerifyOptions, deck: Deck): AuditedDeck {
  const [first, ...others] = [...new Set(paths)].map((path) => openDeck(path, define));
  if (others.some(({ tool }) => tool !== first!.tool))
    throw new UserError("the decks of one audit must run in the same tool");
  return { ...first!, others, idMap: map === undefined ? undefined : idMapOf(deck, map) };
}

function refuseMisuse(golden: string | undefined, options: VerifyOptions): void {
  const { deck, define, seed, random, update, mutate, output, patterns } = options;
  const fault = [
    define && deck === undefined && "--define needs --deck",
    options.map !== undefined && deck === undefined && "--map needs --deck",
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
  await writeReport(output, [await formats[format]()]);
  if (output !== undefined) summaryLines(verification).forEach(warn);
  if (hasFailed(verification)) process.exitCode = EXIT.errorsFound;
}

async function runMutants(decks: Deck[], plan: Plan, strict: boolean): Promise<void> {
  for (const whole of decks) {
    const { deck, notes } = chosenBy(plan, whole);
    notes.forEach(warn);
    plan.onVariant?.(deck);
    const mutants = await mutate(deck, patternsOf(deck), enginesOf(plan));
    showStatus("");
    say(mutationText(deck, mutants));
    if (mutants.some(({ caught, kind }) => !caught && (kind === "whole" || strict)))
      process.exitCode = EXIT.errorsFound;
  }
}
