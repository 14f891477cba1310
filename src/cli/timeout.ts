import { CommanderError, InvalidArgumentError, type Command } from "commander";
import { isSmallCheck } from "./small-check.js";

/** Set for the child process that does the work while its parent supervises it. */
const SUPERVISED = "RULEC_SUPERVISED";
/** Not empty if the child's messages, which the parent relays, end up on a terminal. */
const ON_TERMINAL = "RULEC_ON_TERMINAL";
/** Timers count milliseconds in 31 bits. */
const MOST_SECONDS = 2_000_000;

/**
 * Gives a command `--timeout`, and runs a large check under a supervisor that can report a lack of
 * memory. The command's action need not know of either.
 */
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
        if (command.name() === "verify" || (await isSmallCheck(command.args.slice(1), waivers)))
          return;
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
