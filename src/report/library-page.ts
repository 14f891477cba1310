import { gzipSync } from "node:zlib";
import Handlebars from "handlebars";
import { uncheckedLines } from "../ir/result.js";
import { readTemplate } from "../support/templates.js";
import { toHtml } from "./html/page.js";
import type { StyledLayout } from "./html/view.js";
import * as summary from "./library.js";
import type { Report } from "./report.js";
import { notesOf, remarkLines } from "./text.js";

/** A table of the cells. The page of each cell that has markers is packed into it. */
export async function libraryPage<R extends Report>(
  library: summary.Library<R>,
  pictureOf: (report: R) => Promise<StyledLayout>,
): Promise<string> {
  const nameOf = summary.namerOf(library);
  const cells = [];
  for (const report of library.reports) {
    const hasMarkers = report.findings.length + report.waived.length > 0;
    const page =
      hasMarkers && gzipSync(await toHtml(report, await pictureOf(report))).toString("base64");
    cells.push({ name: nameOf(report), ...summary.cellLine(report), page });
  }
  const [verdict, mood] = summary.hasLibraryFailed(library)
    ? ["Failed", "failed"]
    : summary.isLibraryClean(library)
      ? ["Clean", "clean"]
      : ["Passed with reservations", "passed"];
  const rank = (cell: { verdict: string }): number => Number(cell.verdict !== "failed");
  return Handlebars.compile(readTemplate("summary/library.html.hbs"))({
    style: readTemplate("summary/page.css"),
    title: summary.libraryTitle(library),
    tally: summary.libraryLine(library),
    verdict,
    mood,
    cells: cells.sort((a, b) => rank(a) - rank(b)),
    notChecked: library.notChecked.map(nameOf),
    unchecked: uncheckedLines(summary.sharedUnchecked(library)),
    remarks: summary.sharedRemarks(library, (report) => remarkLines(report, notesOf(report))),
  });
}
