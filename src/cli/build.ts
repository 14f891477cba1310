import { lstatSync } from "node:fs";
import { dirname, join } from "node:path";
import { InvalidArgumentError, Option, type Command } from "commander";
import { allUnchecked, uncheckedLines } from "../ir/result.js";
import type { Compilation, Selection } from "../language/compile.js";
import { countOf, listOf } from "../support/text.js";
import { loadTarget, TARGET_NAMES, type TargetName } from "../targets/registry.js";
import { EXIT, say, warn } from "./console.js";
import { contentOf, entriesOf, requireWithin, writeTogether } from "./files.js";
import { collect, loadRules, skippedVariants, withRules } from "./options.js";

interface BuildOptions extends Selection {
  target?: string[];
  out: string;
  check?: true;
  strict?: true;
  watch?: true;
}

export function addBuild(program: Command): void {
  const names = [...TARGET_NAMES, "all"];
  const addTarget = (name: string, earlier?: string[]): string[] => {
    if (!names.includes(name))
      throw new InvalidArgumentError(`The targets are ${listOf(names, "and")}.`);
    return collect(name, earlier);
  };
  withRules(program.command("build"))
    .description("write decks to DIR/TECHNOLOGY/VARIANT/TARGET/")
    .option("--target <name>", `${listOf(names, "or")}, the default (repeatable)`, addTarget)
    .option("--out <dir>", "where to write", "out")
    .addOption(new Option("--all-variants", "build every variant").conflicts("variant"))
    .option("--check", "write nothing, and fail if the files are not up to date")
    .option("--strict", "fail on warnings and unchecked rules")
    .addOption(new Option("--watch", "build again whenever a source changes").conflicts("check"))
    .addHelpText("after", "\nExample:\n  rulec build scmos --target klayout")
    .action(async (rules: string, options: BuildOptions) => {
      if (!options.watch) return build(rules, options);
      await (await import("./watch.js")).watchRules(rules, () => build(rules, options));
    });
}

async function build(rules: string, options: BuildOptions): Promise<void> {
  const compilation = await loadRules(rules, options);
  const { decks, warnings } = compilation;
  const asked = options.target ?? ["all"];
  const targets = TARGET_NAMES.filter((name) => asked.includes(name) || asked.includes("all"));

  const files = new Map<string, string>();
  const coverage: string[] = [];
  let gaps = decks.some((deck) => deck.rules.some((rule) => rule.unchecked));
  for (const name of targets) {
    const target = await loadTarget(name);
    for (const deck of decks) {
      const folder = join(options.out, deck.technology, deck.variant, name);
      for (const file of await target.emit(deck)) files.set(join(folder, file.name), file.text);
      for (const remark of target.remarks?.(deck) ?? []) {
        coverage.push(`${deck.technology} ${deck.variant}: ${name} ${remark}`);
      }
      if (!target.unsupported) continue;
      const unchecked = allUnchecked(deck, target.unsupported(deck));
      const share = `${deck.rules.length - unchecked.length} of ${countOf(deck.rules.length, "rule")}`;
      const rest = unchecked.length > 0 ? "; unchecked:" : "";
      coverage.push(
        `${deck.technology} ${deck.variant}: ${name} checks ${share}${rest}`,
        ...uncheckedLines(unchecked),
      );
      gaps ||= unchecked.length > 0;
    }
  }
  const outdated = new Map([...files].filter(([path, text]) => contentOf(path) !== text));
  const leftOver = findLeftOver(files, compilation, options.out, targets);

  coverage.forEach(say);
  skippedVariants(compilation, options).forEach(warn);
  if (options.strict && (gaps || warnings.length > 0)) {
    warn("rulec: --strict allows no warnings or unchecked rules, so nothing was written");
    process.exitCode = EXIT.errorsFound;
  } else if (options.check) {
    reportDrift([...outdated.keys()], leftOver, files.size);
  } else {
    requireWithin(options.out, outdated.keys());
    writeTogether(outdated);
    for (const path of files.keys()) say(`${outdated.has(path) ? "wrote" : "up to date:"} ${path}`);
    // It may be the user's own file, so it stays.
    for (const path of leftOver) warn(`left over, and not removed: ${path}`);
  }
}

/** The files in the output folders that no build of this source would write. */
function findLeftOver(
  files: Map<string, string>,
  { decks, variants, partial }: Compilation,
  out: string,
  targets: TargetName[],
): string[] {
  const others = (folder: string, expected: (name: string) => boolean): string[] =>
    entriesOf(folder).flatMap((name) => (expected(name) ? [] : filesUnder(join(folder, name))));
  const folders = new Set([...files.keys()].map((path) => dirname(path)));
  const found = [...folders].flatMap((folder) =>
    others(folder, (name) => files.has(join(folder, name))),
  );
  if (targets.length < TARGET_NAMES.length) return found;

  const root = join(out, decks[0]!.technology);
  const isTarget = (name: string): boolean => targets.some((target) => target === name);
  const isVariant = (name: string): boolean => variants.some((variant) => variant.name === name);
  return [
    ...found,
    ...decks.flatMap(({ variant }) => others(join(root, variant), isTarget)),
    ...(partial ? [] : others(root, isVariant)),
  ];
}

function filesUnder(path: string): string[] {
  const entries = lstatSync(path).isDirectory() ? entriesOf(path) : [];
  return entries.length === 0 ? [path] : entries.flatMap((name) => filesUnder(join(path, name)));
}

function reportDrift(outdated: string[], leftOver: string[], total: number): void {
  for (const path of outdated) {
    say(`${contentOf(path) === undefined ? "missing" : "stale or edited"}: ${path}`);
  }
  for (const path of leftOver) say(`left over: ${path}`);
  if (outdated.length + leftOver.length === 0) return say(`${countOf(total, "file")} up to date`);
  const remedies = [
    ...(outdated.length > 0 ? ["build again without --check"] : []),
    ...(leftOver.length > 0 ? ["remove what is left over"] : []),
  ];
  warn(`rulec: the files do not match the source: ${listOf(remedies, "and")}`);
  process.exitCode = EXIT.errorsFound;
}
