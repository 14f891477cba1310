import type { Hover, MarkupKind } from "vscode-languageserver";
import { textOf, type Span } from "../language/source.js";
import type { Analysis, Variant, View } from "./analysis.js";
import { declarationsOf, rulesOf } from "./definition.js";
import { MARKUPS, type Markup } from "./markup.js";
import { rangeOf } from "./places.js";
import { holds, type Declaration, type Mention } from "./symbols.js";
import { showBinding } from "./values.js";

const MOST_ROWS = 40;
const MOST_DECLARATIONS = 3;

interface Row {
  name: string;
  value: string;
}

/** The definition of the name or rule at an offset, and its value in each variant. */
export function hoverAt(
  { analysis, file }: View,
  offset: number,
  format: MarkupKind,
): Hover | undefined {
  const markup = MARKUPS[format];
  const { symbols } = analysis;
  const mention =
    symbols.at(file, offset) ??
    symbols.declarations.find(
      ({ kind, statement }) => kind === "rule" && holds(statement.at, file, offset),
    );
  if (!mention) return undefined;
  const declarations = declarationsOf(analysis, mention);
  if (declarations.length === 0) return undefined;

  const heads = new Set(declarations.slice(0, MOST_DECLARATIONS).map(headOf));
  const parts = [markup.codeBlock([...heads].join("\n"))];
  if (mention.among === "rules") {
    parts.push(tableOf(markup, analysis, "no such rule", (variant) => ruleRows(variant, mention)));
    const rules = analysis.allVariants().flatMap((variant) => rulesOf(variant, mention));
    parts.push(markup.text(rules.find(({ note }) => note)?.note ?? ""));
  } else if (mention.among === "names") {
    // Where a use is not reached, the name's definition may still be.
    const isReached = analysis.allVariants().some(({ bindings }) => bindings.has(mention.at));
    const isFixed =
      mention.shape.length === 1 &&
      !declarations.some((each) => each.scope || each.shape.length > 1);
    const places = isReached && !isFixed ? [mention.at] : declarations.map(({ at }) => at);
    parts.push(
      tableOf(markup, analysis, "not defined", (variant) =>
        nameRows(variant, [mention.at, ...places]),
      ),
    );
  }
  const value = parts.filter(Boolean).join("\n\n");
  const range = holds(mention.at, file, offset) ? rangeOf(mention.at) : undefined;
  return { contents: { kind: format, value }, range };
}

/** A definition without its body. */
function headOf({ kind, statement, at }: Declaration): string {
  const { file, start } = statement.at;
  if (kind === "variant") return file.lineAt(at.start).text.trim();
  const end = statement.kind === "rule" ? statement.description.at.end : statement.at.end;
  const text = textOf({ file, start, end });
  const hasBody = "body" in statement && statement.kind !== "rule";
  return (hasBody ? text.replace(/\s*\{(\s[^]*)?$/, "") : text).replace(/[ \t]+/g, " ");
}

function ruleRows(variant: Variant, mention: Mention): Row[] {
  return rulesOf(variant, mention).flatMap(({ id, checks, unchecked, severity }) => {
    const texts = checks.map(({ text }) =>
      severity === "warning" ? `${text} severity warning` : text,
    );
    if (unchecked) texts.push(`unchecked: ${unchecked}`);
    return (texts.length > 0 ? texts : ["permitted"]).map((value) => ({ name: id, value }));
  });
}

function nameRows({ deck, bindings }: Variant, places: Span[]): Row[] {
  const all = new Set(places.flatMap((at) => [...(bindings.get(at) ?? [])]));
  return [...all].flatMap((binding) => {
    const value = showBinding(deck, binding);
    return value ? { name: binding.name, value } : [];
  });
}

/** One row for each value, with the variants that have it. Columns that say nothing are left out. */
function tableOf(
  markup: Markup,
  analysis: Analysis,
  absent: string,
  rowsOf: (variant: Variant) => Row[],
): string {
  const variants = analysis.allVariants();
  const groups = new Map<string, Row & { variants: Set<string> }>();
  const without = new Set<string>();
  for (const variant of variants) {
    const rows = rowsOf(variant);
    if (rows.length === 0) without.add(variant.name);
    for (const row of rows) {
      const key = JSON.stringify([row.name, row.value]);
      if (!groups.has(key)) groups.set(key, { ...row, variants: new Set() });
      groups.get(key)!.variants.add(variant.name);
    }
  }
  const all = [...groups.values()];
  if (all.length === 0) return "";
  const rows = all.slice(0, MOST_ROWS);
  const listed = (names: Set<string>): string =>
    names.size === variants.length ? "all" : markup.text([...names].join(", "));

  const columns = [
    new Set(all.map(({ name }) => name)).size > 1 && [
      "Name",
      ...rows.map(({ name }) => markup.text(name)),
    ],
    ["Value", ...rows.map(({ value }) => markup.code(value))],
    variants.length > 1 && ["Variants", ...rows.map((row) => listed(row.variants))],
  ].filter((column) => column !== false);
  const table = [markup.table(columns[0]!.map((_, row) => columns.map((column) => column[row]!)))];
  if (all.length > rows.length) table.push("", `And ${all.length - rows.length} more.`);
  if (without.size > 0) table.push("", `In ${listed(without)}: ${absent}.`);
  return table.join("\n");
}
