// What the parts share: layouts, built decks, and each engine's run on a layout, which is made once.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Result } from "../src/ir/result.js";
import type { Deck } from "../src/ir/types.js";
import { writeGds } from "../src/layout/gds-writer.js";
import { UserError } from "../src/support/errors.js";
import { readLyrdb } from "../src/targets/klayout/lyrdb.js";
import { runProgram } from "../src/targets/process.js";
import type { Planted } from "./layouts/part.js";
import { generate, type SampleName } from "./layouts/samples.js";
import { measureSteadily, type Measure, type Run } from "./measure.js";
import { plainDeck } from "./plain-deck.js";
import { missedPlanted, type Findings } from "./verdicts.js";

export const MODES = ["flat", "deep", "tiled"] as const;
export const ENGINES = ["builtin", ...MODES, "magic"] as const;
export type Mode = (typeof MODES)[number];
export type Engine = (typeof ENGINES)[number];

export const RULEC = [
  process.execPath,
  fileURLToPath(new URL("../../bin/rulec.js", import.meta.url)),
];

export interface Settings {
  files: string[];
  rules: string;
  variant?: string;
  layouts: SampleName[];
  engines: Engine[];
  scale: number;
  limit: number;
  keep?: string;
}

/** A layout with its rules. */
export interface Subject {
  name: string;
  path: string;
  /** As arguments of rulec. */
  rules: string[];
  shapes?: number;
  planted?: Planted[];
}

export type Outcome = Measure & { findings?: Findings };

interface Built {
  deck: Deck;
  full: string;
  plain: string;
}

export class Bench {
  readonly faults: string[] = [];
  private readonly samples = new Map<string, Subject>();
  private readonly builds = new Map<string, Built>();
  private readonly outcomes = new Map<string, Outcome>();

  constructor(
    readonly settings: Settings,
    readonly folder: string,
  ) {}

  async versions(): Promise<string> {
    const ask = (program: string, flag: string, name = ""): Promise<string[]> =>
      runProgram(program, [flag]).then(
        ({ stdout }) => [name + stdout.trim()],
        () => [],
      );
    const tools = [...(await ask("klayout", "-v")), ...(await ask("magic", "--version", "Magic "))];
    return [`Node ${process.versions.node}`, ...tools].join(", ");
  }

  /** A generated layout, at a multiple of the run's scale. */
  sample(kind: SampleName, times = 1): Subject {
    const name = times === 1 ? kind : `${kind} x ${times}`;
    if (!this.samples.has(name)) {
      const { layout, rules, ...known } = generate(kind, times * this.settings.scale);
      const folder = this.settings.keep ?? this.folder;
      const path = resolve(folder, `${name.replace(" x ", "_x")}.gds`);
      mkdirSync(folder, { recursive: true });
      writeFileSync(path, writeGds(layout));
      this.samples.set(name, { name, path, rules: [rules], ...known });
    }
    return this.samples.get(name)!;
  }

  files(): Subject[] {
    const { files, rules, variant } = this.settings;
    const selection = variant === undefined ? [rules] : [rules, "--variant", variant];
    return files.map((file) => ({ name: basename(file), path: resolve(file), rules: selection }));
  }

  async built({ rules }: Subject): Promise<Built> {
    const key = rules.join();
    if (!this.builds.has(key)) {
      const out = join(this.folder, `deck${this.builds.size}`);
      const args = [
        ...RULEC.slice(1),
        "build",
        ...rules,
        "--target",
        "ir",
        "--target",
        "klayout",
        "--out",
        out,
      ];
      const { failure, stdout, stderr } = await runProgram(process.execPath, args);
      if (failure) throw new UserError(stderr.trim());
      const wrote = (ending: string): string =>
        new RegExp(`^wrote (.*\\.${ending})$`, "m").exec(stdout)![1]!;
      const deck = JSON.parse(readFileSync(wrote("ir\\.json"), "utf8")) as Deck;
      const plain = join(out, "plain.drc");
      writeFileSync(plain, plainDeck(deck));
      this.builds.set(key, { deck, full: wrote("drc"), plain });
    }
    return this.builds.get(key)!;
  }

  /** Runs `rulec check`, and gives its report too. */
  async check<Report>(subject: Subject, flags: string[]): Promise<Measure & { report?: Report }> {
    const output = join(this.folder, "report.json");
    rmSync(output, { force: true });
    const command = [
      ...RULEC,
      "check",
      ...subject.rules,
      subject.path,
      "--format",
      "json",
      "--output",
      output,
      ...flags,
    ];
    const run = await this.time(`${subject.name}, check ${flags.join(" ")}`, {
      command,
      statuses: [0, 1],
    });
    if (run.fault) return run;
    try {
      return { ...run, report: JSON.parse(readFileSync(output, "utf8")) as Report };
    } catch {
      return { ...run, fault: "wrote no report" };
    }
  }

  /** Runs one engine with the full deck, and notes a fault unless it finds just what was planted. */
  async run(subject: Subject, engine: Engine, limit?: number): Promise<Outcome> {
    const key = `${subject.path} ${engine}`;
    if (this.outcomes.has(key)) return this.outcomes.get(key)!;
    const { deck, full } = await this.built(subject);
    let outcome: Outcome;
    if (engine === "builtin" || engine === "magic") {
      const { report, ...run } = await this.check<Result>(subject, [
        "--tool",
        engine,
        "--max-markers",
        "all",
      ]);
      outcome = { ...run, findings: report };
    } else {
      outcome = await this.klayout(subject, full, engine, limit);
      if (!outcome.fault) outcome.findings = await this.klayoutFindings();
    }
    const place = `${subject.name}, ${engine}`;
    // A tool that is too slow is a result. Only the checker has to finish.
    if (outcome.fault && (!outcome.late || engine === "builtin"))
      this.faults.push(`${place}: ${outcome.fault}`);
    if (outcome.findings && subject.planted) {
      const misses = missedPlanted(deck, subject.planted, outcome.findings);
      this.faults.push(...misses.map((miss) => `${place}: ${miss}`));
    }
    this.outcomes.set(key, outcome);
    return outcome;
  }

  klayout({ name, path }: Subject, script: string, mode: Mode, limit?: number): Promise<Measure> {
    const variables = [
      `input=${path}`,
      `report=${join(this.folder, "report.lyrdb")}`,
      `mode=${mode}`,
    ];
    const command = ["klayout", "-b", "-r", script, ...variables.flatMap((each) => ["-rd", each])];
    return this.time(`${name}, ${basename(script)} ${mode}`, { command, limit });
  }

  private async klayoutFindings(): Promise<Findings> {
    const { markers, categories } = await readLyrdb(join(this.folder, "report.lyrdb"));
    return {
      violations: markers.map(({ category, bbox }) => ({ rule: category, bbox })),
      unchecked: [...categories].flatMap(([rule, text]) =>
        text.startsWith("UNCHECKED") ? { rule } : [],
      ),
    };
  }

  private async time(
    label: string,
    run: Omit<Run, "limit"> & { limit?: number },
  ): Promise<Measure> {
    const limit = Math.min(run.limit ?? Infinity, this.settings.limit);
    const result = await measureSteadily({ ...run, limit }, this.folder);
    console.error(`${label}: ${result.fault ?? `${result.seconds.toFixed(2)} s`}`);
    return result;
  }
}
