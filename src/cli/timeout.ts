import { CommanderError, InvalidArgumentError, type Command } from "commander";

/** Set for the process that does the work of a command with a time limit. */
const SUPERVISED = "RULEC_SUPERVISED";
/** Timers count milliseconds in 31 bits. */
const MOST_SECONDS = 2_000_000;

/** Gives a command `--timeout`, of which its action need know nothing. */
export function addTimeout(command: Command): void {
  command
    .option("--timeout <seconds>", "give up after this long, with exit status 2", parseSeconds)
    .hook("preAction", async () => {
      const { timeout } = command.opts<{ timeout?: number }>();
      if (timeout === undefined || process.env[SUPERVISED] === String(process.ppid)) return;
      const { supervise } = await import("./supervise.js");
      process.exitCode = await supervise(timeout, { [SUPERVISED]: String(process.pid) });
      // The work is done, and only an exception keeps Commander from starting the action.
      throw new CommanderError(0, "rulec.supervised", "");
    });
}

function parseSeconds(text: string): number {
  const seconds = /^\d*\.?\d+$/.test(text) ? Number(text) : 0;
  if (seconds > 0 && seconds <= MOST_SECONDS) return seconds;
  throw new InvalidArgumentError(`Give seconds, as in 90 or 0.5, up to ${MOST_SECONDS}.`);
}
