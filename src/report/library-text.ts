import type { Colours } from "../support/colour.js";
import { oneLine, printable, table } from "../support/text.js";
import * as summary from "./library.js";
import { closingBlocks, findingBlocks, joinedBlocks, remarkLines } from "./text.js";

/** A line for each cell, then the places in each cell that has any, then what the cells share. */
export function libraryText(library: summary.Library, colours: Colours): string {
  const { bold, red, green, yellow } = colours;
  const { reports, notChecked } = library;
  const nameOf = summary.namerOf(library);
  const rows = [
    ...reports.map((report) => {
      const { verdict, counts, rules } = summary.cellLine(report);
      return [`  ${nameOf(report)}`, verdict, counts, rules];
    }),
    ...notChecked.map((cell) => [`  ${nameOf(cell)}`, "not checked"]),
  ];
  const lines = printable(table(rows))
    .split("\n")
    .map((line, k) => (rows[k]![1] === "failed" ? red(line) : line));
  const places = reports.flatMap((report) => {
    const blocks = findingBlocks(report, colours).filter(Boolean);
    const heading = bold(printable(oneLine(`Cell ${nameOf(report)}`)));
    return blocks.length > 0 ? `${heading}\n${blocks.join("\n").replace(/^/gm, "  ")}` : [];
  });
  const remarks = summary.sharedRemarks(library, (report) => remarkLines(report, report.notes));
  const hasFailed = summary.hasLibraryFailed(library);
  const verdict = hasFailed ? red : summary.isLibraryClean(library) ? green : yellow;
  return joinedBlocks([
    bold(printable(summary.libraryTitle(library))),
    lines.join("\n"),
    ...places,
    ...closingBlocks(summary.sharedUnchecked(library), remarks, colours),
    bold(verdict(summary.libraryLine(library))),
  ]);
}
