import { describeRule } from "../ir/describe.js";
import type { Rule } from "../ir/types.js";
import { countOf } from "../support/text.js";
import { junitXml, type TestCase, type TestSuite } from "./junit-xml.js";
import { type Library, namerOf } from "./library.js";
import type { Report } from "./report.js";
import { placeLines, summaryLine, waiverLines } from "./text.js";

export function toJunit(report: Report): string {
  return junitXml("rulec check", [suiteOf(report, report.top)]);
}

/** A suite for each cell. */
export function libraryJunit(library: Library): string {
  const nameOf = namerOf(library);
  return junitXml("rulec check", [
    ...library.reports.map((report) => suiteOf(report, nameOf(report))),
    ...library.notChecked.map((cell): TestSuite => {
      const cases: TestCase[] = [{ name: "all rules", status: "skipped", message: cell.reason }];
      return { name: nameOf(cell), cases };
    }),
  ]);
}

/** A case for each rule, and one for each error or warning that belongs to no rule. */
function suiteOf(report: Report, cell: string): TestSuite {
  const { deck, summary } = report;
  const errors = report.errors.map((message, index): TestCase => {
    return { name: `error ${index + 1}`, status: "failed", message };
  });
  const remarks = report.warnings.map((message, index): TestCase => {
    const name = `warning ${index + 1}`;
    return report.strict
      ? { name, status: "failed", message }
      : { name, status: "passed", details: message };
  });
  const properties = {
    layout: report.layout,
    top: report.top,
    tool: report.tool,
    ...(report.set.length > 0 && { set: report.set.join(" ") }),
    summary: summaryLine(report),
    waived: `${summary.waived}`,
    ...(report.notes.length > 0 && { notes: report.notes.join("; ") }),
  };
  const name = `${cell}: ${deck.technology} ${deck.variant}`;
  const cases = [...deck.rules.map((rule) => caseOf(report, rule)), ...errors, ...remarks];
  return { name, properties, cases };
}

function caseOf(report: Report, rule: Rule): TestCase {
  const finding = report.findings.find((each) => each.rule === rule);
  const unchecked = report.unchecked.find((each) => each.rule === rule.id)?.reason;
  const waived = report.waived.find((each) => each.rule === rule);
  const name = `${rule.id} ${rule.description}`.trimEnd();
  const found = finding && `${countOf(finding.count, rule.severity)}: ${describeRule(rule)}`;
  const details = [
    finding && `${found}\n${placeLines(report, finding)}`,
    finding && unchecked && `Unchecked: ${unchecked}`,
    waived &&
      `${waived.count} waived:\n${waiverLines(report.waivers.filter((use) => use.rule === rule.id))}`,
  ]
    .filter(Boolean)
    .join("\n");
  if (found && (rule.severity === "error" || report.strict)) {
    return { name, status: "failed", message: found, details };
  }
  if (unchecked !== undefined) return { name, status: "skipped", message: unchecked, details };
  return { name, status: "passed", details };
}
