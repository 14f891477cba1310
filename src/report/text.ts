import { describeRule } from "../ir/describe.js";
import { type Unchecked, uncheckedLines, type Violation } from "../ir/result.js";
import type { Check, Deck, Rule } from "../ir/types.js";
import { type Colours, PLAIN } from "../support/colour.js";
import { countOf, oneLine, printable, table } from "../support/text.js";
import { measureOf, type Measure } from "./measure.js";
import { type Finding, hasFailed, isClean, listedIn, type Report } from "./report.js";
import { scopeOf, type WaiverUse } from "./waivers/waiver.js";

/** For each rule, unless the run asks for a number of markers. */
const PLACES_SHOWN = 5;

/** What a marker of a distance check means if it has no distance. */
const UNMEASURED: Partial<Record<Check["kind"], string>> = {
  enclosure: "not covered",
  oppositeEnclosure: "not covered",
  separation: "overlapping",
};

function titleLine({ layout, top, deck, set, tool }: Report): string {
  return oneLine(
    `${layout}, cell ${top}: ${deck.technology} ${[deck.variant, ...set].join(" ")}, ${tool}`,
  );
}

export function summaryLine({ summary, deck, skipped, waivers }: Report): string {
  return [
    countOf(summary.errors, "error"),
    countOf(summary.warnings, "warning"),
    ...(waivers.length > 0 ? [`${summary.waived} waived`] : []),
    `${summary.unchecked} of ${countOf(deck.rules.length, "rule")} unchecked`,
    ...(skipped > 0 ? [`${skipped} more not selected`] : []),
  ].join(", ");
}

/** What a report that lists markers must say if it leaves some out: one sentence, or none. */
export function listingNotes({ summary: { unlisted }, findings, waived }: Report): string[] {
  if (unlisted === 0) return [];
  const listed = listedIn([...findings, ...waived]);
  return [
    `only ${listed} of the ${listed + unlisted} markers are listed; --max-markers sets how many`,
  ];
}

export function notesOf(report: Report): string[] {
  return [...report.notes, ...listingNotes(report)];
}

export function remarkLines({ errors, warnings }: Report, notes: string[]): string[] {
  return [
    ...errors.map((text) => `error: ${text}`),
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

/** What is wrong at a marker, in a few words. Empty if the rule's own text says it all. */
export function describeViolation(deck: Deck, rule: Rule, violation: Violation): string {
  const measure = measureOf(deck, rule, violation);
  const kind = rule.checks[violation.check ?? -1]?.kind;
  return measure ? describeMeasure(measure) : ((kind && UNMEASURED[kind]) ?? "");
}

/** A finding's first places, indented, and how many more there are. */
export function placeLines(report: Report, { rule, count, violations }: Finding): string {
  const rows: string[][] = [];
  for (const violation of violations) {
    if (report.maxMarkers === undefined && rows.length === PLACES_SHOWN) break;
    rows.push(placeRow(report, rule, violation));
  }
  const places = indented(rows);
  return count > rows.length ? `${places}\n  and ${count - rows.length} more` : places;
}

/** The waivers that are in use, indented. */
export function waiverLines(waivers: WaiverUse[]): string {
  return indented(
    waivers
      .filter(({ count }) => count > 0)
      .map((use) => [use.rule, `${use.count} waived`, scopeOf(use), use.reason]),
  );
}

export function toText(report: Report, colours: Colours = PLAIN): string {
  const { bold, red, green, yellow } = colours;
  const { findings } = report;
  // Colour comes last, since `printable` would spell it out and `table` count it.
  const overview = printable(
    indented(
      findings.map(({ rule, count }) => [rule.id, countOf(count, rule.severity), rule.description]),
    ),
  ).split("\n");
  const verdict = hasFailed(report) ? red : isClean(report) ? green : yellow;
  return joinedBlocks([
    bold(printable(titleLine(report))),
    findings.map(({ rule }, index) => paintFor(rule, colours)(overview[index]!)).join("\n"),
    ...findingBlocks(report, colours),
    // Each rule's "and 7 more" already says what is not listed.
    ...closingBlocks(report.unchecked, remarkLines(report, report.notes), colours),
    bold(verdict(summaryLine(report))),
  ]);
}

/** The places of each rule that fired, and then the waivers in use. */
export function findingBlocks(report: Report, colours: Colours): string[] {
  const { bold } = colours;
  return [
    ...report.findings.map((finding) => {
      const { rule } = finding;
      const [id, description] = [rule.id, describeRule(rule)].map((t) => printable(oneLine(t)));
      const heading = `${bold(paintFor(rule, colours)(id!))} ${description}`;
      return block(heading, placeLines(report, finding));
    }),
    block(bold("Waived:"), waiverLines(report.waivers)),
  ];
}

export function closingBlocks(
  unchecked: Unchecked[],
  remarks: string[],
  { bold, dim, red, yellow }: Colours,
): string[] {
  return [
    block(bold(yellow("Unchecked:")), uncheckedLines(unchecked).join("\n")),
    remarks
      .map((line) =>
        printable(line)
          .replace(/^error:/, red)
          .replace(/^warning:/, yellow)
          .replace(/^note:/, dim),
      )
      .join("\n"),
  ];
}

export function joinedBlocks(blocks: string[]): string {
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

function block(heading: string, lines: string): string {
  return lines && `${heading}\n${printable(lines)}`;
}

function paintFor({ severity }: Rule, { red, yellow }: Colours): Colours["red"] {
  return severity === "error" ? red : yellow;
}

function indented(rows: string[][]): string {
  return table(rows.map(([first, ...rest]) => [`  ${first}`, ...rest]));
}

function placeRow({ deck }: Report, rule: Rule, violation: Violation): string[] {
  const [x1, y1, x2, y2] = violation.bbox;
  const place =
    x1 === x2 && y1 === y2 ? `(${x1}, ${y1}) um` : `(${x1}, ${y1}) to (${x2}, ${y2}) um`;
  const cell = violation.cell === undefined ? "" : `in ${violation.cell}`;
  return [place, describeViolation(deck, rule, violation), cell];
}
