// Cuts a line into the cells of its table, with one way of spacing everything inside a cell.

import type { Token } from "../language/parse/tokens.js";
import { isBrace, type Line } from "./lines.js";

export interface Cell {
  /** Cells of one table that have the same number start under each other. Numbers rise along a line. */
  column: number;
  /** The fewest blanks before it. */
  gap: number;
  text: string;
}

/** The columns of all tables. The nth `|` of a row is `bar + n`. */
export const COLUMN = {
  first: 0,
  name: 1,
  value: 2,
  gds: 3,
  purpose: 4,
  cif: 5,
  drc: 6,
  lvs: 7,
  lef: 8,
  marker: 9,
  shown: 10,
  check: 11,
  limit: 12,
  bar: 13,
  tail: 1e6,
  resistance: 1e6 + 1,
  comment: 1e6 + 2,
};

/** The keywords that start a column, by the grammar's rule that they stand in. */
const FIELDS: Record<string, number> = {
  "Numbers gds": COLUMN.gds,
  "Purpose purpose": COLUMN.purpose,
  "Cif cif": COLUMN.cif,
  "Alias drc": COLUMN.drc,
  "Alias lvs": COLUMN.lvs,
  "Alias lef": COLUMN.lef,
  "Layer marker": COLUMN.marker,
  "Style shown": COLUMN.shown,
  "Tail thickness": COLUMN.tail,
  "Tail resistance": COLUMN.resistance,
  "Tail permittivity": COLUMN.resistance,
};

const parentOf = (token: Token): string => token.within.at(-1)!;

/** The rule that holds the outermost of those that begin with the token. */
const holderOf = ({ within, opens }: Token): string => within.at(-1 - opens.length) ?? "";

function isGlued(before: Token, token: Token): boolean {
  const inHole = (brace: Token, text: string): boolean =>
    brace.text === text && parentOf(brace) === "hole";
  const holder = holderOf(token);
  return (
    ["name_holes", "id", "Gds", "Primary_negative"].includes(holder) ||
    inHole(before, "{") ||
    inHole(token, "}") ||
    before.text === "(" ||
    [")", ",", ";", ":"].includes(token.text) ||
    (token.text === "(" &&
      ["Use", "Template", "Call", "Let"].includes(holder) &&
      parentOf(token) !== "Primary_group") ||
    (isBrace(before, "{") && isBrace(token, "}"))
  );
}

/** The column that a token starts, and the gap that sets it off. */
function fieldOf(token: Token, before: Token, line: Line): Omit<Cell, "text"> | undefined {
  const holder = holderOf(token);
  const opens = (rule: string): boolean => token.opens.includes(rule);
  const wide = (column: number): Omit<Cell, "text"> => ({ column, gap: 2 });
  const close = (column: number): Omit<Cell, "text"> => ({ column, gap: 1 });

  const field = token.kind === "kw" ? FIELDS[`${parentOf(token)} ${token.text}`] : undefined;
  if (field) return wide(field);
  if (opens("Limit")) return close(COLUMN.limit);
  if (opens("Nets") || opens("Allow") || opens("Opposite")) return wide(COLUMN.tail);
  if (
    opens("Severity") ||
    (opens("Groups") && !opens("Heads") && holder !== "Heads_columns") ||
    opens("When")
  ) {
    const isSetOff = holder === "Rule" || holder === "Override_limit";
    return isSetOff && !isBrace(before, "}") ? wide(COLUMN.tail) : undefined;
  }
  switch (holder) {
    case "Rule":
      if (token.kind === "string") return close(COLUMN.value);
      return before.kind === "string" && token !== opener(line) ? wide(COLUMN.check) : undefined;
    case "Section_untitled":
      return token !== opener(line) ? close(COLUMN.check) : undefined;
    case "Draw_rectangle":
    case "Draw_polygon":
    case "Draw_text":
      return opens("Point") ? close(COLUMN.value) : undefined;
    case "Let":
      return token.text === "=" ? close(COLUMN.value) : undefined;
    case "Other_connect":
    case "Other_disconnect":
      return token.kind === "kw" ? close(COLUMN.value) : undefined;
    case "Other_conductor":
    case "Other_dielectric":
      return close(COLUMN.name);
    case "Variant":
      return wide(COLUMN.value);
    case "Other_variants":
      return before.kind === "kw" ? wide(COLUMN.value) : undefined;
    case "Option":
      if (opens("OptionType")) return close(COLUMN.value);
      return token.kind === "string" ? wide(COLUMN.tail) : undefined;
    case "Layer":
    case "Other_require":
    case "Override_disable":
      return token.kind === "string" ? wide(COLUMN.tail) : undefined;
    default:
      return undefined;
  }
}

/** The brace at the end of a line, if a block goes on below it. */
function opener({ tokens }: Line): Token | undefined {
  return isBrace(tokens.at(-1), "{") ? tokens.at(-1) : undefined;
}

export function cellsOf(line: Line): Cell[] {
  const cells: Cell[] = [];
  /** Only a line's own statement has columns: not one in braces, in parentheses or after a `;`. */
  let depth = 0;
  for (const [index, token] of line.tokens.entries()) {
    const [cell, before] = [cells.at(-1), line.tokens[index - 1]];
    const text = token.kind === "quantity" ? token.text.replace(/\s+/, " ") : token.text;
    if (!cell || !before) {
      cells.push({ column: COLUMN.first, gap: 0, text });
    } else {
      const isBar = token.text === "|" && parentOf(token) !== "OptionType_choice";
      const field = isBar
        ? { column: Math.max(COLUMN.bar, cell.column + 1), gap: 1 }
        : fieldOf(token, before, line);
      if (field && depth === 0 && field.column > cell.column) cells.push({ ...field, text });
      else cell.text += " ".repeat(isGlued(before, token) ? 0 : (field?.gap ?? 1)) + text;
    }
    if (["(", "{", ";"].includes(token.text)) depth++;
    else if ([")", "}"].includes(token.text) && depth > 0) depth--;
  }
  return cells;
}
