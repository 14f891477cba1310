// Finds the tables among the lines, and pads their cells.

import { util } from "prettier";
import { groupBy } from "../support/group.js";
import { cellsOf, COLUMN, type Cell } from "./cells.js";
import { isAttachment, isBlank, type Block, type Line } from "./lines.js";

/**
 * A cell up to this many characters longer than is usual in its column still pushes the next column
 * right.
 */
const SLACK = 14;
/** The same for rule ids. It is small, since a long named id often stands among short numbers. */
const ID_SLACK = 3;

/** Statements that share a table, though their first words differ. */
const KINDRED: Record<string, string> = { dielectric: "conductor" };

interface Row {
  line: Line;
  /** How many blank lines there are above it. */
  paragraph: number;
  /** The text so far, and the cells that are still to come. */
  text: string;
  cells: Cell[];
}

export function aligned(lines: Line[]): string[] {
  let paragraph = 0;
  const rows = lines.map((line): Row => {
    if (isBlank(line)) paragraph++;
    const [first, ...cells] = cellsOf(line);
    const text = first?.text ?? line.comment;
    if (first && line.comment) cells.push({ column: COLUMN.comment, gap: 2, text: line.comment });
    return { line, paragraph, text: text ? " ".repeat(line.indent) + text : "", cells };
  });

  for (const table of tablesOf(rows)) {
    const columns = new Set(table.flatMap(({ cells }) => cells.map(({ column }) => column)));
    columns.delete(COLUMN.comment);
    for (const column of [...columns].sort((a, b) => a - b)) {
      if (column === COLUMN.value && kindOf(table[0]!.line) === "rule") {
        for (const peers of neighbours(table)) fill(peers, column, ID_SLACK);
      } else if (column === COLUMN.limit && !columns.has(COLUMN.bar) && isRagged(table, column)) {
        for (const row of table) fill([row], column, 0);
      } else fill(table, column, SLACK);
    }
  }
  for (const peers of neighbours(rows)) fill(peers, COLUMN.comment, SLACK);
  return rows.map(({ text }) => text);
}

/** With no `|` to line up, limits stay beside their checks rather than stand far from them. */
function isRagged(table: Row[], column: number): boolean {
  const rows = table.filter(({ cells }) => cells[0]?.column === column);
  const ends = rows.map(({ text }) => util.getStringWidth(text)).sort((a, b) => a - b);
  return ends.at(-1)! - ends[0]! > SLACK;
}

/** Appends a column's cells. A row that is much longer than the others sticks out alone. */
function fill(table: Row[], column: number, slack: number): void {
  const rows = table.filter(({ cells }) => cells[0]?.column === column);
  const ends = rows.map(({ text }) => util.getStringWidth(text));
  const sorted = ends.toSorted((a, b) => a - b);
  const usual = sorted[Math.floor((sorted.length - 1) * 0.75)]!;
  const edge = sorted.findLast((end) => end <= usual + slack)!;
  for (const [index, row] of rows.entries()) {
    const { gap, text } = row.cells.shift()!;
    row.text += " ".repeat(Math.max(0, edge - ends[index]!) + gap) + text;
  }
}

function kindOf({ tokens }: Line): string {
  const [first, second] = tokens;
  if (first!.opens.includes("Check")) return "check";
  const word = first!.opens.includes("Override_definition") ? second!.text : first!.text;
  return KINDRED[word] ?? word;
}

/**
 * The rules of a section or template are one table, as in the manual, and so is a list of variants.
 * Any other table is a run of like statements, which notes and comments do not end.
 */
function tablesOf(rows: Row[]): Row[][] {
  let run = { kind: "", block: undefined as Block | undefined };
  const heads = new Map(rows.map(({ line }) => [line.block.head, line.block]));
  return groups(rows, ({ line, paragraph }) => {
    if (isBlank(line)) run = { kind: "", block: undefined };
    if (line.tokens.length === 0 || line.continues || isAttachment(line.tokens)) return line;
    const list = [line.block, heads.get(line)].find((block) => block?.owner === "Other_variants");
    if (list) return list;
    const kind = kindOf(line);
    if (kind !== run.kind || line.block !== run.block) run = { kind, block: line.block };
    return kind === "rule" ? (chapterOf(line.block) ?? paragraph) : run;
  });
}

function chapterOf(block: Block | undefined): Block | undefined {
  if (!block || ["Section_titled", "Template"].includes(block.owner)) return block;
  return chapterOf(block.parent);
}

/** The rows of one block that no blank line parts. */
function neighbours(rows: Row[]): Row[][] {
  const paragraphs = groups(rows, ({ paragraph }) => paragraph);
  return paragraphs.flatMap((paragraph) => groups(paragraph, ({ line }) => line.block));
}

function groups(rows: Row[], keyOf: (row: Row) => unknown): Row[][] {
  return [...groupBy(rows, keyOf).values()];
}
