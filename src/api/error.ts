import type { Diagnostic } from "./types.js";

/** The work could not be done, for a reason that the caller can mend. */
export class RulecError extends Error {
  override readonly name: string = "RulecError";

  constructor(
    message: string,
    /** The errors and warnings of a source that does not compile. Otherwise there are none. */
    readonly diagnostics: readonly Diagnostic[] = [],
  ) {
    super(message);
  }
}
