import { CompletionItemKind as Item, type CompletionItem } from "vscode-languageserver";
import { groupsOf } from "../ir/groups.js";
import { shippedTechnologies } from "../language/load.js";
import { expectedAfter } from "../language/parse/expected.js";
import { CHECK_FORMS, FORMS } from "../language/parse/syntax-errors.js";
import { SourceFile, textOf } from "../language/source.js";
import type { View } from "./analysis.js";
import { contextAfter, type Context } from "./context.js";
import { rulesOf } from "./definition.js";
import { rangeOf } from "./places.js";
import type { Declaration, Kind } from "./symbols.js";

const ITEM_KINDS: Record<Kind, Item> = {
  layer: Item.Class,
  let: Item.Variable,
  option: Item.Property,
  choice: Item.EnumMember,
  template: Item.Function,
  variable: Item.Variable,
  rule: Item.Reference,
  variant: Item.EnumMember,
};

const VALUES: Kind[] = ["variable", "let", "layer", "option", "choice"];

/** The places where the grammar takes any word, and what is meant there. The first that fits counts. */
const WORD_PLACES: [RegExp, Kind[]][] = [
  [/^use\s+$/, ["template"]],
  [/^(override(\s+rule)?|disable|example\s.*\sfor)\s+$/, ["rule"]],
  [/^override\s+let\s+$/, ["let"]],
  [/^override\s+layer\s+$/, ["layer"]],
  [/^override\s+template\s+$/, ["template"]],
  [/^(override\s+option\s+|variants\b.*)$/, ["option"]],
  [/^default\s+variant\s+$/, ["variant"]],
  [/^(override\s+)?option\b.*=\s*$/, ["choice"]],
  // A new name goes here.
  [/^(override\s+)?(layer|option|template)\b|^(rule|let|for|technology|dielectric|import)\s+$/, []],
];

const FLOW = ["let", "if", "for", "use"];
const TOP_LEVEL_ONLY = ["option", "variants", "default", "technology", "import", "language"];

/** `before` is the text up to the cursor. The view need agree with it only above the cursor's line. */
export function completionsAfter(view: View, before: string): CompletionItem[] {
  const context = contextAfter(before);
  if (!context) return [];
  const takesId = /^(override(\s+rule)?|disable|default\s+variant|example\s.*\sfor)\s+[\w.-]*$/;
  const letters = takesId.test(context.statement) ? /[\w.-]/ : /\w/;
  let start = before.length;
  while (letters.test(before[start - 1] ?? "")) start--;
  const typed = before.length - start;
  const statement = context.statement.slice(0, context.statement.length - typed);
  // A number is being typed, not a word.
  if (/\d/.test(before[start] ?? "") && !takesId.test(context.statement)) return [];

  const file = new SourceFile("", "", before);
  const items = itemsFor(view, { ...context, statement }, file.lineAt(start).start);
  const range = rangeOf({ file, start, end: before.length });
  const unique = new Map(items.toReversed().map((item) => [item.label, item]));
  return [...unique.values()]
    .reverse()
    .map((item) => ({ ...item, textEdit: { range, newText: item.label } }));
}

function itemsFor(
  view: View,
  { blocks, statement, isHole }: Context,
  offset: number,
): CompletionItem[] {
  const declared = (kinds: Kind[]): CompletionItem[] =>
    view.analysis.symbols
      .visibleAt(view.file, offset)
      .filter(({ kind }) => kinds.includes(kind))
      .flatMap((declaration) => itemsOf(view, declaration));

  if (!isHole && /^variants\b/.test(blocks.at(-1) ?? "")) {
    return statement ? [...declared(["choice"]), ...["true", "false", "unset"].map(keyword)] : [];
  }
  const { keywords, takesName } = expectedAfter(
    (isHole ? `let a = ${statement}` : statement).replace(/\s/g, " "),
  );
  if (!isHole && statement === "") {
    const fitting = keywords.filter((word) => mayStart(word, blocks));
    return fitting.map((word) => ({ ...keyword(word), detail: FORMS.get(word) }));
  }
  const items = keywords.map(keyword);
  if (!takesName) return items;
  if (/^import\s+$/.test(statement)) {
    return shippedTechnologies().map((label) => ({ label, kind: Item.Module }));
  }
  if (!isHole && /\bgroup\s+(\w+\s*,\s*)*$/.test(statement)) {
    if (view.analysis.variants.length === 0) view.analysis.step();
    const rules = view.analysis.variants[0]?.deck.rules ?? [];
    return groupsOf(rules).map((label) => ({ label, kind: Item.Module }));
  }
  const meant = isHole ? undefined : WORD_PLACES.find(([place]) => place.test(statement))?.[1];
  if (meant) return [...declared(meant), ...items];

  // Variables are read from the text of the blocks' heads, since a line that does not parse declares
  // none.
  const variables = [
    ...blocks,
    ...(/^(override\s+)?let\b/.test(statement) ? [statement] : []),
  ].flatMap((head) => {
    const [, variable, parameters = ""] =
      /(?:^for|\bcolumns)\s+(\w+)|\b(?:template|let)\s+\w+\s*\(([^)]*)/.exec(head) ?? [];
    return variable ?? parameters.match(/\w+/g) ?? [];
  });
  if ([...blocks, statement].some((head) => /^(override\s+)?(rule|example)\b/.test(head)))
    variables.push("limit");
  const local = variables.map((label) => ({ label, kind: Item.Variable }));
  return [...local, ...declared(VALUES), ...items, ...["true", "false"].map(keyword)];
}

function keyword(label: string): CompletionItem {
  return { label, kind: Item.Keyword };
}

/** The grammar takes any statement anywhere, and leaves it to later phases to object. */
function mayStart(word: string, blocks: string[]): boolean {
  const owner = blocks
    .map((head) => /^(?:override\s+)?(rule|example|template)\b/.exec(head)?.[1])
    .findLast(Boolean);
  const isCheck = Object.hasOwn(CHECK_FORMS, word);
  if (owner === "rule") return isCheck || FLOW.includes(word);
  if (owner === "example") return word === "draw" || FLOW.includes(word);
  if (blocks.length > 0 && TOP_LEVEL_ONLY.includes(word)) return false;
  return owner === "template" || !(isCheck || word === "draw");
}

/** A name with holes is offered as each name that the default variant makes of it. */
function itemsOf({ analysis }: View, declaration: Declaration): CompletionItem[] {
  const { kind, shape, at } = declaration;
  const item = (label: string): CompletionItem => ({ label, kind: ITEM_KINDS[kind], detail: kind });
  if (shape.length === 1) return [item(textOf(at))];
  if (analysis.variants.length === 0) analysis.step();
  return analysis.variants.slice(0, 1).flatMap((variant) => {
    if (kind === "rule") return rulesOf(variant, declaration).map(({ id }) => item(id));
    return [...(variant.bindings.get(at) ?? [])].map(({ name }) => item(name));
  });
}
