// Writes the result of `rulec verify` as an HTML page: what failed, with drawings, and then every rule.

import Handlebars from "handlebars";
import { describeRule } from "../../ir/describe.js";
import { drawingOf } from "../../patterns/drawing.js";
import { groupBy } from "../../support/group.js";
import { readTemplate } from "../../support/templates.js";
import {
  fails,
  hasFailed,
  isWrong,
  type Entry,
  type Matrix,
  type Verification,
} from "../matrix.js";
import {
  findingLine,
  notRunLine,
  sampleOf,
  sizeOf,
  statusOf,
  tallyOf,
  titleOf,
} from "./wording.js";

const SHOWN = 3;

/** One page that needs no other file and runs no script. */
export function htmlOf(verification: Verification): string {
  const { matrices, tools, notRun, audited, notes, warnings, strict } = verification;
  const variants = matrices.map((matrix, index) => ({
    ...viewOf(matrix, `v${index}`, strict),
    open: matrices.length === 1,
  }));
  // Handlebars escapes all text here; only the drawings pass as they are.
  return Handlebars.compile(readTemplate("verify/report.html.hbs"))({
    title: audited ? `Audit of ${audited}` : `Verification of ${matrices[0]!.deck.technology}`,
    failed: hasFailed(verification),
    tally: tallyOf(matrices),
    remarks: [...notRun.map(notRunLine), ...warnings, ...notes],
    tools,
    notRun,
    variants,
    failures: variants.flatMap(({ title, wrong }) =>
      wrong.map((each) => ({ ...each, variant: matrices.length > 1 && title })),
    ),
    style: readTemplate("summary/page.css"),
  });
}

function viewOf(
  matrix: Matrix,
  prefix: string,
  strict: boolean,
): Record<string, unknown> & { title: string; wrong: object[] } {
  const { deck, entries, notes, extras = [] } = matrix;
  const byRule = groupBy(entries, ({ rule }) => rule);
  // Under --strict a gap fails the run too.
  const wrong = [
    ...entries.filter(isWrong),
    ...entries.filter((entry) => !isWrong(entry) && fails(entry, strict)),
  ];
  const anchors = new Map(wrong.map((entry, index) => [entry, `${prefix}-${index}`]));
  const figuresOf = (all: Pick<Entry, "findings">): object => {
    const sample = sampleOf(all, SHOWN);
    const findings = sample.map((finding) => ({
      line: findingLine(finding),
      drawing: finding.pattern && drawingOf(deck, finding.pattern),
    }));
    return { findings, more: all.findings.length - sample.length };
  };
  return {
    title: titleOf(matrix),
    counts: `${sizeOf(matrix)}; ${tallyOf([matrix])}`,
    notes,
    rows: deck.rules.map(({ id, description }) => {
      const row = byRule.get(id)!;
      const reasons = [...groupBy(row, ({ reason }) => reason)].flatMap(([reason, same]) => {
        const where =
          same.length < row.length ? `${same.map(({ tool }) => tool).join(", ")}: ` : "";
        return reason ? where + reason : [];
      });
      const cells = row.map((entry) => {
        const proof = `${entry.fired} failing and ${entry.passed} passing layouts right`;
        return { status: entry.status, label: statusOf(entry), proof, anchor: anchors.get(entry) };
      });
      return { id, description, reasons, cells };
    }),
    wrong: [
      ...extras.map((extra, index) => ({
        heading: extra.category,
        status: "false-alarm",
        label: "false-alarm",
        anchor: `${prefix}-extra${index}`,
        description: "The source does not have this check.",
        ...figuresOf(extra),
      })),
      ...wrong.map((entry) => ({
        heading: `${entry.rule} in ${entry.tool}`,
        status: entry.status,
        label: statusOf(entry),
        anchor: anchors.get(entry),
        description: describeRule(deck.rules.find(({ id }) => id === entry.rule)!),
        reason: entry.reason,
        ...figuresOf(entry),
      })),
    ],
  };
}
