import { describeRule } from "../ir/describe.js";
import type { Unchecked } from "../ir/result.js";
import { groupBy } from "../support/group.js";
import { oneLine, xmlText } from "../support/text.js";
import { type Library, libraryLine, notCheckedLines, sharedUnchecked } from "./library.js";
import { measureOf } from "./measure.js";
import { mapListed, type Report } from "./report.js";
import { describeMeasure, listingNotes, summaryLine } from "./text.js";

/** The marker browser knows this tag, and counts its items apart. */
const WAIVED = "waived";

/** The category of the errors that belong to no rule. No rule's id has a blank. */
const OTHER = "layout errors";

function element(name: string, text: string): string {
  return `<${name}>${xmlText(oneLine(text))}</${name}>`;
}

/** KLayout reads an unquoted dot as a step down the tree of categories. */
function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&")}'`;
}

/** A report database for KLayout's marker browser: one category a rule, as the deck writes it. */
export function toLyrdb(report: Report): Iterable<string> {
  const remarks = [summaryLine(report), report.groups?.note ?? [], listingNotes(report)].flat();
  return databaseOf([report], report.unchecked, remarks);
}

/** Each checked cell is a cell of the database, and its items have its own coordinates. */
export function libraryLyrdb(library: Library): Iterable<string> {
  const { reports } = library;
  const remarks = [
    libraryLine(library),
    reports[0]!.groups?.note ?? [],
    reports.flatMap((report) => listingNotes(report).map((note) => `${report.top}: ${note}`)),
    notCheckedLines(library),
  ].flat();
  return databaseOf(reports, sharedUnchecked(library), remarks);
}

function* databaseOf(
  reports: Report[],
  unchecked: Unchecked[],
  remarks: string[],
): Iterable<string> {
  const { deck, set, layout, top } = reports[0]!;
  const reasons = groupBy(unchecked, ({ rule }) => rule);
  const categories = deck.rules.map((rule) => {
    const why = reasons.get(rule.id)?.map(({ reason }) => reason);
    const text = (why ? `UNCHECKED (${why.join("; ")}) ` : "") + describeRule(rule);
    return `  <category>${element("name", rule.id)}${element("description", text)}</category>`;
  });
  if (reports.some(({ errors }) => errors.length > 0))
    categories.push(`  <category>${element("name", OTHER)}</category>`);

  // KLayout takes what follows a colon for the name of a cell variant. Cells of one name in
  // several files are told apart as variants.
  const namesakes = groupBy(reports, (report) => report.top.replaceAll(":", "_"));
  const cells = [...namesakes].flatMap(([name, same]) =>
    same.map((report) => {
      const variant = same.length > 1 ? report.layout.replaceAll(":", "_") : undefined;
      return { report, name, variant };
    }),
  );
  const declared = cells.map(
    ({ name, variant }) =>
      `<cell>${element("name", name)}${variant ? element("variant", variant) : ""}</cell>`,
  );
  const hasWaived = reports.some(({ waived }) => waived.length > 0);
  yield [
    '<?xml version="1.0" encoding="utf-8"?>',
    "<report-database>",
    ` ${element("description", `${deck.title} (${[deck.variant, ...set].join(" ")}): ${remarks.join("; ")}`)}`,
    ` ${element("original-file", reports.every((each) => each.layout === layout) ? layout : "")}`,
    ` ${element("top-cell", reports.length === 1 ? top : "")}`,
    hasWaived ? ` <tags><tag>${element("name", WAIVED)}</tag></tags>` : [],
    [" <categories>", ...categories, " </categories>"],
    ` <cells>${declared.join("\n  ")}</cells>`,
    " <items>\n",
  ]
    .flat()
    .join("\n");
  for (const { report, name, variant } of cells)
    yield* itemsOf(report, variant ? `${name}:${variant}` : name);
  yield " </items>\n</report-database>\n";
}

function* itemsOf(report: Report, cell: string): Iterable<string> {
  yield* mapListed([...report.findings, ...report.waived], (rule, violation) => {
    const [x1, y1, x2, y2] = violation.bbox;
    const measure = measureOf(report.deck, rule, violation);
    const remarks = [
      measure && describeMeasure(measure),
      violation.cell && `in ${violation.cell}`,
      violation.waiver && `waived: ${violation.waiver.reason}`,
    ];
    const values = [
      `box: (${x1},${y1};${x2},${y2})`,
      ...remarks.flatMap((remark) => (remark ? `text: ${quoted(remark)}` : [])),
    ].map((value) => element("value", value));
    const owner = element("category", quoted(rule.id)) + element("cell", cell);
    const tags = violation.waiver ? element("tags", WAIVED) : "";
    return `  <item>${tags}${owner}<multiplicity>1</multiplicity><values>${values.join("")}</values></item>\n`;
  });
  for (const error of report.errors) {
    const owner = element("category", quoted(OTHER)) + element("cell", cell);
    const value = element("value", `text: ${quoted(error)}`);
    yield `  <item>${owner}<multiplicity>1</multiplicity><values>${value}</values></item>\n`;
  }
}
