// The reports of several cells that were checked with one deck, and what they come to together.

import { isDeepStrictEqual } from "node:util";
import type { Unchecked } from "../ir/result.js";
import { groupBy } from "../support/group.js";
import { countOf, listOf, oneLine } from "../support/text.js";
import { hasFailed, isClean, type Report } from "./report.js";

type Cell = Pick<Report, "layout" | "top">;

export interface Library<R extends Report = Report> {
  /** There is at least one. */
  reports: R[];
  /** The cells that have nothing that the rules apply to. */
  notChecked: (Cell & { reason: string })[];
}

type Totals = Record<"cells" | "failed" | "errors" | "warnings" | "waived" | "unchecked", number>;

/** `unchecked` counts the rules that are unchecked in some cell. */
export function totalsOf({ reports }: Library): Totals {
  const sum = (key: keyof Report["summary"]): number =>
    reports.reduce((total, { summary }) => total + summary[key], 0);
  return {
    cells: reports.length,
    failed: reports.filter(hasFailed).length,
    errors: sum("errors"),
    warnings: sum("warnings"),
    waived: sum("waived"),
    unchecked: new Set(reports.flatMap(({ unchecked }) => unchecked.map(({ rule }) => rule))).size,
  };
}

export function hasLibraryFailed({ reports, notChecked }: Library): boolean {
  return reports.some(hasFailed) || (notChecked.length > 0 && reports[0]!.strict === true);
}

export function isLibraryClean({ reports, notChecked }: Library): boolean {
  return reports.every(isClean) && notChecked.length === 0;
}

export function libraryTitle({ reports, notChecked }: Library): string {
  const { deck, set, tool, layout } = reports[0]!;
  const files = new Set(reports.map((report) => report.layout)).size;
  const cells = countOf(reports.length + notChecked.length, "cell");
  const rules = [deck.technology, deck.variant, ...set].join(" ");
  return oneLine(`${files > 1 ? `${files} layouts` : layout}, ${cells}: ${rules}, ${tool}`);
}

export function libraryLine(library: Library): string {
  const { cells, failed, errors, warnings, waived, unchecked } = totalsOf(library);
  const { deck, skipped, waivers } = library.reports[0]!;
  const { length: empty } = library.notChecked;
  const counts = [
    countOf(errors, "error"),
    countOf(warnings, "warning"),
    ...(waivers.length > 0 ? [`${waived} waived`] : []),
    `${unchecked} of ${countOf(deck.rules.length, "rule")} unchecked`,
    ...(skipped > 0 ? [`${skipped} more not selected`] : []),
    ...(empty > 0 ? [`${countOf(empty, "more cell")} not checked`] : []),
  ];
  return `${failed} of ${countOf(cells, "cell")} failed: ${counts.join(", ")}`;
}

/** Names a cell, with its file if the run has several. */
export function namerOf({ reports }: { reports: Cell[] }): (cell: Cell) => string {
  const hasOneFile = reports.every(({ layout }) => layout === reports[0]!.layout);
  return ({ layout, top }) => (hasOneFile ? top : `${top} in ${layout}`);
}

/** What a cell's line says after its name. */
export function cellLine(report: Report): { verdict: string; counts: string; rules: string } {
  const { errors, warnings, waived, unchecked } = report.summary;
  const counts = [
    errors > 0 && countOf(errors, "error"),
    warnings > 0 && countOf(warnings, "warning"),
    waived > 0 && `${waived} waived`,
    unchecked > 0 && `${unchecked} unchecked`,
  ];
  return {
    verdict: hasFailed(report) ? "failed" : isClean(report) ? "clean" : "passed",
    counts: counts.filter(Boolean).join(", "),
    rules: report.findings.map(({ rule }) => rule.id).join(", "),
  };
}

/** Each rule and reason once. Reasons that differ only in numbers, such as a cell's size, count as one. */
export function sharedUnchecked(library: Library): Unchecked[] {
  const keyOf = ({ rule, reason }: Unchecked): string => `${rule} ${reason.replace(/[\d.]+/g, "")}`;
  return shared(library, ({ unchecked }) => unchecked, keyOf).map(({ item, where }) => {
    return { rule: item.rule, reason: item.reason + where };
  });
}

/** Each remark once, and then the cells that were not checked. */
export function sharedRemarks<R extends Report>(
  library: Library<R>,
  remarksOf: (report: R) => string[],
): string[] {
  return [
    ...shared(library, remarksOf, String).map(({ item, where }) => oneLine(item + where)),
    ...notCheckedLines(library).map((line) => `warning: ${line}`),
  ];
}

export function notCheckedLines({ notChecked }: Library): string[] {
  return notChecked.map(({ reason }) => oneLine(`not checked: ${reason}`));
}

const CELLS_NAMED = 3;

/** The distinct items of all cells. `where` names the cells that have one, unless all do. */
function shared<R extends Report, T>(
  library: Library<R>,
  itemsOf: (report: R) => T[],
  keyOf: (item: T) => string,
): { item: T; where: string }[] {
  const nameOf = namerOf(library);
  const all = library.reports.flatMap((report) =>
    itemsOf(report).map((item) => ({ item, cell: nameOf(report) })),
  );
  return [...groupBy(all, ({ item }) => keyOf(item)).values()].map((same) => {
    const { item, cell } = same[0]!;
    if (same.some((other) => !isDeepStrictEqual(other.item, item)))
      return { item, where: ` (${cell}, and the like in ${same.length - 1} more)` };
    const names = same.slice(0, CELLS_NAMED).map(({ cell }) => cell);
    if (same.length > CELLS_NAMED) names.push(`${same.length - CELLS_NAMED} more`);
    const isEverywhere = same.length === library.reports.length;
    return { item, where: isEverywhere ? "" : ` (${listOf(names, "and")})` };
  });
}
