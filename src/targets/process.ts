import { spawn, type ChildProcess } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, resolve } from "node:path";
import { errorCode, reasonOf, UserError } from "../support/errors.js";
import { onInterrupt } from "../support/interrupt.js";

export interface Finished {
  /** Undefined if it exited with 0; otherwise how it ended, in words. */
  failure: string | undefined;
  stdout: string;
  stderr: string;
}

const HAS_GROUPS = process.platform !== "win32";

interface Setting {
  /** It works and keeps its temporary files here, so that it need never spell this folder's path. */
  folder?: string;
  variables?: NodeJS.ProcessEnv;
  /** Ends it early. */
  signal?: AbortSignal;
}

/** Runs a program, without a shell. Rejects only if it cannot start. */
export function runProgram(
  program: string,
  args: string[],
  { folder, variables, signal: abort }: Setting = {},
): Promise<Finished> {
  return new Promise((finish, reject) => {
    let end = (): void => {};
    const release = onInterrupt(() => end());
    let child: ChildProcess;
    try {
      child = spawn(program, args, {
        stdio: ["ignore", "pipe", "pipe"],
        // A group of its own, which a signal reaches as a whole: tools start through wrappers.
        detached: HAS_GROUPS,
        cwd: folder,
        env: { ...process.env, ...(folder && variablesFor(folder)), ...variables },
      });
    } catch (error) {
      release();
      throw error;
    }
    end = () => kill(child);
    abort?.addEventListener("abort", end);
    const guard = HAS_GROUPS && child.pid !== undefined ? guardGroup(child.pid) : undefined;
    let stdout = "";
    let stderr = "";
    child.stdout?.setEncoding("utf8").on("data", (chunk: string) => (stdout += chunk));
    child.stderr?.setEncoding("utf8").on("data", (chunk: string) => (stderr += chunk));
    child.on("error", reject);
    child.on("close", (status, signal) => {
      release();
      abort?.removeEventListener("abort", end);
      guard?.kill("SIGKILL");
      const failure = signal ? `was ended by ${signal}` : `exited with status ${status}`;
      finish({ failure: status === 0 ? undefined : failure, stdout, stderr });
    });
  });
}

function variablesFor(folder: string): NodeJS.ProcessEnv {
  const PATH = process.env.PATH?.split(delimiter).map((entry) => resolve(entry));
  return { PATH: PATH?.join(delimiter), PWD: folder, TMPDIR: folder };
}

function kill({ pid }: ChildProcess): void {
  try {
    if (pid !== undefined) process.kill(HAS_GROUPS ? -pid : pid, "SIGKILL");
  } catch {
    // It has ended already.
  }
}

/** Ends the group if rulec dies with no chance to, as by SIGKILL: that closes the guard's input. */
function guardGroup(group: number): ChildProcess {
  const script = 'read _; kill -s KILL -- "-$0"';
  return spawn("/bin/sh", ["-c", script, String(group)], {
    stdio: ["pipe", "ignore", "ignore"],
    detached: true,
  }).on("error", () => {});
}

/** A checking tool, by its name in messages and its program. `advice` is for when it is missing. */
export interface Tool {
  name: string;
  program: string;
  advice: string;
  variables?: NodeJS.ProcessEnv;
}

export function debianTool(name: string, program: string): Tool {
  const advice = `On Debian, install it with: apt-get install --no-install-recommends ${program}`;
  // Node passes arguments as UTF-8, whatever the locale.
  return { name, program, advice, variables: { LC_ALL: "C.UTF-8" } };
}

/** Like `runProgram`, but one that cannot start is the user's to mend. */
export async function runTool(
  { name, program, advice, variables }: Tool,
  args: string[],
  folder?: string,
): Promise<Finished> {
  try {
    return await runProgram(program, args, { folder, variables });
  } catch (error) {
    if (errorCode(error) === "ENOENT") throw new UserError(`${name} is not on the PATH. ${advice}`);
    throw new UserError(`cannot start ${name}: ${reasonOf(error)}`);
  }
}

/** A folder that is removed afterwards, however the work ends. */
export async function inScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  let folder: string | undefined;
  const release = onInterrupt(() => remove(folder));
  try {
    folder = makeFolder();
    return await work(folder);
  } finally {
    remove(folder);
    release();
  }
}

function makeFolder(): string {
  try {
    return mkdtempSync(resolve(tmpdir(), "rulec-"));
  } catch (error) {
    throw new UserError(
      `cannot make a scratch folder in ${tmpdir()}: ${reasonOf(error)}. Set TMPDIR to another`,
    );
  }
}

function remove(folder: string | undefined, tries = 3): void {
  try {
    if (folder) rmSync(folder, { recursive: true, force: true });
  } catch (error) {
    // A tool that was just killed may have got one more file in.
    if (tries === 1) throw error;
    remove(folder, tries - 1);
  }
}
