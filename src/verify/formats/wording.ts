// The phrases that the text, HTML and JUnit reports of `rulec verify` share.

import { countOf, oneLine } from "../../support/text.js";
import { countsOf, type Entry, type Matrix, type Status, STATUSES } from "../matrix.js";
import type { Evidence, NotRun } from "../types.js";

export function titleOf({ deck }: Matrix): string {
  return `${deck.technology} ${deck.variant}`;
}

export function sizeOf({ deck, patterns }: Matrix): string {
  return `${countOf(deck.rules.length, "rule")}, ${countOf(patterns, "pattern")}`;
}

export function notRunLine({ tool, reason }: NotRun): string {
  return `${tool} was not run: ${reason}`;
}

/** What to look at for a wrong verdict, on one line. */
export function findingLine(finding: Evidence): string {
  const { rule, outcome, from, layout, pattern, cell, bbox, category, detail } = finding;
  const verb = outcome === "missed" ? "misses" : category ? `"${category}" flags` : "flags";
  const owner = pattern && pattern.rule !== rule ? ` of ${pattern.rule}` : "";
  const what = pattern
    ? `the pattern "${layout}"${owner}`
    : from === "random"
      ? `the clip ${layout}`
      : layout;
  const place = bbox ? ` at ${bbox[0]},${bbox[1]} to ${bbox[2]},${bbox[3]}` : "";
  return oneLine(
    `${verb} ${what}${place}${cell ? ` in cell ${cell}` : ""}${detail ? `: ${detail}` : ""}`,
  );
}

/** Up to `most` wrong verdicts of each kind, no pattern twice. */
export function sampleOf({ findings }: Pick<Entry, "findings">, most: number): Evidence[] {
  return ["missed", "false-alarm"].flatMap((outcome) => {
    const seen = new Set<unknown>();
    return findings
      .filter((one) => one.outcome === outcome)
      .filter((one) => !seen.has(one.pattern ?? one) && seen.add(one.pattern ?? one))
      .slice(0, most);
  });
}

export function tallyOf(matrices: Matrix[]): string {
  const entries = matrices.flatMap((matrix) => matrix.entries);
  const extras = matrices.flatMap((matrix) => matrix.extras ?? []).length;
  const more = extras > 0 ? `; ${countOf(extras, "check")} that the source does not have` : "";
  const counts = countsOf(entries);
  const both = entries.filter(
    ({ status, findings }) =>
      status === "missed" && findings.some(({ outcome }) => outcome === "false-alarm"),
  ).length;
  const overlap = both > 0 ? ` (${both} counted as missed too)` : "";
  const say = (status: Status): string => {
    if (status === "false-alarm") return `${counts[status] + both} with false alarms${overlap}`;
    return `${counts[status]} ${status === "agrees" ? "agree" : status}`;
  };
  return `${countOf(entries.length, "result")}: ${STATUSES.map(say).join(", ")}${more}`;
}

/** The status and, if there are wrong verdicts of both kinds, the other kind. */
export function statusOf({ status, findings }: Entry): string {
  return [...new Set([status, ...findings.map(({ outcome }) => outcome)])].join(", ");
}
