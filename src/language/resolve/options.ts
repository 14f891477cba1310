import { didYouMean } from "../../support/suggest.js";
import { countOf, listOf } from "../../support/text.js";
import type { Expr, Statement, StatementOf, Word } from "../ast.js";
import { DECIMAL_MARK } from "../decimal-comma.js";
import type { Diagnostics } from "../diagnostics.js";
import { parseValue } from "../parse/parse.js";
import { placeOf, SourceFile, textOf, type Span } from "../source.js";
import { evaluate } from "./evaluate.js";
import { Operands } from "./operands.js";
import { valueOf, type Binding, type Scope } from "./scope.js";
import { ERROR, type Value } from "./values.js";

type Option = StatementOf<"option">;

/** The expression that each named option takes. */
export type Assignments = Map<string, Expr>;

/** A source's options and its named sets of values for them. */
export interface Configuration {
  options: Map<string, Option>;
  variants: Map<string, Assignments>;
  defaultVariant: string;
  prefixes: StatementOf<"prefix">[];
}

/** The one variant of a source that names none. */
const IMPLICIT_VARIANT = "default";

export function readConfiguration(statements: Statement[], found: Diagnostics): Configuration {
  const options = new Map<string, Option>();
  for (const option of statements) {
    if (option.kind !== "option") continue;
    const { text, at } = option.name;
    const earlier = options.get(text);
    if (earlier && !option.override) {
      found.error("duplicate-name", at, `"${text}" is already defined, at ${placeOf(earlier.at)}`);
    } else if (!earlier && option.override) {
      const hint = didYouMean(text, options.keys());
      found.error("bad-override", at, `there is no option "${text}" to override`, hint);
    }
    options.set(text, option);
  }

  const variants = new Map<string, Assignments>();
  // Names that differ only in case would share a folder on some systems.
  const folders = new Set<string>();
  for (const table of statements) {
    if (table.kind !== "variants") continue;
    for (const head of table.options) checkOptionName(head, options, found);
    for (const { name, values } of table.rows) {
      if (folders.has(name.text.toLowerCase())) {
        found.error("duplicate-name", name.at, `there is already a variant "${name.text}"`);
      } else if (values.length !== table.options.length) {
        const counts = `${countOf(values.length, "value")} for ${countOf(table.options.length, "option")}`;
        found.error("wrong-columns", name.at, `variant "${name.text}" has ${counts}`);
      }
      const given = table.options.slice(0, values.length);
      variants.set(name.text, new Map(given.map(({ text }, column) => [text, values[column]!])));
      folders.add(name.text.toLowerCase());
    }
  }
  if (variants.size === 0) variants.set(IMPLICIT_VARIANT, new Map());

  const chosen = statements.findLast((statement) => statement.kind === "default")?.name;
  const prefixes = statements.filter((statement) => statement.kind === "prefix");
  const configuration = { options, variants, prefixes, defaultVariant: [...variants.keys()][0]! };
  const named = chosen && findVariant(configuration, chosen, found);
  return { ...configuration, defaultVariant: named ?? configuration.defaultVariant };
}

/** Whether a variant's row leaves an option for the user to set. */
export function isLeftOpen(value: Expr): boolean {
  return textOf(value.at) === "unset";
}

/** The name of the variant that a word stands for. */
export function findVariant(
  { variants, prefixes }: Configuration,
  word: Word,
  found: Diagnostics,
): string | undefined {
  if (variants.has(word.text)) return word.text;
  const { prefix, means, refusal } =
    prefixes.findLast((each) => word.text.startsWith(each.prefix.text)) ?? {};
  if (refusal) {
    found.error("unknown-variant", word.at, `"${word.text}" is not supported: ${refusal.text}`);
    return undefined;
  }
  const name = prefix && means ? means.text + word.text.slice(prefix.text.length) : word.text;
  if (variants.has(name)) return name;
  const names = [...variants.keys()];
  const longer = names.filter((other) => other.startsWith(`${name}.`));
  const hint =
    longer.length > 0
      ? `did you mean ${listOf(longer, "or")}?`
      : (didYouMean(name, names) ?? '"rulec variants" lists them');
  found.error("unknown-variant", word.at, `no variant named "${word.text}"`, hint);
  return undefined;
}

function checkOptionName(name: Word, options: Map<string, Option>, found: Diagnostics): void {
  if (options.has(name.text)) return;
  const names = [...options.keys()];
  const known = names.length > 0 ? `the options are ${listOf(names, "and")}` : undefined;
  const hint = didYouMean(name.text, names) ?? known;
  found.error("unknown-name", name.at, `no option named "${name.text}"`, hint);
}

/** An argument of the command line, as a place that diagnostics can point at. */
export function argument(flag: string, text: string): Word {
  return { text, at: { file: new SourceFile(flag, flag, text), start: 0, end: text.length } };
}

/** Reads `OPTION=VALUE` arguments. */
export function readSettings(
  settings: readonly string[],
  { options }: Configuration,
  found: Diagnostics,
): Assignments {
  const assignments: Assignments = new Map();
  for (const setting of settings) {
    const [, name = setting, text = ""] = /^\s*([^=]*?)\s*=(.*)$/s.exec(setting) ?? [];
    checkOptionName(argument(`--set ${name}`, name), options, found);
    const { at } = argument(`--set ${name}`, text);
    const value = parseValue(at.file);
    const option = options.get(name);
    if (value) assignments.set(name, value);
    else if (option) badValue(option, at, found);
  }
  return assignments;
}

function choicesOf({ type }: Option): string[] {
  return type.kind === "choice" ? type.choices.map(({ text }) => text) : [];
}

/** The values that an option takes, in words. */
export function takenBy(option: Option): string {
  const { type } = option;
  switch (type.kind) {
    case "length":
      return "a length, as in 0.5um";
    case "number":
      return "a number, as in 2.5";
    case "flag":
      return "true or false";
    case "range":
      return `a whole number from ${type.from} to ${type.to}`;
    case "choice":
      return listOf(choicesOf(option), "or");
  }
}

function badValue(option: Option, at: Span, found: Diagnostics): Value {
  const given = textOf(at);
  const message = `option "${option.name.text}" takes ${takenBy(option)}, not "${given}"`;
  const hint = /\d,\d/.test(given) ? DECIMAL_MARK : didYouMean(given, choicesOf(option));
  found.error("bad-value", at, message, hint);
  return ERROR;
}

/** The value that an expression gives an option, or an error if the option does not take it. */
export function optionValue(option: Option, expr: Expr, scope: Scope): Value {
  const { type } = option;
  const bad = (): Value => badValue(option, expr.at, scope.resolution.diagnostics);
  const text = textOf(expr.at);
  if (isLeftOpen(expr)) return { type: "unset", option: option.name.text };
  if (type.kind === "choice") {
    if (!choicesOf(option).includes(text)) return bad();
    return { type: "choice", option: option.name.text, name: text, selected: undefined };
  }
  if (type.kind === "flag") {
    return text === "true" || text === "false" ? { type: "flag", value: text === "true" } : bad();
  }
  if (expr.kind !== "quantity") return bad();
  const value = evaluate(expr, scope);
  const read = new Operands(scope);
  if (type.kind === "range") {
    const whole = /^\d+$/.test(text) && Number(text) >= type.from && Number(text) <= type.to;
    return whole ? value : bad();
  }
  read.quantity(value, expr, type.kind === "length" ? 1 : 0);
  return read.gap ?? value;
}

/** Defines each option, and each choice as the condition that it is the selected one. */
export function bindOptions(
  options: Iterable<Option>,
  variant: Assignments,
  settings: Assignments,
  scope: Scope,
): void {
  const { resolution } = scope;
  for (const option of options) {
    const { text: name, at } = option.name;
    const overridden = option.override && option.initial;
    const expr = settings.get(name) ?? overridden ?? variant.get(name) ?? option.initial;
    const compute = (): Value =>
      expr ? optionValue(option, expr, scope) : { type: "unset", option: name };
    const binding: Binding = { name, kind: "option", at, compute };
    resolution.globals.define(binding);
    if (option.type.kind !== "choice") continue;
    for (const { text, at } of option.type.choices) {
      const compute = (): Value => {
        const value = valueOf(binding, resolution);
        if (value.type !== "choice") return value;
        return { ...value, name: text, selected: value.name === text };
      };
      resolution.globals.define({ name: text, kind: "choice", at, compute });
    }
  }
}
