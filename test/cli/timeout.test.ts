import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { setTimeout } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { rulec } from "../support/cli.js";
import { deckOf } from "../support/compile.js";
import { eventually, startRulec } from "../support/running.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();
const SOURCE = 'technology demo\nlayer m gds 1/0\nrule 1 "Space" space m >= 1um';
const rules = scratch.write("demo.ir.json", JSON.stringify(deckOf(SOURCE)));
const small = scratch.write("small.cif", "L 1; B 100 100 0 0; B 100 100 150 0; E");
/** Millions of slanted boxes, which keep the checker computing far longer than any test waits. */
const SLOW = "DS 1; L 1; B 100 30 0 0 3 1; DF; 93 2000 101 2000 103; C 1; E";
const TIMED_OUT = /^rulec: timed out after [\d.]+ seconds?, so there is no result\n$/;

/** A run with folders of its own, in which KLayout is a script that starts a program and waits. */
function place(name: string) {
  const [temporary, reports] = ["tmp", "reports"].map((part) => scratch.path(`${name}/${part}`));
  for (const folder of [temporary, reports]) mkdirSync(folder, { recursive: true });
  const pids = scratch.path(`${name}/pids`);
  const script = `#!/bin/sh\nsleep 600 &\necho $$ $! > "${pids}.new"\nmv "${pids}.new" "${pids}"\nwait\n`;
  chmodSync(scratch.write(`${name}/klayout`, script), 0o755);
  const isRunning = (pid: string) =>
    existsSync(`/proc/${pid}`) && !readFileSync(`/proc/${pid}/stat`, "utf8").includes(") Z");
  return {
    env: { TMPDIR: temporary, PATH: `${scratch.path(name)}:${process.env.PATH}` },
    report: `${reports}/report.txt`,
    leftOver: () => [temporary, reports].flatMap((folder) => readdirSync(folder)),
    toolStarted: () => existsSync(pids),
    running: () => readFileSync(pids, "utf8").trim().split(" ").filter(isRunning),
  };
}

describe("--timeout", () => {
  it("passes on the result of a run that ends in time", () => {
    const run = rulec(["check", rules, small, "--format", "json", "--timeout", "600"]);
    expect([run.status, run.stderr]).toEqual([1, ""]);
    expect(JSON.parse(run.stdout).violations).toMatchObject([{ rule: "1", measured: 0.5 }]);
  });

  it("stops the built-in checker while it computes, and writes no report", () => {
    const { env, report, leftOver } = place("builtin");
    const slow = scratch.write("slow.cif", SLOW);
    const run = rulec(["check", rules, slow, "--output", report, "--timeout", "1"], { env });
    expect(run).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(TIMED_OUT) });
    expect(leftOver()).toEqual([]);
  });

  it("ends a tool and what it started, under verify too", async () => {
    // On a busy machine the time can run out before the tool starts.
    for (let seconds = 1; ; seconds *= 2) {
      const { env, leftOver, toolStarted, running } = place(`tool${seconds}`);
      const run = rulec(["verify", rules, "--tool", "klayout", "--timeout", `${seconds}`], { env });
      expect(run).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(TIMED_OUT) });
      expect(leftOver()).toEqual([]);
      if (toolStarted()) return eventually(() => expect(running()).toEqual([]));
    }
  });

  it("ends a run that holds the signal back, and drops what it has printed", () => {
    const stuck = scratch.write(
      "stuck.cjs",
      `if (process.env.RULEC_SUPERVISED) {
        process.on("SIGTERM", () => {});
        console.log("half a report");
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
      }`,
    );
    const env = { NODE_OPTIONS: `--require ${JSON.stringify(stuck)}` };
    const run = rulec(["check", rules, small, "--timeout", "0.5"], { env });
    expect(run).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(TIMED_OUT) });
  });

  it("refuses a decimal comma", () => {
    const { status, stderr } = rulec(["check", rules, small, "--timeout", "1,5"]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("Give seconds")]);
  });
});

describe.each([[[]], [["--timeout", "600"]]])("Ctrl-C with %j", (limit) => {
  it("stops the built-in checker while it computes", async () => {
    const { env, report, leftOver } = place(`interrupt${limit.length}`);
    // The write to a pipe ends only when the run has come as far as reading it.
    const pipe = scratch.path(`pipe${limit.length}.cif`);
    execFileSync("mkfifo", [pipe]);
    const run = startRulec(["check", rules, pipe, "--output", report, ...limit], { env });
    await writeFile(pipe, SLOW);
    await setTimeout(400);
    run.child.kill("SIGINT");
    expect(await run.ended).toEqual({ status: null, signal: "SIGINT", stdout: "", stderr: "" });
    expect(leftOver()).toEqual([]);
  });
});
