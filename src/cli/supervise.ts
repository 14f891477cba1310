// No timer fires while a process computes, and one that runs out of memory cannot say so. A second
// process keeps the time limit, and explains the ending.

import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { closeSync, createReadStream, existsSync, mkdtempSync, openSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { Worker } from "node:worker_threads";
import { attempt, UserError } from "../support/errors.js";
import { SIGNALS } from "../support/interrupt.js";
import { countOf } from "../support/text.js";
import { EXIT, print } from "./console.js";
import { outOfMemory } from "./failure.js";

/** How long the work has to clean up after a signal, in milliseconds. */
const GRACE = 2000;

type Ending = { status: number } | { signal: NodeJS.Signals } | { timedOut: true };

/** How V8 and the C++ library start the dump that they print before they abort. */
const DUMP = /\n?<--- Last few GCs|^FATAL ERROR: |^\n*#\n# Fatal |^terminate called /m;
const NO_MEMORY = /out of memory|\bOOM\b|invalid size|bad_alloc/i;

/** Runs this process's command line again with `env` added, and returns its exit status. */
export async function supervise(
  seconds: number | undefined,
  env: Record<string, string>,
): Promise<number> {
  const folder = seconds === undefined ? undefined : scratchFolder();
  // Under a time limit, a file or a pipe gets the output only when it is whole.
  const held = folder === undefined || process.stdout.isTTY ? undefined : join(folder, "output");
  let ending: Ending;
  let dump: string;
  try {
    const output = held === undefined ? "inherit" : openSync(held, "w");
    const child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
      env: { ...process.env, ...env, ...(folder !== undefined && { TMPDIR: folder }) },
      stdio: ["inherit", output, "pipe", ...namedDescriptors()],
      // A process group of its own lets one signal reach every tool that it starts.
      detached: seconds !== undefined && process.platform !== "win32",
    });
    if (output !== "inherit") closeSync(output);
    [ending, dump] = await Promise.all([endOf(child, seconds), relayErrors(child)]);
    if ("status" in ending && held !== undefined) await print(createReadStream(held));
  } finally {
    if (folder !== undefined) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
  // Windows has no signals, and gives an abort a status of its own.
  const hasCrashed = "status" in ending ? ending.status > EXIT.couldNotRun : "signal" in ending;
  const isOutOfMemory = hasCrashed && NO_MEMORY.test(dump);
  if (!isOutOfMemory) process.stderr.write(dump);
  if ("status" in ending && !isOutOfMemory) return ending.status;
  // Clears the progress bar.
  if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  if ("status" in ending || isOutOfMemory) throw outOfMemory();
  if ("timedOut" in ending) {
    throw new UserError(`timed out after ${countOf(seconds!, "second")}, so there is no result`);
  }
  const { signal } = ending;
  if (SIGNALS.some((name) => name === signal)) process.kill(process.pid, signal);
  const hint = signal === "SIGKILL" ? "; the system does that when it is out of memory" : "";
  throw new UserError(`the run was ended by ${signal}, so there is no result${hint}`);
}

/** For the child. A supervisor that is killed outright cannot end it, so a thread keeps watch. */
export function endWithSupervisor(): void {
  const watch = `setInterval(() => {
    if (process.ppid !== ${process.ppid}) process.kill(process.pid, "SIGKILL");
  }, 200);`;
  new Worker(watch, { eval: true, execArgv: [] }).on("error", () => {}).unref();
}

/**
 * The descriptors from 3 up that the child must inherit because arguments name them, as
 * `<(command)` does.
 */
function namedDescriptors(): (number | "ignore")[] {
  const named = process.argv
    .flatMap((argument) => /(?:^|=)(\/(?:dev|proc\/self)\/fd\/\d+)$/.exec(argument)?.[1] ?? [])
    .filter((path) => existsSync(path))
    .map((path) => Number(basename(path)));
  const length = Math.max(2, ...named) - 2;
  return Array.from({ length }, (_, k) => (named.includes(k + 3) ? k + 3 : "ignore"));
}

/** Passes on what the child says on standard error, but for a crash's dump, which it returns. */
async function relayErrors({ stderr }: ChildProcess): Promise<string> {
  let dump = "";
  for await (const text of stderr!.setEncoding("utf8") as AsyncIterable<string>) {
    const start = dump ? 0 : (DUMP.exec(text)?.index ?? text.length);
    process.stderr.write(text.slice(0, start));
    dump += text.slice(start);
  }
  return dump;
}

function scratchFolder(): string {
  return attempt(`make a folder in ${tmpdir()}`, () => mkdtempSync(join(tmpdir(), "rulec-")));
}

async function endOf(child: ChildProcess, seconds?: number): Promise<Ending> {
  const signalAll = (signal: NodeJS.Signals): void => {
    try {
      process.kill(-child.pid!, signal);
    } catch {
      // The group has ended, or the child has none.
      child.kill(signal);
    }
  };
  const timers: NodeJS.Timeout[] = [];
  let stopped: Ending | undefined;
  const stop = (ending: Ending): void => {
    stopped ??= ending;
    signalAll("SIGTERM");
    timers.push(setTimeout(signalAll, GRACE, "SIGKILL"));
  };
  const interrupted = (signal: NodeJS.Signals): void => stop({ signal });
  if (seconds !== undefined) timers.push(setTimeout(stop, 1000 * seconds, { timedOut: true }));
  for (const name of SIGNALS) process.on(name, interrupted);
  try {
    const [status, signal] = (await once(child, "exit")) as [number, NodeJS.Signals | null];
    if (signal) return stopped ?? { signal };
    // A run that came to its verdict as the time ran out has written it.
    return stopped && ("signal" in stopped || status > 1) ? stopped : { status };
  } finally {
    signalAll("SIGKILL");
    timers.forEach(clearTimeout);
    for (const name of SIGNALS) process.off(name, interrupted);
  }
}
