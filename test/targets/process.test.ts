// However rulec ends, its tools end too. The mock is a wrapper that leaves the work to a child.

import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { delimiter } from "node:path";
import { afterEach, expect, it, vi } from "vitest";
import { inScratchFolder, runProgram } from "../../src/targets/process.js";
import { draw } from "../support/draw.js";
import { eventually, startRulec } from "../support/running.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();
const rules = scratch.write("a.rules", 'layer a gds 1\nrule w "" width a >= 1um');
const layout = scratch.gds(draw({ top: { boxes: [[[1, 0], 0, 0, 9, 9]] } }));
const MOCK = `#!/bin/sh
trap '' INT TERM HUP
: > "$TMPDIR/left by the tool"
head -c 1000000 /dev/zero # More than a pipe holds, so it goes on only once rulec is listening.
sleep 600 &
echo $$ $! > "$PIDS"
wait`;
for (const tool of ["klayout", "magic", "calibre"])
  chmodSync(scratch.write(`bin/${tool}`, MOCK), 0o755);
afterEach(() => vi.unstubAllEnvs());

function placesFor(name: string) {
  const places = { TMPDIR: scratch.path(name), PIDS: scratch.path(`${name}.pids`) };
  mkdirSync(places.TMPDIR);
  return places;
}

const started = (file: string) =>
  eventually(() => /^(\d+) (\d+)\n/.exec(readFileSync(file, "utf8"))!.slice(1));

/** An orphan that nothing has reaped yet shows as Z. */
const isRunning = (pid: string) =>
  existsSync(`/proc/${pid}`) && !readFileSync(`/proc/${pid}/stat`, "utf8").includes(") Z");
const ended = (pids: string[]) => eventually(() => expect(pids.filter(isRunning)).toEqual([]));

it.runIf(process.platform === "linux").each([
  ["klayout", "SIGINT"],
  ["magic", "SIGTERM"],
  ["calibre", "SIGHUP"],
  ["klayout", "SIGKILL"],
] as const)("%s and its child end when rulec gets %s", async (tool, signal) => {
  const places = placesFor(signal);
  const output = `${places.TMPDIR}/report.txt`;
  const env = { ...places, PATH: scratch.path("bin") + delimiter + process.env.PATH };
  const run = startRulec(["check", rules, layout, "--tool", tool, "--output", output], { env });
  const pids = await started(places.PIDS);
  expect(pids.filter(isRunning)).toEqual(pids);
  run.child.kill(signal);
  expect(await run.ended).toMatchObject({ signal, stdout: "" });
  await ended(pids);
  // Nothing can remove the folder of a process that is killed outright.
  expect(readdirSync(places.TMPDIR)).toHaveLength(signal === "SIGKILL" ? 1 : 0);
});

it.runIf(process.platform === "linux")("ends a program and its child on request", async () => {
  const variables = placesFor("abort");
  const controller = new AbortController();
  const run = runProgram(scratch.path("bin/magic"), [], { variables, signal: controller.signal });
  const pids = await started(variables.PIDS);
  controller.abort();
  expect((await run).failure).toBe("was ended by SIGKILL");
  await ended(pids);
});

it("names a TMPDIR that does not exist", async () => {
  vi.stubEnv("TMPDIR", scratch.path("absent"));
  await expect(inScratchFolder(async () => {})).rejects.toThrow(
    /scratch folder in .*absent.*TMPDIR/,
  );
});
