// Times a whole process, from its start to its end.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { errorCode, UserError } from "../src/support/errors.js";
import { runProgram } from "../src/targets/process.js";

export interface Measure {
  /** Wall time. */
  seconds: number;
  /** Of the largest process, resident. */
  megabytes: number;
  /** Why the run does not count. */
  fault?: string;
  /** Set if it was ended at its limit. */
  late?: boolean;
}

export interface Run {
  command: string[];
  /** In seconds. */
  limit: number;
  /** The exit statuses of a complete run. */
  statuses?: number[];
}

export async function measure(
  { command, limit, statuses = [0] }: Run,
  folder: string,
): Promise<Measure> {
  const log = join(folder, "time.log");
  const signal = AbortSignal.timeout(Math.ceil(1000 * limit));
  const start = performance.now();
  const { failure, stderr } = await runProgram("time", ["-f", "%M", "-o", log, ...command], {
    signal,
    // What an ended run leaves behind goes with the benchmark's folder.
    variables: { TMPDIR: folder },
  }).catch((error: unknown) => {
    if (errorCode(error) !== "ENOENT") throw error;
    throw new UserError("GNU time is not on the PATH. On Debian: apt-get install time");
  });
  const seconds = (performance.now() - start) / 1000;
  if (signal.aborted)
    return { seconds, megabytes: NaN, late: true, fault: `ran over ${Math.round(limit)} s` };
  const megabytes = Number(readFileSync(log, "utf8").trim().split("\n").at(-1)) / 1024;
  const isComplete = !failure || statuses.some((status) => failure.endsWith(`status ${status}`));
  const said = stderr.trim().split("\n")[0];
  return isComplete ? { seconds, megabytes } : { seconds, megabytes, fault: `${failure}: ${said}` };
}

/** A run so short that noise matters is made three times. */
export async function measureSteadily(run: Run, folder: string): Promise<Measure> {
  const first = await measure(run, folder);
  if (first.fault || first.seconds > 5) return first;
  return median([first, await measure(run, folder), await measure(run, folder)]);
}

/** A run with a fault spoils them all. */
export function median(runs: Measure[]): Measure {
  return (
    runs.find(({ fault }) => fault) ??
    runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1]!
  );
}
