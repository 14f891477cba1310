// Times whole `rulec build` processes beside an empty Node process, in turns, and prints the medians.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROUNDS = 9;
const ALLOWANCE = 0.5;
const bin = fileURLToPath(new URL("../bin/rulec.js", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "rulec-bench-"));

/** A source whose rules are all written out, so that parsing grows with them too. */
function sourceOf(rules) {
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

const out = join(folder, "out");
const build = (rules, target = "klayout") => [
  bin,
  "build",
  rules,
  "--target",
  target,
  "--out",
  out,
];
const commands = {
  "node -e 0": ["-e", "0"],
  "scmos, klayout": build("scmos"),
  "saed90, klayout": build("saed90"),
  "scmos, all targets": build("scmos", "all"),
  "500 rules, klayout": build(sourceOf(500)),
  "5,000 rules, klayout": build(sourceOf(5000)),
};

const times = Object.fromEntries(Object.keys(commands).map((name) => [name, []]));
try {
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, args] of Object.entries(commands)) {
      rmSync(out, { recursive: true, force: true });
      const start = performance.now();
      const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
      times[name].push((performance.now() - start) / 1000);
      if (status !== 0) throw new Error(`${name} failed: ${stderr}`);
    }
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}

const median = (name) => times[name].toSorted((a, b) => a - b)[ROUNDS >> 1];
const budget = 2 * median("node -e 0") + ALLOWANCE;
console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}, median of ${ROUNDS}`);
console.log(`budget: twice "node -e 0" plus ${ALLOWANCE} s = ${budget.toFixed(3)} s`);
for (const name of Object.keys(commands)) {
  console.log(
    `${name.padEnd(22)}${median(name).toFixed(3)} s  ${(median(name) / budget).toFixed(2)} of the budget`,
  );
}
const growth = median("5,000 rules, klayout") / median("500 rules, klayout");
console.log(`ten times the rules take ${growth.toFixed(1)} times as long`);
