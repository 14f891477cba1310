// No timer fires while a process computes, so a time limit needs a second process to keep it.

import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { reasonOf, UserError } from "../support/errors.js";
import { SIGNALS } from "../support/interrupt.js";
import { countOf } from "../support/text.js";

/** How long the work has to clean up after a signal, in milliseconds. */
const GRACE = 2000;

type Ending = { status: number } | { signal: NodeJS.Signals } | { timedOut: true };

/** Runs this process's command line again with `env` added, and returns its exit status. */
export async function supervise(seconds: number, env: Record<string, string>): Promise<number> {
  const folder = scratchFolder();
  const held = join(folder, "output");
  let ending: Ending;
  try {
    // A file or a pipe gets the output only when it is whole.
    const output = process.stdout.isTTY ? "inherit" : openSync(held, "w");
    const child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
      env: { ...process.env, ...env, TMPDIR: folder },
      stdio: ["inherit", output, "inherit"],
      // A process group of its own lets one signal reach every tool that it starts.
      detached: process.platform !== "win32",
    });
    if (output !== "inherit") closeSync(output);
    ending = await endOf(child, seconds);
    if ("status" in ending && output !== "inherit") process.stdout.write(readFileSync(held));
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
  if ("status" in ending) return ending.status;
  // Clears the progress bar.
  if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  if ("timedOut" in ending) {
    throw new UserError(`timed out after ${countOf(seconds, "second")}, so there is no result`);
  }
  const { signal } = ending;
  if (SIGNALS.some((name) => name === signal)) process.kill(process.pid, signal);
  throw new UserError(`the run was ended by ${signal}, so there is no result`);
}

function scratchFolder(): string {
  try {
    return mkdtempSync(join(tmpdir(), "rulec-"));
  } catch (error) {
    throw new UserError(`cannot make a folder in ${tmpdir()}: ${reasonOf(error)}`);
  }
}

async function endOf(child: ChildProcess, seconds: number): Promise<Ending> {
  const signalAll = (signal: NodeJS.Signals): void => {
    try {
      process.kill(-child.pid!, signal);
    } catch {
      // The group has ended, or the system has no groups.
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
  timers.push(setTimeout(stop, 1000 * seconds, { timedOut: true }));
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
