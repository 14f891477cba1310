import { rowPerItem } from "../support/text.js";
import { measureOf } from "./measure.js";
import type { CheckReport, Violation } from "./published.js";
import type { Finding, Report } from "./report.js";
import { notesOf } from "./text.js";

export function jsonOf(report: Report): CheckReport {
  const { deck, findings, waivers } = report;
  const { waived, unlisted, ...counts } = report.summary;
  const markerOf = ({ rule }: Finding, violation: Finding["violations"][number]): Violation => {
    const { severity, bbox, cell } = violation;
    const measure = measureOf(deck, rule, violation);
    const values = measure && {
      measured: measure.measured,
      required: measure.required,
      unit: measure.unit,
    };
    return { rule: rule.id, severity, bbox, ...values, ...(cell !== undefined && { cell }) };
  };
  return {
    format: "rulec-check",
    version: 1,
    technology: deck.technology,
    variant: deck.variant,
    options: deck.options,
    tool: report.tool,
    layout: report.layout,
    top: report.top,
    summary: { ...counts, rules: deck.rules.length, skipped: report.skipped, waived, unlisted },
    rules: findings.map(({ rule: { id, description, severity }, count }) => {
      return { id, description, severity, count };
    }),
    violations: findings.flatMap((finding) => finding.violations.map((v) => markerOf(finding, v))),
    unchecked: report.unchecked,
    ...(report.errors?.length && { errors: report.errors }),
    warnings: report.warnings,
    notes: notesOf(report),
    waived: report.waived.flatMap((finding) =>
      finding.violations.map((v) => ({ ...markerOf(finding, v), waiver: v.waiver!.index })),
    ),
    waivers: waivers.map(({ rule, cell, area, reason, line, status, count }) => {
      return { rule, ...(cell && { cell }), ...(area && { area }), reason, line, status, count };
    }),
  };
}

export function toJson(report: Report): string {
  return rowPerItem(jsonOf(report));
}
