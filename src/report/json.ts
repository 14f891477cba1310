import { rowPerItem } from "../support/text.js";
import { measureOf } from "./measure.js";
import type { Report } from "./report.js";

/** schema/check.schema.json describes this. Later versions only add fields. */
export function toJson(report: Report): string {
  const { deck, findings } = report;
  return rowPerItem({
    format: "rulec-check",
    version: 1,
    technology: deck.technology,
    variant: deck.variant,
    options: deck.options,
    tool: report.tool,
    layout: report.layout,
    top: report.top,
    summary: { ...report.summary, rules: deck.rules.length, skipped: report.skipped },
    rules: findings.map(({ rule: { id, description, severity }, violations }) => {
      return { id, description, severity, count: violations.length };
    }),
    violations: findings.flatMap(({ rule, violations }) =>
      violations.map((violation) => {
        const { severity, bbox, cell } = violation;
        const { measured, required, unit } = measureOf(deck, rule, violation) ?? {};
        return { rule: rule.id, severity, bbox, measured, required, unit, cell };
      }),
    ),
    unchecked: report.unchecked,
    warnings: report.warnings,
    notes: report.notes,
  });
}
