// All that rulec knows about a kind of check, apart from how an engine runs it.

import type { Fields, Values } from "../fields.js";

export type Relation = "at least" | "at most" | "exactly" | "a multiple of";

export interface CheckDescription<F extends Fields = Fields> {
  fields: F;
  /**
   * The check as a source writes it, with its fields in braces and optional parts in brackets.
   * `{bound}` stands for ">=" or "<=". A check without one is made by special-checks.ts, or by an expansion.
   */
  phrase: string | undefined;
  /** The layers without which it cannot fail. */
  needs: (keyof F & string)[];
  /** Set if the order of its two layers makes no difference. */
  symmetric?: true;
  /** The fields that hold its value, and which values are legal. "bound" leaves that to the field `bound`. */
  limit: { fields: (keyof F & string)[]; relation: Relation | "bound" } | "none";
  /** How far from its layers it looks, or Infinity if shapes anywhere in the layout can change a verdict. */
  reach(check: Values<F>): number;
  /** What a marker lies on. A neck is within a layer, and an overhang between a layer and its cover. */
  marks: "neck" | "gap" | "overhang" | "polygon" | "edge" | "vertex" | "window";
  /** What is wrong with values that the schema lets through. */
  fault?(check: Values<F>): string | false;
}

/** A check that every engine implements. */
export function coreCheck<F extends Fields>(description: CheckDescription<F>): CheckDescription<F> {
  return description;
}
