import { CommanderError, InvalidArgumentError, type Command } from "commander";
import { isSmallCheck } from "./guard.js";

/** Set for the process that does the work under another's watch. */
const SUPERVISED = "RULEC_SUPERVISED";
/** Not empty if its messages, which go through that other, end on a terminal. */
const ON_TERMINAL = "RULEC_ON_TERMINAL";
/** Timers count milliseconds in 31 bits. */
const MOST_SECONDS = 2_000_000;

/** Gives a command `--timeout`, and a check its guard against running out of memory, of which its action need know nothing. */
export function addTimeout(command: Command): void {
  command
    .option("--timeout <seconds>", "give up after this long, with exit status 2", parseSeconds)
    .hook("preAction", async () => {
      if (process.env[SUPERVISED] === String(process.ppid)) {
        if (process.env[ON_TERMINAL]) process.stderr.isTTY = true;
        return (await import("./supervise.js")).endWithSupervisor();
      }
      const { timeout, waivers } = command.opts<{ timeout?: number; waivers?: string }>();
      if (timeout === undefined) {
        if (command.name() !== "check" || (await isSmallCheck(command.args[1]!, waivers))) return;
      }
      const { supervise } = await import("./supervise.js");
      process.exitCode = await supervise(timeout, {
        [SUPERVISED]: String(process.pid),
        [ON_TERMINAL]: process.stderr.isTTY ? "1" : "",
      });
      // The work is done, and only an exception keeps Commander from starting the action.
      throw new CommanderError(0, "rulec.supervised", "");
    });
}

function parseSeconds(text: string): number {
  const seconds = /^\d*\.?\d+$/.test(text) ? Number(text) : 0;
  if (seconds > 0 && seconds <= MOST_SECONDS) return seconds;
  throw new InvalidArgumentError(`Give seconds, as in 90 or 0.5, up to ${MOST_SECONDS}.`);
}
