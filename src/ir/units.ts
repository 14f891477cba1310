import Fraction from "fraction.js";
import { fieldsOf, mapped, valuesOf } from "./describe.js";
import type { Plan } from "./plan.js";
import type { Deck, Operation, Primitive } from "./types.js";

/** A length in microns or, squared, an area in square microns, as a plain decimal. */
export function microns(deck: Deck, units: number, dimension: 1 | 2 = 1): string {
  return new Fraction(BigInt(units), BigInt(deck.unitsPerMicron) ** BigInt(dimension))
    .round(15)
    .toString();
}

function itemsOf({ nodes, rules }: Plan): (Operation | Primitive)[] {
  return [...nodes, ...rules.flatMap((rule) => rule.checks)];
}

export function lengthsOf(plan: Plan): number[] {
  return itemsOf(plan).flatMap((item) => valuesOf(item, "length"));
}

/** The lengths whose halves must be whole working units too. */
export function halvedLengths(plan: Plan): number[] {
  const fields = itemsOf(plan).flatMap(fieldsOf);
  return fields.flatMap(({ field, value }) => (field.halved ? (value as number) : []));
}

/** The plan with the lengths of its nodes and checks multiplied. Areas stay, since they could overflow. */
export function withScaledLengths(plan: Plan, factor: number): Plan {
  const scaled = <T extends Operation | Primitive>(item: T): T =>
    mapped(item, "length", (length) => length * factor);
  const rules = plan.rules.map((rule) => ({ ...rule, checks: rule.checks.map(scaled) }));
  return { ...plan, nodes: plan.nodes.map(scaled), rules };
}
