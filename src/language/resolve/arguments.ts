// What the use of a template and the call of a function have in common.

import { countOf } from "../../support/text.js";
import type { Expr } from "../ast.js";
import { DECIMAL_MARK, tightCommas } from "../decimal-comma.js";
import { LIMITS } from "../limits.js";
import type { Span } from "../source.js";
import type { Scope } from "./scope.js";

export interface Callee {
  kind: "template" | "function";
  name: string;
  parameters: string[];
}

/** False, with an error, if the arguments are too many or too few. Throws if calls nest without end. */
export function mayCall(
  { kind, name, parameters }: Callee,
  given: Expr[],
  at: Span,
  { resolution, depth }: Scope,
): boolean {
  if (parameters.length !== given.length) {
    const message = `"${name}" takes ${countOf(parameters.length, "argument")}, not ${given.length}`;
    const hint =
      tightCommas(given).length > 0 && given.length > parameters.length
        ? DECIMAL_MARK
        : `the form is: ${kind === "template" ? "use " : ""}${name}(${parameters.join(", ")})`;
    resolution.diagnostics.error("wrong-arguments", at, message, hint);
    return false;
  }
  resolution.budget.spend(parameters.length, at);
  if (depth >= LIMITS.templateDepth) {
    const message = `${kind} "${name}" uses itself without end, or past the limit of ${LIMITS.templateDepth} levels`;
    resolution.diagnostics.error("cycle", at, message);
    throw new RangeError(message);
  }
  return true;
}
