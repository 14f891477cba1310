import { CompileError, formatDiagnostic } from "../language/diagnostics.js";
import { reasonOf, UserError } from "../support/errors.js";
import { warn } from "./console.js";

export function outOfMemory(): UserError {
  return new UserError(
    "out of memory, so there is no result: check a smaller cell with --top or fewer rules with " +
      "--rules, or raise Node's limit with NODE_OPTIONS=--max-old-space-size=MEGABYTES",
  );
}

/** Says why a command could not run. */
export function showFailure(error: unknown): void {
  if (error instanceof RangeError && /allocation failed/.test(error.message)) error = outOfMemory();
  if (error instanceof CompileError) {
    for (const diagnostic of error.diagnostics) warn(`${formatDiagnostic(diagnostic)}\n`);
  }
  if (error instanceof UserError) return warn(`rulec: ${error.message}`);
  if (process.env.RULEC_DEBUG) return console.error(error);
  warn(`rulec: internal error: ${reasonOf(error)}\nSet RULEC_DEBUG=1 to see where, and report it.`);
}
