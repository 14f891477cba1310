// The engines side by side, and the full KLayout deck beside a plain one.

import { MODES, type Bench, type Engine, type Mode, type Outcome } from "../bench.js";
import { count, memory, ratio, section, time } from "../markdown.js";
import { median, type Measure } from "../measure.js";
import { differences } from "../verdicts.js";

const TITLES = {
  builtin: "Checker",
  flat: "KLayout flat",
  deep: "KLayout deep",
  tiled: "KLayout tiled",
  magic: "Magic",
};

/** A mode that has taken so many times the best one's time cannot matter, and is ended. */
const PATIENCE = 2.5;
const ROUNDS = 3;

async function bestMode(
  bench: Bench,
  run: (mode: Mode, limit: number) => Promise<Measure>,
): Promise<(Measure & { mode: Mode }) | undefined> {
  let best: (Measure & { mode: Mode }) | undefined;
  for (const mode of MODES.filter((each) => bench.settings.engines.includes(each))) {
    const result = await run(mode, PATIENCE * (best?.seconds ?? Infinity));
    if (!result.fault && result.seconds < (best?.seconds ?? Infinity)) best = { ...result, mode };
  }
  return best;
}

export async function engines(bench: Bench): Promise<string> {
  const { layouts, engines: chosen } = bench.settings;
  const titles = chosen.map((engine) => TITLES[engine]);
  const speeds = chosen.filter((engine) => engine === "builtin" || engine === "magic");
  const times = [
    ["Layout", "Flat shapes", ...titles, ...speeds.map((engine) => `${TITLES[engine]}'s speed`)],
  ];
  const memories = [["Layout", ...titles]];
  for (const subject of [...bench.files(), ...layouts.map((name) => bench.sample(name))]) {
    const best = await bestMode(bench, (mode, limit) => bench.run(subject, mode, limit));
    const outcomes = new Map<Engine, Outcome>();
    for (const engine of chosen) outcomes.set(engine, await bench.run(subject, engine));

    const { deck } = await bench.built(subject);
    const [first, ...others] = [...outcomes].filter(([, { findings }]) => findings);
    for (const [engine, { findings }] of others) {
      const found = differences(deck, [
        [first![0], first![1].findings!],
        [engine, findings!],
      ]);
      bench.faults.push(...found.map((difference) => `${subject.name}: ${difference}`));
    }
    const runs = [...outcomes.values()];
    times.push([
      subject.name,
      count(subject.shapes),
      ...runs.map(time),
      ...speeds.map((engine) => ratio(best, outcomes.get(engine))),
    ]);
    memories.push([subject.name, ...runs.map(memory)]);
  }
  return `${await section("Engines", times)}\n${await section("Peak memory", memories)}`;
}

export async function plain(bench: Bench): Promise<string> {
  const generated = bench.settings.layouts.includes("routed") ? [bench.sample("routed")] : [];
  const rows = [["Layout", "Full deck", "Plain deck", "Ratio"]];
  for (const subject of [...bench.files(), ...generated]) {
    const scripts = await bench.built(subject);
    const full = await bestMode(bench, (mode, limit) => bench.run(subject, mode, limit));
    const simple = await bestMode(bench, async (mode, limit) => {
      const run = await bench.klayout(subject, scripts.plain, mode, limit);
      if (run.fault && !run.late) bench.faults.push(`${subject.name}, plain ${mode}: ${run.fault}`);
      return run;
    });
    if (!full || !simple) {
      rows.push([subject.name, "", "", ""]);
      continue;
    }
    // The ratio is near its target, so the two run again in turns: a change in the machine's speed meets both.
    const [fulls, simples]: [Measure[], Measure[]] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      fulls.push(await bench.klayout(subject, scripts.full, full.mode));
      simples.push(await bench.klayout(subject, scripts.plain, simple.mode));
    }
    const [slow, quick] = [median(fulls), median(simples)];
    for (const { fault, late } of [slow, quick])
      if (fault && !late) bench.faults.push(`${subject.name}, in turns: ${fault}`);
    const cells = [`${time(slow)}, ${full.mode}`, `${time(quick)}, ${simple.mode}`];
    rows.push([subject.name, ...cells, ratio(slow, quick)]);
  }
  return section("The KLayout deck", rows);
}
