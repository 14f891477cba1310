import type { Relation } from "./checks/description.js";
import { checkOf, fieldsOf } from "./describe.js";
import type { Field, Fraction } from "./fields.js";
import type { Check, Primitive, Rule } from "./types.js";

/** The value that a check holds a layout to. */
export interface Limit {
  relation: Relation;
  /** The names of the fields that hold it, and their common kind. A size has two. */
  names: string[];
  kind: Field["kind"];
  /** In database units to the power of `dimension`, which is 0 for a ratio. */
  amounts: number[];
  dimension: 0 | 1 | 2;
}

export function limitOf(check: Primitive & Pick<Check, "unit">): Limit | undefined {
  const { limit } = checkOf(check);
  if (limit === "none") {
    // A space of zero is stored as a ban on overlap, which has a unit only then.
    return (
      check.unit && { relation: "at least", names: [], kind: "length", amounts: [0], dimension: 1 }
    );
  }
  const own = fieldsOf(check).filter(({ name }) => limit.fields.includes(name));
  const { kind } = own[0]!.field;
  const bound = "bound" in check && check.bound === "min" ? "at least" : "at most";
  const quotient = ({ numerator, denominator }: Fraction): number => numerator / denominator;
  return {
    relation: limit.relation === "bound" ? bound : limit.relation,
    names: limit.fields,
    kind,
    amounts: own.map(({ value }) =>
      typeof value === "number" ? value : quotient(value as Fraction),
    ),
    dimension: kind === "length" ? 1 : kind === "area" ? 2 : 0,
  };
}

/** The least distance that a check asks for between edges, or 0. */
export function leastDistanceOf(check: Primitive): number {
  const limit = limitOf(check);
  return limit?.relation === "at least" && limit.dimension === 1 ? limit.amounts[0]! : 0;
}

/** The rule's distance: tools cut their markers differently, within this much of each other. */
export function distanceOf({ checks }: Rule): number {
  const lengths = checks
    .map(limitOf)
    .flatMap((limit) => (limit?.dimension === 1 ? limit.amounts : []));
  return Math.max(0, ...lengths);
}
