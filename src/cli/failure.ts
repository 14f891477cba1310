import { CompileError, formatDiagnostic } from "../language/diagnostics.js";
import { reasonOf, UserError } from "../support/errors.js";
import { warn } from "./console.js";

/** Says why a command could not run. */
export function showFailure(error: unknown): void {
  if (error instanceof CompileError) {
    for (const diagnostic of error.diagnostics) warn(`${formatDiagnostic(diagnostic)}\n`);
  }
  if (error instanceof UserError) return warn(`rulec: ${error.message}`);
  if (process.env.RULEC_DEBUG) return console.error(error);
  warn(`rulec: internal error: ${reasonOf(error)}\nSet RULEC_DEBUG=1 to see where, and report it.`);
}
