// Writes the result of `rulec verify` as JUnit XML.

import { junitXml, type TestCase, type TestSuite } from "../../report/junit-xml.js";
import { groupBy } from "../../support/group.js";
import { fails, type Entry, type Verification } from "../matrix.js";
import { findingLine, titleOf } from "./wording.js";

/** A suite for each variant and tool, and a case for each rule. */
export function junitOf({ matrices, notRun, strict, warnings }: Verification): string {
  const suites = matrices.flatMap((matrix) =>
    [...groupBy(matrix.entries, ({ tool }) => tool)].map(([tool, entries]): TestSuite => ({
      name: `${titleOf(matrix)} ${tool}`,
      cases: entries.map((entry) => caseOf(entry, strict)),
    })),
  );
  const cases = [
    ...matrices
      .flatMap(({ extras = [] }) => extras)
      .map(({ category, findings }): TestCase => {
        const details = findings.map(findingLine).join("\n");
        const message = "false-alarm: the source does not have this check";
        return { name: category, status: "failed", message, details };
      }),
    ...notRun.map(({ tool, reason }): TestCase => {
      return { name: tool, status: "skipped", message: `not run: ${reason}` };
    }),
    ...warnings.map((message, index): TestCase => {
      return { name: `warning ${index + 1}`, status: strict ? "failed" : "skipped", message };
    }),
  ];
  return junitXml("rulec verify", cases.length > 0 ? [...suites, { name: "run", cases }] : suites);
}

function caseOf(entry: Entry, strict: boolean): TestCase {
  const { rule: name, status, reason, findings } = entry;
  if (status === "agrees") return { name, status: "passed", ...(reason && { details: reason }) };
  const lines = findings.map(findingLine);
  const message = `${status}: ${reason ?? lines[0]}`;
  return {
    name,
    status: fails(entry, strict) ? "failed" : "skipped",
    message,
    details: lines.join("\n"),
  };
}
