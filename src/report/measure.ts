import { limitOf, type Limit } from "../ir/limits.js";
import type { Violation } from "../ir/result.js";
import type { Deck, LengthUnit, Rule } from "../ir/types.js";

/** What an engine measured and what the rule requires, both in the rule's own unit. */
export interface Measure {
  measured: number;
  required: number;
  unit: string;
  relation: Exclude<Limit["relation"], "a multiple of">;
}

function micronsIn(unit: LengthUnit, { lambda = 1, unitsPerMicron }: Deck): number {
  return { lambda: lambda / unitsPerMicron, nm: 0.001, um: 1, mm: 1000 }[unit];
}

export function measureOf(deck: Deck, rule: Rule, violation: Violation): Measure | undefined {
  const check = rule.checks[violation.check ?? -1];
  const limit = check && limitOf(check);
  if (!check || !limit || violation.measured === undefined) return undefined;
  const { dimension, relation } = limit;
  if (relation === "a multiple of") return undefined;
  const isPercent = limit.kind === "percent";
  const name = check.unit ?? "um";
  const size = isPercent ? 0.01 : micronsIn(name, deck) ** dimension;
  const inUnit = (value: number): number => Number((value / size).toPrecision(9));
  const measured = inUnit(violation.measured);
  const inRuleUnit = (units: number): number => inUnit(units / deck.unitsPerMicron ** dimension);
  // An oblong cut has two sides; the one nearer to what was measured is the one that is meant.
  const [required] = limit.amounts
    .map(inRuleUnit)
    .sort((a, b) => Math.abs(a - measured) - Math.abs(b - measured));
  const unit = [isPercent ? "%" : "", name, `${name}2`][dimension]!;
  return { measured, required: required!, unit, relation };
}
