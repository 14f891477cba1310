import { closestTo } from "../../support/suggest.js";
import { DECIMAL_MARK } from "../decimal-comma.js";
import type { Diagnostic } from "../diagnostics.js";
import { formOf as formOfPhrase, PHRASES } from "../phrases.js";
import type { SourceFile } from "../source.js";
import { strayCharacter } from "./characters.js";
import { inWords } from "./expected.js";
import { QUOTED } from "./pieces.js";

export const CHECK_FORMS: Record<string, string> = {
  // Of several phrases with one keyword, the last stands.
  ...Object.fromEntries(PHRASES.map((phrase) => [phrase.parts[0]!.words, formOfPhrase(phrase)])),
  space:
    "space LAYER [to [other] LAYER] >= LENGTH [between nets] [allow abutting|crossing|overlap] [where run > LENGTH]",
  enclosure: "enclosure INNER by OUTER >= LENGTH [on opposite sides]",
  area: "area LAYER >= AREA [per LAYER | in all]",
  size: "size LAYER == LENGTH x LENGTH",
  antenna:
    "antenna [area of | sides of] LAYER[, LAYER] to GATE [+ NUMBER * DIODE] <= RATIO [where DIODE >= AREA]",
  overlap: "overlap LAYER with LAYER >= LENGTH",
  permitted: "permitted",
  unchecked: 'unchecked "REASON"',
};

const STATEMENT_FORMS: Record<string, string> = {
  rule: 'rule ID "DESCRIPTION" CHECK [severity warning] [group A, B] [when CONDITION]',
  note: 'note "TEXT"',
  example: 'example "NAME" [for ID] at limit|passes|fails { draw ... }',
  draw: "draw LAYER (X, Y) to (X, Y) for a rectangle, draw LAYER (X, Y), (X, Y), (X, Y) for a polygon",
  let: "let NAME = EXPRESSION, or let NAME(A, B) = EXPRESSION",
  layer:
    'layer NAME gds NUMBER[/DATATYPE] [also ...] [purpose NAME of LAYER] [cif NAME [also ...]] [drc NAME] [lvs NAME] [lef NAME] [marker] [shown 0xRRGGBB PATTERN] ["TEXT"]',
  section: 'section "TITLE" [in UNIT] [, columns (A, B)] [, group A, B] { ... }',
  columns: "columns (A, B) { ... }, or columns NAME in (A, B) { ... }",
  group: "group A, B { ... }",
  if: "if CONDITION { ... } [else { ... }]",
  for: "for NAME in FIRST .. LAST { ... }, or for NAME in A, B { ... }",
  use: "use TEMPLATE(A, B)",
  template: "template NAME(A, B) { ... }",
  override:
    "override ID >= VALUE, override ID severity warning, override ID group NAME, or override and a definition",
  disable: 'disable ID "REASON"',
  connect: "connect LOWER, UPPER [by CUT]",
  disconnect: "disconnect LAYER under LAYER",
  label: "label LAYER [with TEXT_LAYER]",
  join: "join labels [when CONDITION]",
  conductor:
    "conductor LAYER thickness LENGTH [resistance OHMS_PER_SQUARE] [horizontal or vertical] [pitch LENGTH] [offset LENGTH] [window LENGTH]",
  dielectric: "dielectric NAME thickness LENGTH [permittivity NUMBER]",
  parameter: "parameter NAME = VALUE",
  require: 'require CONDITION "MESSAGE"',
  variants: "variants OPTION | OPTION { NAME VALUE | VALUE }, one variant a line",
  default: "default variant NAME",
  technology: 'technology NAME ["TITLE"]',
  import: 'import "FILE", or import and the name of a shipped technology',
  language: "language 1",
  option: 'option NAME: length|number|flag, FIRST .. LAST or A | B [= DEFAULT] ["TEXT"]',
  database: "database unit LENGTH",
  manufacturing: "manufacturing grid LENGTH",
  boundary: "boundary layer LAYER",
};

export const FORMS = new Map(Object.entries({ ...CHECK_FORMS, ...STATEMENT_FORMS }));

/** Words that other rule languages have for what is a symbol here. */
const SYMBOLS = new Map(Object.entries({ and: "&", or: "+", not: "-", xor: "^" }));

const STRAYS = new Map([
  ["/", 'a comment starts with "#"'],
  ["when", "it goes at the end of its rule's line"],
  ["severity", "it goes at the end of its rule's line"],
]);

/** Says in plain words what is wrong at the offset where matching stopped. */
export function explainSyntaxError(file: SourceFile, stop: number, expected: string[]): Diagnostic {
  const { text } = file;
  const code = text.replace(QUOTED, (quoted) =>
    quoted[0] === "#" ? " ".repeat(quoted.length) : `"${" ".repeat(quoted.length - 2)}"`,
  );
  const error = (start: number, length: number, message: string, hint?: string): Diagnostic => {
    const at = { file, start, end: start + length };
    return { severity: "error", code: "syntax", message, at, hint };
  };

  // Matching can stop inside a word that begins like a keyword.
  let offset = stop;
  while (/\w/.test(code[offset] ?? "") && /[A-Za-z_]/.test(code[offset - 1] ?? "")) offset--;
  const line = file.lineAt(offset);
  const lineCode = code.slice(line.start, line.start + line.text.length);
  const before = code.slice(line.start, offset);
  const token = /^(?:[\p{L}\d_.]+|[<>=!&|]+|.)/u.exec(code.slice(offset, offset + 80))?.[0] ?? "";

  const stray = strayCharacter(lineCode);
  if (stray) return error(line.start + stray.index, 1, stray.message, stray.hint);

  const quote = lineCode.replace(/" *"/g, (closed) => " ".repeat(closed.length)).search(/["“]/);
  if (quote >= 0) return error(line.start + quote, 1, "this text has no closing quote");

  // In a point, matching stops only at the second comma.
  const inPoint = token === "," ? /\d,\d[^(),]*$/.exec(before.slice(-100)) : null;
  const comma = /^\d,\d/.test(code.slice(offset - 1, offset + 2))
    ? offset
    : inPoint && offset - inPoint[0].length + 1;
  if (comma) return error(comma, 1, "a number cannot hold a comma", DECIMAL_MARK);

  const open = unclosedBrackets(code.slice(0, offset));
  const innermost = open.at(-1);
  const atEnd = code.slice(offset).trim() === "";
  if (token === "}" && open.length === 0) return error(offset, 1, 'this "}" closes no block');
  if (innermost !== undefined) {
    const bracket = code[innermost] === "(";
    const statementOver = token === "" || before.trim() === "";
    if (bracket ? statementOver : atEnd && expected.includes("}")) {
      return error(innermost, 1, `this "${code[innermost]}" is never closed`);
    }
  }

  const startsStatement = /(^|[;{])\s*$/.test(before) && expected.includes("rule");
  if (token !== "" && startsStatement) {
    const meant = closestTo(token, FORMS.keys());
    const hint = STRAYS.get(token) ?? (meant && `did you mean "${meant}"?`);
    return error(offset, token.length, `no statement starts with "${token}"`, hint);
  }

  // A statement that may go on in the next line fails there, although the fault is at its own end.
  const unfinished = token === "" || (before.trim() === "" && STATEMENT_FORMS[token] !== undefined);
  if (unfinished || token === "}") {
    const end = code.slice(0, offset).trimEnd().length;
    const statement = code.slice(file.lineAt(end).start, end);
    return error(
      end,
      1,
      `this statement is not complete${whatMayFollow(expected)}`,
      formOf(statement),
    );
  }

  const meant = closestTo(
    token,
    expected.filter((word) => /^[a-z]{2,}$/.test(word)),
  );
  if (expected.includes("width")) {
    const hint = meant ? `did you mean "${meant}"?` : `the checks are ${checkNames()}`;
    return error(offset, token.length, `no check is called "${token}"`, hint);
  }
  // After "not" a selection could follow, so there matching stops one word later.
  const operator = /\bnot\s+$/.test(before) && expected.includes("inside") ? "not" : token;
  const symbol =
    operator !== token || expected.includes("&") ? SYMBOLS.get(operator.toLowerCase()) : "";
  const hint =
    (symbol && `between layers, write "${symbol}"`) ||
    (token === "=" && expected.includes(">=") && 'a limit takes ">=", "<=" or "=="') ||
    (meant && `did you mean "${meant}"?`) ||
    formOf(before);
  const found = token === '"' ? "a text in quotes" : `"${token}"`;
  return error(
    offset,
    token.length,
    `${found} does not belong here${whatMayFollow(expected)}`,
    hint,
  );
}

function whatMayFollow(expected: string[]): string {
  const words = inWords(expected, Object.keys(CHECK_FORMS));
  return words && `; expected ${words}`;
}

function checkNames(): string {
  return Object.keys(CHECK_FORMS).join(", ");
}

/** The form of the innermost statement that the start of a line has begun. */
function formOf(code: string): string | undefined {
  const heads = code.matchAll(/(?:^|[;"]|\s\{|\boverride)\s*([a-z]+)\b/g);
  const keywords = [...heads].map((match) => match[1]!).filter((word) => FORMS.has(word));
  const form = FORMS.get(keywords.at(-1) ?? "");
  return form && `the form is: ${form}`;
}

function unclosedBrackets(code: string): number[] {
  const open: number[] = [];
  for (const { 0: bracket, index } of code.matchAll(/[(){}]/g)) {
    if (bracket === "(" || bracket === "{") open.push(index);
    else open.pop();
  }
  return open;
}
