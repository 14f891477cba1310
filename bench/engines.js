// Times the built-in checker beside the other engines and each of KLayout's modes, as whole
// processes, and fails unless they all report the same rules.
//
//   node bench/engines.js RULES LAYOUT...

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

const [rules, ...layouts] = process.argv.slice(2);
if (layouts.length === 0) {
  console.error("usage: node bench/engines.js RULES LAYOUT...");
  process.exit(2);
}
const bin = fileURLToPath(new URL("../bin/rulec.js", import.meta.url));

function timed(program, args, statuses = [0]) {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  if (!statuses.includes(status)) throw new Error(`${program} failed: ${error?.message ?? stderr}`);
  return { stdout, seconds: (performance.now() - start) / 1000 };
}

const folder = mkdtempSync(join(tmpdir(), "rulec-bench-"));
try {
  const built = timed(process.execPath, [
    bin,
    "build",
    rules,
    "--target",
    "klayout",
    "--out",
    folder,
  ]);
  const deck = /^wrote (.*\.drc)$/m.exec(built.stdout)[1];
  console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}, one run each`);
  for (const layout of layouts) {
    const check = (tool) => {
      const args = [bin, "check", rules, layout, "--tool", tool, "--format", "json"];
      const { stdout, seconds } = timed(process.execPath, args, [0, 1]);
      return {
        seconds,
        fired: JSON.parse(stdout)
          .rules.map(({ id }) => id)
          .join(" "),
      };
    };
    const klayout = (mode) => {
      const { stdout, seconds } = timed("klayout", [
        "-b",
        "-r",
        deck,
        "-rd",
        `input=${layout}`,
        "-rd",
        `mode=${mode}`,
      ]);
      return {
        seconds,
        fired: [...stdout.matchAll(/^FOUND (\S+):/gm)].map((match) => match[1]).join(" "),
      };
    };
    const own = check("builtin");
    const show = (name, { seconds, fired }) => {
      if (fired !== own.fired) throw new Error(`${name} reports "${fired}"`);
      console.log(
        `  ${name.padEnd(15)}${seconds.toFixed(1)} s  ${(seconds / own.seconds).toFixed(1)} x`,
      );
    };
    console.log(`${basename(layout)}: ${own.fired || "clean"}`);
    show("builtin", own);
    for (const mode of ["deep", "flat", "tiled"]) show(`klayout ${mode}`, klayout(mode));
    for (const tool of ["magic", "calibre-sim"]) show(tool, check(tool));
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
