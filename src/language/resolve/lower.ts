// Turns a check of the language into one of the IR, by the phrase in the description that fits it.

import type Fraction from "fraction.js";
import { checkOf } from "../../ir/describe.js";
import { type Field, leastOf } from "../../ir/fields.js";
import type * as Ir from "../../ir/types.js";
import { listOf } from "../../support/text.js";
import type { Expr, Limit, Measured, Relation } from "../ast.js";
import { BOUND, isLimit, type Part, type Phrase, PHRASES } from "../phrases.js";
import { bracketed } from "./derivation.js";
import { evaluate, readLayer } from "./evaluate.js";
import type { Amount, Operands } from "./operands.js";
import { decimal, type Value, written } from "./values.js";

/** A check's limit with its value, which may come from an override. */
export interface Bound extends Limit {
  given: Value;
}

/** A field's value in the IR, and as a check's text shows it. */
interface Read<T = unknown> {
  value: T;
  text: string;
  unit?: Ir.LengthUnit;
}

const LARGEST_RATIO_TERM = 1_000_000_000n;

export function clauseOf(
  { clauses }: Measured,
  words: string,
): Measured["clauses"][number] | undefined {
  return clauses.find((clause) => clause.words === words);
}

/** The result counts only if `read` has no gap afterwards. */
export function lowerByPhrase(check: Measured, bound: Bound | undefined, read: Operands): Ir.Check {
  const { kind, parts } = phraseFor(check, bound, read);
  const { fields } = checkOf({ kind });
  const lowered: Record<string, unknown> = { kind };
  const texts: string[] = [];
  let unit: Ir.LengthUnit | undefined;
  for (const [index, part] of parts.entries()) {
    const limit = isLimit(part) ? bound : undefined;
    const given = limit ?? (index === 0 ? { value: check.layer } : clauseOf(check, part.words));
    if (!given) continue;
    texts.push(limit?.relation ?? part.words);
    if (part.words === BOUND) lowered.bound = limit!.relation === ">=" ? "min" : "max";
    if (part.name === undefined) continue;
    const field = readField(fields[part.name]!, given.value!, read, limit?.given);
    lowered[part.name] = field.value;
    // A layer that stands alone needs no parentheses.
    texts.push(parts.length === 1 ? field.text.replace(/^\((.*)\)$/, "$1") : field.text);
    if (limit || !bound) unit ??= field.unit;
  }
  const result = { ...lowered, text: texts.join(" "), ...(unit && { unit }) } as Ir.Check;
  const fault = !read.gap && checkOf(result).fault?.(result);
  if (fault) read.fail("bad-value", check.at, `this check ${fault}`);
  return result;
}

function phraseFor(check: Measured, bound: Bound | undefined, read: Operands): Phrase {
  const isSaid = (part: Part): boolean =>
    isLimit(part) || part.optional || !!clauseOf(check, part.words);
  const { isEdges = false } = readLayer(read, check.layer, "any");
  const worded = PHRASES.filter(
    ({ parts: [head, ...rest] }) =>
      head!.words === check.keyword &&
      rest.every(isSaid) &&
      check.clauses.every(({ words }) => rest.some((part) => part.words === words)),
  );
  const suited = worded.filter(({ kind, parts }) => {
    const { shapes } = checkOf({ kind }).fields[parts[0]!.name!]!;
    return shapes === "any" || (shapes === "edges") === isEdges;
  });
  // If none suits what the layer is made of, reading the layer says so.
  const fitting = suited.length > 0 ? suited : worded;
  if (!bound) return fitting[0]!;
  const relationsOf = ({ parts }: Phrase): Relation[] => {
    const { words } = parts.find(isLimit)!;
    return words === BOUND ? [">=", "<="] : [words as Relation];
  };
  requireRelation(read, bound, ...fitting.flatMap(relationsOf));
  return fitting.find((phrase) => relationsOf(phrase).includes(bound.relation)) ?? fitting[0]!;
}

/** A limit that is a length, with the check's text up to that. */
export function lengthLimit(
  head: string,
  bound: Bound,
  read: Operands,
  zero?: "may be zero",
): Amount {
  const amount = read.length(bound.given, bound.value, zero);
  return { ...amount, text: `${head} ${bound.relation} ${amount.text}` };
}

export function requireRelation(
  read: Operands,
  { relation, at }: Limit,
  ...allowed: Relation[]
): void {
  if (allowed.includes(relation)) return;
  const quoted = [">=", "<=", "=="].flatMap((each) =>
    allowed.includes(each as Relation) ? `"${each}"` : [],
  );
  const strict = relation === "<" || relation === ">";
  const hint = strict ? "a rule says what is legal, and a value at the limit is" : undefined;
  read.fail(
    "wrong-comparison",
    at,
    `this check takes ${listOf(quoted, "or")}, not "${relation}"`,
    hint,
  );
}

function readField(field: Field, expr: Expr, read: Operands, known?: Value): Read {
  if (field.kind === "node") {
    const layer = readLayer(read, expr, field.shapes && "any");
    return { value: layer.node, text: bracketed(layer) };
  }
  const given = known ?? evaluate(expr, read.scope);
  if (field.kind === "ratio") return readRatio(given, expr, read);
  if (field.kind === "percent") return readPercent(given, expr, read);
  if (field.kind === "length" || field.kind === "area") {
    const zero = leastOf(field) === 0 ? "may be zero" : undefined;
    const { units, ...shown } =
      field.kind === "area" ? read.area(given, expr) : read.length(given, expr, zero);
    return { value: units, ...shown };
  }
  const choices = field.schema.enum as number[];
  const value = read.quantity(given, expr, 0)?.value.valueOf();
  if (value !== undefined && !choices.includes(value)) {
    read.fail(
      "bad-value",
      expr.at,
      `${listOf(choices.map(String), "or")} is needed here, not ${value}`,
    );
  }
  return { value, text: String(value) };
}

export function readRatio(given: Value, expr: Expr, read: Operands): Read<Ir.Fraction> {
  const ratio = read.quantity(given, expr, 0)?.value;
  if (ratio?.lte(0)) read.fail("bad-value", expr.at, "a ratio must be above zero");
  return { value: fraction(ratio, expr, read), text: ratio ? decimal(ratio) : "" };
}

export function readPercent(given: Value, expr: Expr, read: Operands): Read<Ir.Fraction> {
  const percent = given.type === "percent" ? given.value : undefined;
  if (!percent) read.mismatch(given, expr, "a percentage", "wrong-unit");
  else if (percent.lt(0) || percent.gt(100)) {
    read.fail("bad-value", expr.at, "a density lies between 0% and 100%");
  }
  return { value: fraction(percent?.div(100), expr, read), text: written(given) ?? "" };
}

function fraction(value: Fraction | undefined, expr: Expr, read: Operands): Ir.Fraction {
  if (value && (value.n > LARGEST_RATIO_TERM || value.d > LARGEST_RATIO_TERM)) {
    read.fail("bad-value", expr.at, "this ratio has too many digits");
  }
  return { numerator: Number(value?.n ?? 0), denominator: Number(value?.d ?? 1) };
}
