import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { errorCode, reasonOf, UserError } from "../support/errors.js";
import { onInterrupt } from "../support/interrupt.js";

export interface Finished {
  /** Undefined if it exited with 0; otherwise how it ended, in words. */
  failure: string | undefined;
  stdout: string;
  stderr: string;
}

/** Runs a program, without a shell. Rejects only if it cannot start. */
export function runProgram(program: string, args: string[]): Promise<Finished> {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { stdio: ["ignore", "pipe", "pipe"] });
    const release = onInterrupt(() => child.kill("SIGKILL"));
    let stdout = "";
    let stderr = "";
    child.stdout.setEncoding("utf8").on("data", (chunk: string) => (stdout += chunk));
    child.stderr.setEncoding("utf8").on("data", (chunk: string) => (stderr += chunk));
    child.on("error", reject);
    child.on("close", (status, signal) => {
      release();
      const failure = signal ? `was ended by ${signal}` : `exited with status ${status}`;
      resolve({ failure: status === 0 ? undefined : failure, stdout, stderr });
    });
  });
}

/** A checking tool, by its name in messages and its program. `advice` is for when it is missing. */
export interface Tool {
  name: string;
  program: string;
  advice: string;
}

export function debianTool(name: string, program: string): Tool {
  const advice = `On Debian, install it with: apt-get install --no-install-recommends ${program}`;
  return { name, program, advice };
}

/** Like `runProgram`, but one that cannot start is the user's to mend. */
export async function runTool({ name, program, advice }: Tool, args: string[]): Promise<Finished> {
  try {
    return await runProgram(program, args);
  } catch (error) {
    if (errorCode(error) === "ENOENT") throw new UserError(`${name} is not on the PATH. ${advice}`);
    throw new UserError(`cannot start ${name}: ${reasonOf(error)}`);
  }
}

/** A folder that is removed afterwards, however the work ends. */
export async function inScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "rulec-"));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  const release = onInterrupt(remove);
  try {
    return await work(folder);
  } finally {
    release();
    remove();
  }
}
