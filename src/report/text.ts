import { describeRule } from "../ir/describe.js";
import { uncheckedLines, type Violation } from "../ir/result.js";
import type { Rule } from "../ir/types.js";
import { countOf, oneLine, table } from "../support/text.js";
import { measureOf, type Measure } from "./measure.js";
import type { Report } from "./report.js";

const PLACES_SHOWN = 5;

export function summaryLine({ summary, deck, skipped }: Report): string {
  const counts = [countOf(summary.errors, "error"), countOf(summary.warnings, "warning")];
  const scope = `${summary.unchecked} of ${countOf(deck.rules.length, "rule")} unchecked`;
  return [...counts, scope, ...(skipped > 0 ? [`${skipped} more not selected`] : [])].join(", ");
}

export function remarkLines({ warnings, notes }: Report): string[] {
  return [
    ...warnings.map((text) => `warning: ${text}`),
    ...notes.map((text) => `note: ${text}`),
  ].map(oneLine);
}

/** "2.5 lambda, needs at least 3" */
export function describeMeasure({ measured, required, unit, relation }: Measure): string {
  // Enough digits to differ from the limit.
  const short = Number(measured.toPrecision(4));
  const shown =
    `${short === required ? measured : short}${unit === "%" ? "" : " "}${unit}`.trimEnd();
  return measured === required ? "" : `${shown}, needs ${relation} ${required}`;
}

export function toText(report: Report): string {
  const { deck, findings } = report;
  const indented = (rows: string[][]): string =>
    table(rows.map(([first, ...rest]) => [`  ${first}`, ...rest]));
  const blocks = [
    oneLine(
      `${report.layout}, cell ${report.top}: ${deck.technology} ${[deck.variant, ...report.set].join(" ")}, ${report.tool}`,
    ),
    indented(
      findings.map(({ rule, violations }) => [
        rule.id,
        countOf(violations.length, rule.severity),
        rule.description,
      ]),
    ),
    ...findings.map(({ rule, violations }) => {
      const rows = violations
        .slice(0, PLACES_SHOWN)
        .map((violation) => placeRow(report, rule, violation));
      const more = violations.length - rows.length;
      const lines = [oneLine(`${rule.id} ${describeRule(rule)}`), indented(rows)];
      return [...lines, ...(more > 0 ? [`  and ${more} more`] : [])].join("\n");
    }),
    report.unchecked.length > 0
      ? ["Unchecked:", ...uncheckedLines(report.unchecked)].join("\n")
      : "",
    remarkLines(report).join("\n"),
    summaryLine(report),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

function placeRow({ deck }: Report, rule: Rule, violation: Violation): string[] {
  const [x1, y1, x2, y2] = violation.bbox;
  const measure = measureOf(deck, rule, violation);
  const place =
    x1 === x2 && y1 === y2 ? `(${x1}, ${y1}) um` : `(${x1}, ${y1}) to (${x2}, ${y2}) um`;
  const cell = violation.cell === undefined ? "" : `in ${violation.cell}`;
  return [place, measure ? describeMeasure(measure) : "", cell];
}
