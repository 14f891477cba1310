import type { Expr, Statement } from "../language/ast.js";
import { checkCommas } from "../language/decimal-comma.js";
import { Diagnostics } from "../language/diagnostics.js";
import { versionIsKnown } from "../language/load.js";
import { parseFile } from "../language/parse/parse.js";
import { tokensOf, type Token } from "../language/parse/tokens.js";
import type { SourceFile } from "../language/source.js";
import { UserError } from "../support/errors.js";
import { aligned } from "./align.js";
import { linesOf } from "./lines.js";

/** A source in its one layout, with "\n" for line ends. Throws a CompileError for a syntax error. */
export function layOut(file: SourceFile): string {
  const diagnostics = new Diagnostics();
  if (versionIsKnown(file, diagnostics))
    refuseDoubtfulCommas(parseFile(file, diagnostics), diagnostics);
  diagnostics.throwIfFailed();

  try {
    const tokens = tokensOf(file.text)!;
    const lines = aligned(linesOf(tokens));
    const text = lines.map((line) => `${line}\n`).join("");
    if (text === file.text || saysTheSame(file.text, text, tokens)) return text;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new UserError(`${file.path} is nested too deeply to be formatted`);
  }
  throw new UserError(`formatting would change the meaning of ${file.path}; please report this`);
}

/** Formatting `0,5` as `0, 5` would decide for the author that it is not a decimal comma. */
function refuseDoubtfulCommas(statements: Statement[], diagnostics: Diagnostics): void {
  const doubts = new Diagnostics();
  const visit = (value: unknown): void => {
    if (typeof value !== "object" || value === null) return;
    const node = value as Statement | Expr;
    if (node.kind === "use" || node.kind === "call") checkCommas(node.arguments, doubts);
    if (node.kind === "forList") checkCommas(node.items, doubts);
    for (const [key, child] of Object.entries(node)) if (key !== "at") visit(child);
  };
  visit(statements);
  for (const doubt of doubts.list()) diagnostics.add({ ...doubt, severity: "error" });
}

/** Whether two texts have the same tokens and comments, in the same places of the same tree. */
export function saysTheSame(before: string, after: string, known = tokensOf(before)): boolean {
  // The letters are compared too, so that the guard holds even if the tokens were to miss some.
  const content = (text: string, tokens: Token[] | undefined): string =>
    JSON.stringify([text.replace(/[\s;]/g, ""), tokens?.flatMap(essenceOf)]);
  return known !== undefined && content(before, known) === content(after, tokensOf(after));
}

function essenceOf({ kind, text, within, opens }: Token): string[] {
  if (text === "\n" || text === ";") return [];
  if (kind === "comment") return [text.trimEnd()];
  // Whichever of a line end and a statement comes first opens the body.
  const begun = opens.filter((rule) => rule !== "Body");
  return [
    kind === "quantity" ? text.replace(/\s+/, " ") : text,
    `${within.length} ${begun.join()}`,
  ];
}
