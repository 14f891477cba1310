// Writes the result of `rulec verify` as text for a terminal.

import { PLAIN, type Colours } from "../../support/colour.js";
import { groupBy } from "../../support/group.js";
import { countOf, listOf, oneLine, printable, table } from "../../support/text.js";
import { isWrong, type Entry, type Matrix, type Verification } from "../matrix.js";
import type { Sheet } from "../sheets.js";
import {
  findingLine,
  notRunLine,
  sampleOf,
  sizeOf,
  statusOf,
  tallyOf,
  titleOf,
} from "./wording.js";

const SHOWN = 2;

export function textOf(verification: Verification, colours: Colours = PLAIN): string {
  const blocks = verification.matrices.flatMap((matrix) => blocksOf(verification, matrix, colours));
  return `${[...blocks, printable(summaryLines(verification).join("\n"))].join("\n\n")}\n`;
}

export function summaryLines(verification: Verification): string[] {
  const { notRun, matrices, notes, warnings, written } = verification;
  const results = matrices.flatMap(({ entries, extras = [] }) => [...entries, ...extras]);
  const places = written
    ? `wrote ${written.path}, where a text at each pattern gives its rule, verdict and name; the cells are ${cellsOf(written.sheets)}`
    : results.some(({ findings }) => findings.some(({ cell }) => cell)) &&
      "the places are in microns, in the layout that --patterns FILE writes";
  return [
    ...notes,
    ...(places ? [places] : []),
    ...warnings.map((warning) => `warning: ${warning}`),
    ...notRun.map(notRunLine),
    tallyOf(matrices),
  ];
}

function cellsOf(sheets: Sheet[]): string {
  const cells = sheets.map(({ name, trials }) => `${name} (${trials.length})`);
  return listOf(cells, "and");
}

function blocksOf(
  { tools, notRun, audited, matrices }: Verification,
  matrix: Matrix,
  colours: Colours,
): string[] {
  const { deck, entries, notes, extras = [] } = matrix;
  const title = `${titleOf(matrix)}: ${sizeOf(matrix)}${audited ? `; audit of ${oneLine(audited)}` : ""}`;

  // Several variants would make thousands of rows, so then all rules that agree share one row.
  const rows = [...groupBy(entries, ({ rule }) => rule)].map(([rule, row]) => {
    return [rule, ...row.map(statusOf), ...notRun.map(() => "not run")];
  });
  const agrees = (row: string[]): boolean => tools.every((_, i) => row[i + 1] === "agrees");
  const folded = matrices.length > 1 ? rows.filter(agrees) : [];
  const shown = folded[0]
    ? [
        [countOf(folded.length, "rule"), ...folded[0].slice(1)],
        ...rows.filter((row) => !agrees(row)),
      ]
    : rows;
  const header = ["rule", ...tools, ...notRun.map(({ tool }) => tool)];

  const section = (heading: string, lines: string[]): string[] =>
    lines.length > 0 ? [printable([heading, ...lines].join("\n"))] : [];
  const having = (status: string): Entry[] => entries.filter((entry) => entry.status === status);
  // A short deck lacks most rules, which must not bury the faults of those that it has.
  const isAbsent = ({ fired, findings }: Entry): boolean =>
    audited !== undefined && fired === 0 && findings.every(({ outcome }) => outcome === "missed");
  const wrong = entries.filter(isWrong);
  const nameOf = ({ rule, tool }: Entry): string =>
    `  ${rule} in ${tool}: ${oneLine(deck.rules.find(({ id }) => id === rule)!.description)}`;
  return [
    colours.bold(printable(title)),
    printable(table([header, ...shown])).replace(
      /(?<= )(missed|false-alarm)|(?<= )untested/g,
      (word, wrong) => (wrong ? colours.red(word) : colours.yellow(word)),
    ),
    ...section("Unsupported:", reasonLines(having("unsupported"), tools)),
    ...section("Untested:", reasonLines(having("untested"), tools)),
    ...section("Agrees in part:", reasonLines(having("agrees"), tools)),
    ...section(
      "Notes:",
      notes.map((note) => `  ${oneLine(note)}`),
    ),
    ...section(
      "Never flagged, so not in the deck or too loose:",
      wrong.filter(isAbsent).map((entry) => `${nameOf(entry)}; ${findingLine(entry.findings[0]!)}`),
    ),
    ...section(
      "Wrong verdicts:",
      wrong.flatMap((entry) => (isAbsent(entry) ? [] : [nameOf(entry), ...findingLines(entry)])),
    ),
    ...section(
      "Checks that the source does not have:",
      extras.flatMap((extra) => [`  ${oneLine(extra.category)}`, ...findingLines(extra)]),
    ),
  ];
}

/** Rules that share a reason and its tools stand together. */
function reasonLines(entries: Entry[], tools: string[]): string[] {
  const explained = entries.filter(({ reason }) => reason);
  const items = [...groupBy(explained, ({ rule, reason }) => `${rule} ${reason}`).values()].map(
    (same) => {
      const where =
        same.length < tools.length ? ` in ${same.map(({ tool }) => tool).join(", ")}` : "";
      return { rule: same[0]!.rule, text: `${where}: ${oneLine(same[0]!.reason!)}` };
    },
  );
  return [...groupBy(items, ({ text }) => text)].map(
    ([text, same]) => `  ${same.map(({ rule }) => rule).join(", ")}${text}`,
  );
}

function findingLines(entry: Pick<Entry, "findings">): string[] {
  const sample = sampleOf(entry, SHOWN);
  const more = entry.findings.length - sample.length;
  return [
    ...sample.map((finding) => `    ${findingLine(finding)}`),
    ...(more > 0 ? [`    and ${more} more`] : []),
  ];
}
