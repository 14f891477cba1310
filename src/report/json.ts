import type { Bbox } from "../ir/result.js";
import type { Severity } from "../ir/types.js";
import { rowPerItem } from "../support/text.js";
import { measureOf } from "./measure.js";
import type { Finding, Report } from "./report.js";
import { notesOf } from "./text.js";

export interface JsonMarker {
  rule: string;
  severity: Severity;
  /** Left, bottom, right and top, in microns in the top cell. */
  bbox: Bbox;
  measured?: number;
  required?: number;
  unit?: string;
  cell?: string;
}

/** schema/check.schema.json describes this. Later versions only add fields. */
export interface JsonReport {
  format: "rulec-check";
  version: 1;
  technology: string;
  variant: string;
  options: Record<string, string>;
  tool: string;
  layout: string;
  top: string;
  summary: Record<
    "errors" | "warnings" | "unchecked" | "rules" | "skipped" | "waived" | "unlisted",
    number
  >;
  rules: { id: string; description: string; severity: Severity; count: number }[];
  violations: JsonMarker[];
  unchecked: { rule: string; reason: string }[];
  warnings: string[];
  notes: string[];
  /** `waiver` is an index into `waivers`. */
  waived: (JsonMarker & { waiver: number })[];
  waivers: {
    rule: string;
    cell?: string;
    area?: Bbox;
    reason: string;
    line: number;
    status: "used" | "stale" | "unchecked";
    count: number;
  }[];
}

export function jsonOf(report: Report): JsonReport {
  const { deck, findings, waivers } = report;
  const { waived, unlisted, ...counts } = report.summary;
  const markerOf = ({ rule }: Finding, violation: Finding["violations"][number]): JsonMarker => {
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
