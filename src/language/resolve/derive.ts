// Expressions that derive one layer from others.

import type { NodeId, Operation } from "../../ir/types.js";
import type { Expr, ExprOf, Relation } from "../ast.js";
import type { Operands } from "./operands.js";
import type { LayerValue, Value } from "./values.js";

/** Evaluates a subexpression. */
type Evaluate = (expr: Expr) => Value;

const BOOLEANS = { "&": "and", "+": "or", "-": "not", "^": "xor" } as const;
const SIZINGS = { grown: "grow", shrunk: "shrink" } as const;
const LONGEST_LABEL = 200;
const MOST_NEIGHBOURS = 1_000_000;

/** A layer's label as an operand. */
export function bracketed({ label }: LayerValue): string {
  return label.includes(" ") ? `(${label})` : label;
}

function derived(read: Operands, expr: Expr, operation: Operation, text: string): Value {
  if (read.gap) return read.gap;
  const label = text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL)} ...` : text;
  return { type: "layer", node: read.scope.resolution.graph.add(operation, expr.at), label };
}

export function combine(read: Operands, expr: ExprOf<"binary">, left: Value, right: Value): Value {
  const operator = expr.operator as keyof typeof BOOLEANS;
  const a = read.layer(left, expr.left);
  const b = read.layer(right, expr.right);
  // Tools disagree on which of these binds tighter, and a wrong guess would check the wrong layer.
  const mixed = expr.left.kind === "binary" && expr.left.operator !== operator;
  if (mixed || ["sizing", "select", "withArea"].includes(expr.right.kind)) {
    read.fail("ambiguous", expr.at, "this can be read in two ways", "add parentheses");
  }
  const first = expr.left.kind === "binary" ? a.label : bracketed(a);
  const operation = { op: BOOLEANS[operator], a: a.node, b: b.node };
  return derived(read, expr, operation, `${first} ${operator} ${bracketed(b)}`);
}

export function derive(
  read: Operands,
  expr: ExprOf<"sizing" | "select" | "withArea" | "holes" | "extent">,
  evaluate: Evaluate,
): Value {
  if (!expr.layer) return derived(read, expr, { op: "extent" }, "extent");
  const layer = read.layer(evaluate(expr.layer), expr.layer);
  const a = layer.node;
  const name = bracketed(layer);
  switch (expr.kind) {
    case "holes":
    case "extent":
      return derived(read, expr, { op: expr.kind, a }, `${expr.kind} of ${name}`);
    case "sizing": {
      const { units, text } = read.length(evaluate(expr.by), expr.by);
      const operation: Operation =
        expr.operator === "wider"
          ? { op: "wider", a, than: units }
          : { op: SIZINGS[expr.operator], a, by: units };
      return derived(read, expr, operation, `${name} ${expr.operator} ${ownUnit(text)}`);
    }
    case "withArea": {
      const { relation, value } = expr.limit;
      const { units: area, text } = read.area(evaluate(value), value);
      const compare = relation === "!=" ? "==" : relation;
      const negate = expr.negate !== (relation === "!=");
      const label = `${name} ${expr.negate ? "not " : ""}with area ${relation} ${ownUnit(text)}`;
      return derived(read, expr, { op: "withArea", a, compare, area, negate }, label);
    }
    case "select":
      return select(read, expr, layer, evaluate);
  }
}

function ownUnit(text: string): string {
  return text.replace(/ \(.*/, "");
}

function select(read: Operands, expr: ExprOf<"select">, of: LayerValue, evaluate: Evaluate): Value {
  const { selector, negate, count } = expr;
  const other = read.layer(evaluate(expr.other), expr.other);
  const pair = { a: of.node, b: other.node };
  const label = `${bracketed(of)} ${negate ? "not " : ""}${selector} ${bracketed(other)}`;
  if (selector !== "interacting") {
    if (count) read.fail("misplaced", count.at, '"count" goes with "interacting" only');
    const op = selector === "inside" ? "inside" : "outside";
    const inverse = negate !== (selector === "overlapping");
    return derived(read, expr, { op, ...pair, negate: inverse }, label);
  }
  if (!count) return derived(read, expr, counted(pair, ">=", 1, negate), label);
  const least = count.relation === ">=" || count.relation === "<" ? 1 : 0;
  const number = read.integer(evaluate(count.value), count.value, least, MOST_NEIGHBOURS);
  const operation = counted(pair, count.relation, number, negate);
  return derived(read, expr, operation, `${label} count ${count.relation} ${number}`);
}

/** The IR counts from 1, so a range that includes 0 becomes the opposite of the rest. */
function counted(
  pair: { a: NodeId; b: NodeId },
  relation: Relation,
  count: number,
  negate: boolean,
): Operation {
  switch (relation) {
    case ">=":
      return { op: "interacting", ...pair, min: count, negate };
    case ">":
      return counted(pair, ">=", count + 1, negate);
    case "<":
      return counted(pair, ">=", count, !negate);
    case "<=":
      return counted(pair, ">", count, !negate);
    case "==":
      if (count === 0) return counted(pair, "<=", 0, negate);
      return { op: "interacting", ...pair, min: count, max: count, negate };
    case "!=":
      return counted(pair, "==", count, !negate);
  }
}
