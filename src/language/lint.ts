// Checks that need no variant, and so also reach the branches that a variant leaves out.

import { didYouMean } from "../support/suggest.js";
import { countOf } from "../support/text.js";
import type { Expr, ExprOf, Statement, Text, Word } from "./ast.js";
import { BareWords } from "./bare-words.js";
import { checkCommas } from "./decimal-comma.js";
import type { Diagnostics } from "./diagnostics.js";
import type { Program } from "./load.js";
import { bareName, NameSet, shapeOf } from "./names.js";
import { textOf, type Span } from "./source.js";

const TOP_LEVEL_ONLY = [
  "option",
  "variants",
  "prefix",
  "default",
  "technology",
  "import",
  "language",
];

interface Declared {
  /** A use of any of these counts. */
  names: string[];
  /** Set if it is worth a warning when nothing uses it. */
  what?: string;
  at: Span;
}

interface Reference {
  name: string;
  at: Span;
  node: Statement | Expr;
}

interface Place {
  columns: number | undefined;
  nested: boolean;
}

function declarationsOf(statement: Statement): Declared[] {
  const declare = (name: Text | Word, what?: string): Declared => {
    return { names: [shapeOf(name)], at: name.at, ...(what && { what }) };
  };
  switch (statement.kind) {
    case "let":
      return [
        ...(statement.parameters ?? []).map((name) => declare(name, "parameter")),
        declare(statement.name, "definition"),
      ];
    case "layer":
      return [declare(statement.name, statement.marker ? undefined : "layer")];
    case "template": {
      const parameters = statement.parameters.map((name) => declare(name, "parameter"));
      return [declare(statement.name, "template"), ...parameters];
    }
    case "option": {
      // Lambda is used through its unit.
      const option = declare(statement.name, statement.name.text === "lambda" ? "" : "option");
      if (statement.type.kind === "choice")
        option.names.push(...statement.type.choices.map(shapeOf));
      return [option];
    }
    case "section":
      return statement.variable ? [declare(statement.variable)] : [];
    case "forRange":
    case "forList":
      return [declare(statement.variable)];
    default:
      return [];
  }
}

/** Runs after the resolver, whose message for an unknown name is the better one and comes first. */
export function lint({ root, statements }: Program, diagnostics: Diagnostics): void {
  const declared: Declared[] = [];
  const references: Reference[] = [];
  const words = new BareWords();

  const cells = new Set<Expr>();
  const owned = new Set<Statement>();

  const visit = (value: unknown, place: Place): void => {
    if (typeof value !== "object" || value === null) return;
    const node = value as Statement | Expr;
    let inner = place;
    if ("at" in node && "kind" in node) {
      words.note(node);
      if (node.kind === "name" || node.kind === "use" || node.kind === "call") {
        references.push({ name: shapeOf(node.name), at: node.name.at, node });
        if (node.kind !== "name") checkCommas(node.arguments, diagnostics);
      } else if (node.kind === "quantity" && bareName(node)) {
        references.push({ name: textOf(node.at), at: node.at, node });
      } else if (node.kind === "columns") {
        checkColumns(node, place.columns, diagnostics);
        for (const cell of node.cells) cells.add(cell);
      } else if (node.kind === "absent" && !cells.has(node)) {
        const hint = 'to leave a rule out, use "when"; to divide, write "n / a"';
        diagnostics.error(
          "misplaced",
          node.at,
          "n/a stands only for a whole column of a row",
          hint,
        );
      } else if (node.kind === "forList") {
        checkCommas(node.items, diagnostics);
      } else if (node.kind === "note") {
        diagnostics.error("misplaced", node.at, "a note goes right after its rule or layer");
      } else if (node.kind === "rule" || node.kind === "amend") {
        for (const example of node.examples) owned.add(example);
      } else if (node.kind === "example" && !node.rule && !owned.has(node)) {
        const hint = 'or name the rule: example "NAME" for ID';
        diagnostics.error("misplaced", node.name.at, "an example goes right after its rule", hint);
      } else if (place.nested && TOP_LEVEL_ONLY.includes(node.kind)) {
        diagnostics.error("misplaced", node.at, `"${node.kind}" cannot stand inside a block`);
      }
      declared.push(...declarationsOf(node as Statement));
      // The values that options take are checked for every variant, and are no use of them.
      if (node.kind === "variants" || node.kind === "option") return;
      if (node.kind === "let" && shapeOf(node.name) === "lambda") delete declared.at(-1)!.what;
      const columns = node.kind === "section" ? node.columns?.length : undefined;
      inner = { columns: columns ?? place.columns, nested: true };
    }
    for (const key in node) if (key !== "at") visit(node[key as keyof typeof node], inner);
  };
  visit(statements, { columns: undefined, nested: false });

  const known = new NameSet(["true", "false", "limit", ...declared.flatMap(({ names }) => names)]);
  // Unless a choice begins with a digit, a word that does is a number, whose unit the resolver checks.
  const hasDigits = [...known.plain].some((name) => /^\d/.test(name));
  const unknown = references.filter(
    ({ name, node }) =>
      (hasDigits || node.kind !== "quantity") && !known.mayHold(name) && !words.allows(node),
  );
  for (const { name, at } of unknown) {
    if (diagnostics.full) break;
    const message = `nothing is named "${textOf(at)}"`;
    diagnostics.error("unknown-name", at, message, didYouMean(name, known.plain));
  }
  // A misspelt use leaves its definition unused, which is not worth a second message.
  if (unknown.length > 0) return;

  const used = new NameSet(references.map(({ name }) => name));
  for (const { names, what, at } of declared) {
    // An imported file is a library, whose user need not take all of it.
    if (what && at.file === root && !names.some((name) => used.mayHold(name))) {
      const hint =
        what === "layer" ? 'no rule reads it; if it is no mask, add "marker"' : undefined;
      diagnostics.warn("unused", at, `${what} "${textOf(at)}" is never used`, hint);
    }
  }
}

function checkColumns(
  row: ExprOf<"columns">,
  columns: number | undefined,
  found: Diagnostics,
): void {
  const given = countOf(row.cells.length, "value");
  if (columns === undefined) {
    const hint = 'name them with "columns (A, B)"; between layers, "or" is written "+"';
    found.error("wrong-columns", row.at, `${given}, but no columns are declared here`, hint);
  } else if (columns !== row.cells.length) {
    const hint = "give one value for all, or one for each";
    found.error("wrong-columns", row.at, `${given} for ${countOf(columns, "column")}`, hint);
  }
  const kinds = row.cells.flatMap((cell) => (cell.kind === "quantity" && cell.unit?.kind) || []);
  if (new Set(kinds).size > 1) {
    found.error("wrong-unit", row.at, "the values of this row are not of one kind");
  }
}
