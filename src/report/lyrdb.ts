import { describeRule } from "../ir/describe.js";
import { oneLine, xmlText } from "../support/text.js";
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
export function* toLyrdb(report: Report): Iterable<string> {
  const { deck, errors } = report;
  // KLayout takes what follows a colon for the name of a cell variant.
  const cell = report.top.replaceAll(":", "_");
  const reasons = new Map(
    report.unchecked.map(({ rule, reason }) => [rule, `UNCHECKED (${reason}) `]),
  );
  const categories = deck.rules.map((rule) => {
    const description = element("description", (reasons.get(rule.id) ?? "") + describeRule(rule));
    return `  <category>${element("name", rule.id)}${description}</category>`;
  });
  const items = mapListed([...report.findings, ...report.waived], (rule, violation) => {
    const [x1, y1, x2, y2] = violation.bbox;
    const measure = measureOf(deck, rule, violation);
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
  if (errors.length > 0) categories.push(`  <category>${element("name", OTHER)}</category>`);
  const remarks = [summaryLine(report), report.groups?.note ?? [], listingNotes(report)].flat();
  yield [
    '<?xml version="1.0" encoding="utf-8"?>',
    "<report-database>",
    ` ${element("description", `${deck.title} (${[deck.variant, ...report.set].join(" ")}): ${remarks.join("; ")}`)}`,
    ` ${element("original-file", report.layout)}`,
    ` ${element("top-cell", report.top)}`,
    report.waived.length > 0 ? ` <tags><tag>${element("name", WAIVED)}</tag></tags>` : [],
    [" <categories>", ...categories, " </categories>"],
    ` <cells><cell>${element("name", cell)}</cell></cells>`,
    " <items>\n",
  ]
    .flat()
    .join("\n");
  yield* items;
  for (const error of errors) {
    const owner = element("category", quoted(OTHER)) + element("cell", cell);
    const value = element("value", `text: ${quoted(error)}`);
    yield `  <item>${owner}<multiplicity>1</multiplicity><values>${value}</values></item>\n`;
  }
  yield " </items>\n</report-database>\n";
}
