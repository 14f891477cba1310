// How a check is put in terms of the core, so that no engine needs code for it.

import type { Described, Fields, Values } from "../fields.js";
import type { Derive } from "../operations/expansions.js";
import type { CheckDescription } from "./description.js";
import type * as native from "./native.js";

/** What the built-in checker gives as the measured value of each polygon or edge that an `empty` check marks. */
export interface Reporting {
  reports?: "area" | "width" | "length";
}

export type CoreCheck = Described<"kind", typeof native> & Reporting;

export interface ExpandedDescription<F extends Fields = Fields> extends CheckDescription<F> {
  /** Checks of the core that together have this check's markers. `derive` adds a layer to the plan. */
  expand(check: Values<F>, derive: Derive): CoreCheck[];
}

export function expandedCheck<F extends Fields>(
  description: ExpandedDescription<F>,
): ExpandedDescription<F> {
  return description;
}
