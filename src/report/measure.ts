import type { Violation } from "../ir/result.js";
import type { Check, Deck, LengthUnit, Rule } from "../ir/types.js";

/** What an engine measured and what the rule requires, both in the rule's own unit. */
export interface Measure {
  measured: number;
  required: number;
  unit: string;
  relation: "at least" | "at most" | "exactly";
}

/** A limit in database units to the power of `dimension`; 0 is a ratio. */
interface Limit {
  value: number;
  dimension: 0 | 1 | 2;
  relation: Measure["relation"];
}

function limitOf(check: Check): Limit | undefined {
  switch (check.kind) {
    case "width":
    case "space":
    case "separation":
    case "partSpace":
    case "netSpace":
    case "enclosure":
    case "oppositeEnclosure":
    case "extension":
      return { value: check.min, dimension: 1, relation: "at least" };
    case "maxWidth":
    case "maxLength":
      return { value: check.max, dimension: 1, relation: "at most" };
    case "size":
      return { value: check.short, dimension: 1, relation: "exactly" };
    case "area":
      return {
        value: check.area,
        dimension: 2,
        relation: check.bound === "min" ? "at least" : "at most",
      };
    case "density":
    case "antenna": {
      const relation = check.kind === "density" && check.bound === "min" ? "at least" : "at most";
      return { value: check.ratio.numerator / check.ratio.denominator, dimension: 0, relation };
    }
    case "grid":
    case "angle":
    case "rectangle":
    case "empty":
      return undefined;
  }
}

function micronsIn(unit: LengthUnit, { lambda = 1, unitsPerMicron }: Deck): number {
  return { lambda: lambda / unitsPerMicron, nm: 0.001, um: 1, mm: 1000 }[unit];
}

export function measureOf(deck: Deck, rule: Rule, violation: Violation): Measure | undefined {
  const check = rule.checks[violation.check ?? -1];
  const limit = check && limitOf(check);
  if (!check || !limit || violation.measured === undefined) return undefined;
  const { dimension, relation } = limit;
  const isPercent = check.kind === "density";
  const name = check.unit ?? "um";
  const size = isPercent ? 0.01 : micronsIn(name, deck) ** dimension;
  const inUnit = (value: number): number => Number((value / size).toPrecision(9));
  const measured = inUnit(violation.measured);
  const inRuleUnit = (units: number): number => inUnit(units / deck.unitsPerMicron ** dimension);
  // An oblong cut has two sides; the one nearer to what was measured is the one that is meant.
  const sides = check.kind === "size" ? [check.short, check.long] : [limit.value];
  const [required] = sides
    .map(inRuleUnit)
    .sort((a, b) => Math.abs(a - measured) - Math.abs(b - measured));
  const unit = [isPercent ? "%" : "", name, `${name}2`][dimension]!;
  return { measured, required: required!, unit, relation };
}
