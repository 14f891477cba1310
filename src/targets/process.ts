import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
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
