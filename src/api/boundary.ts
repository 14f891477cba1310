// What passes between a caller and rulec's own code, in either direction.

import { CompileError, type Diagnostic as Found } from "../language/diagnostics.js";
import { positionOf } from "../language/source.js";
import { UserError } from "../support/errors.js";
import { listOf } from "../support/text.js";
import { RulecError } from "./error.js";
import type { Diagnostic } from "./types.js";

/** What an option must be, in words and as a test. */
export type Kind = [description: string, accepts: (value: unknown) => boolean];

const isText = (value: unknown): boolean => typeof value === "string";
const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === "[object Object]";

export const TEXT: Kind = ["a string", isText];
export const FLAG: Kind = ["true or false", (value) => typeof value === "boolean"];
export const TEXTS: Kind = ["a list of strings", (v) => Array.isArray(v) && v.every(isText)];
export const COUNT: Kind = [
  "a whole number from 1",
  (value) => typeof value === "number" && value > 0 && Math.floor(value) === value,
];
export const TEXT_BY_NAME: Kind = [
  "an object of strings",
  (value) => isRecord(value) && Object.values(value).every(isText),
];

export function oneOf(names: readonly string[]): Kind {
  return [listOf(names, "or"), (value) => names.some((name) => name === value)];
}

export function optional([description, accepts]: Kind): Kind {
  return [description, (value) => value === undefined || accepts(value)];
}

/** JavaScript callers have no type checker, and a misspelt `variant` would check the wrong rules. */
export function requireOptions<T>(options: T, kinds: Record<keyof T, Kind>): void {
  const known = `the options are ${listOf(Object.keys(kinds), "and")}`;
  if (!isRecord(options)) throw new RulecError(`expected an object of options: ${known}`);
  for (const name of Object.keys(options)) {
    if (!Object.hasOwn(kinds, name)) throw new RulecError(`unknown option "${name}": ${known}`);
  }
  for (const [name, [description, accepts]] of Object.entries<Kind>(kinds)) {
    if (!accepts(options[name])) throw new RulecError(`"${name}" must be ${description}`);
  }
}

export function publishedDiagnostic({ severity, code, message, hint, at }: Found): Diagnostic {
  const { line, column } = positionOf(at);
  return { severity, code, message, ...(hint && { hint }), file: at.file.path, line, column };
}

/** Turns each failure that a user can mend into a RulecError. */
export async function withPublishedErrors<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const diagnostics =
      error instanceof CompileError ? error.diagnostics.map(publishedDiagnostic) : [];
    // Left uncaught, the error should still show where to look.
    const lines = diagnostics.map((d) => `${d.file}:${d.line}:${d.column}: ${d.message}`);
    throw new RulecError([error.message, ...lines].join("\n"), diagnostics);
  }
}
