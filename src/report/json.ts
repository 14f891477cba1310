import type { Rule } from "../ir/types.js";
import { jsonLines } from "../support/text.js";
import { type Library, totalsOf } from "./library.js";
import { measureOf } from "./measure.js";
import type { CheckReport, Violation } from "./published.js";
import { type ListedViolation, mapListed, type Report } from "./report.js";
import { requireRoomToList } from "./room.js";
import { notesOf } from "./text.js";

/** The report, but with lists of markers that make each one when it is asked for. */
type Document = Omit<CheckReport, "violations" | "waived"> & {
  violations: Iterable<Violation>;
  waived: Iterable<CheckReport["waived"][number]>;
};

export function jsonOf(report: Report): CheckReport {
  requireRoomToList([report], 300);
  const document = documentOf(report);
  return { ...document, violations: [...document.violations], waived: [...document.waived] };
}

export function toJson(report: Report): Iterable<string> {
  return jsonLines(documentOf(report));
}

export function* libraryJson(library: Library): Iterable<string> {
  const { reports, notChecked } = library;
  const head = { format: "rulec-library", version: 1, summary: totalsOf(library), notChecked };
  // A program that reads one cell's report looks here, and must not take a library for clean.
  function* violations(): Iterable<object> {
    for (const report of reports) {
      const { layout, top } = report;
      for (const violation of documentOf(report).violations) yield { ...violation, layout, top };
    }
  }
  let last = "";
  for (const piece of jsonLines({ ...head, violations: violations() })) {
    yield last;
    last = piece;
  }
  yield `${last.replace(/\n}\n$/, "")},\n  "results": [`;
  for (const [index, report] of reports.entries()) {
    yield index > 0 ? ",\n    " : "\n    ";
    for (const piece of toJson(report)) yield piece.replace(/\n$/, "").replaceAll("\n", "\n    ");
  }
  yield "\n  ]\n}\n";
}

function documentOf(report: Report): Document {
  const { deck, findings, waivers, groups } = report;
  const { waived, unlisted, ...counts } = report.summary;
  const markerOf = (rule: Rule, violation: ListedViolation): Violation => {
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
    ...(groups && {
      groups: { only: groups.only, skipped: groups.skipped, skippedRules: groups.skippedRules },
    }),
    rules: findings.map(({ rule: { id, description, severity }, count }) => {
      return { id, description, severity, count };
    }),
    violations: mapListed(findings, markerOf),
    unchecked: report.unchecked,
    ...(report.errors.length && { errors: report.errors }),
    warnings: report.warnings,
    notes: notesOf(report),
    waived: mapListed(report.waived, (rule, v) => ({
      ...markerOf(rule, v),
      waiver: v.waiver!.index,
    })),
    waivers: waivers.map(({ rule, cell, area, reason, line, status, count }) => {
      return { rule, ...(cell && { cell }), ...(area && { area }), reason, line, status, count };
    }),
  };
}
