// Short commands, each against a budget of twice an empty Node process and an allowance.

import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeGds } from "../../src/layout/gds-writer.js";
import { RULEC, type Bench } from "../bench.js";
import { logicCell } from "../layouts/cells.js";
import { toSample } from "../layouts/part.js";
import { SAED, SCMOS } from "../layouts/processes.js";
import { seeded } from "../layouts/random.js";
import { ratio, section, time } from "../markdown.js";
import { measure, median, type Measure } from "../measure.js";

const ROUNDS = 7;
const EMPTY = "`node -e 0`";

/** Runs the commands in turns, so that a change in the machine's speed meets them all. */
async function inTurns(
  bench: Bench,
  title: string,
  allowance: number,
  commands: Record<string, string[]>,
): Promise<string> {
  const all = Object.entries({ [EMPTY]: [process.execPath, "-e", "0"], ...commands });
  const runs = all.map((): Measure[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, [, command]] of all.entries()) {
      rmSync(join(bench.folder, "out"), { recursive: true, force: true });
      runs[index]!.push(await measure({ command, limit: bench.settings.limit }, bench.folder));
    }
  }
  const medians = runs.map(median);
  const budget = { ...medians[0]!, seconds: 2 * medians[0]!.seconds + allowance };
  const rows = all.map(([name], index) => {
    const run = medians[index]!;
    if (run.fault) bench.faults.push(`${name}: ${run.fault}`);
    return [name, time(run), name === EMPTY ? "" : ratio(run, budget)];
  });
  return section(title, [["Command", "Time", `Of the budget, ${time(budget)}`], ...rows]);
}

export function small(bench: Bench): Promise<string> {
  const commands = [SCMOS, SAED].map((technology): [string, string[]] => {
    const path = join(bench.folder, `${technology.rules}-cell.gds`);
    writeFileSync(
      path,
      writeGds(toSample(logicCell("cell", 12, technology, seeded(1)).part, technology).layout),
    );
    return [`\`check ${technology.rules}\``, [...RULEC, "check", technology.rules, path]];
  });
  return inTurns(bench, "One small cell", 0.7, Object.fromEntries(commands));
}

export function build(bench: Bench): Promise<string> {
  const out = join(bench.folder, "out");
  const command = (rules: string, target = "klayout"): string[] => [
    ...RULEC,
    "build",
    rules,
    "--target",
    target,
    "--out",
    out,
  ];
  return inTurns(bench, "Building", 0.5, {
    "`scmos --target klayout`": command("scmos"),
    "`saed90 --target klayout`": command("saed90"),
    "`scmos`, all targets": command("scmos", "all"),
    "500 rules, `--target klayout`": command(writeSource(bench.folder, 500)),
    "5,000 rules, `--target klayout`": command(writeSource(bench.folder, 5000)),
  });
}

/** A source whose rules are all written out, so that parsing grows with them too. */
function writeSource(folder: string, rules: number): string {
  const lines = ["option family: A | B = A", "let lambda = 0.2um"];
  for (let n = 0; n < rules / 5; n++) {
    lines.push(
      `layer m${n} gds ${n}/0`,
      `layer v${n} gds ${n}/1`,
      `section "Level ${n}" in lambda, columns (A, B) {`,
      `  rule ${n}.1 "Metal width"       width m${n} >= 3`,
      `  rule ${n}.2 "Metal space"       space m${n} >= 3 | 4`,
      `  rule ${n}.3 "Metal around via"  enclosure v${n} by m${n} >= 1`,
      `  rule ${n}.4 "Wide metal space"  space (m${n} wider 10) to m${n} >= 6 | 8`,
      `  rule ${n}.5 "Via size"          size v${n} == 2 x 2`,
      "}",
    );
  }
  const path = join(folder, `rules${rules}.rules`);
  writeFileSync(path, lines.join("\n"));
  return path;
}
