import type { ExprOf } from "../ast.js";
import { LIMITS } from "../limits.js";
import type { Operands } from "./operands.js";
import { describe, ERROR, type Quantity, type Value } from "./values.js";

const LARGEST = 10n ** BigInt(LIMITS.digits);
export const TOO_MANY_DIGITS = `this number is past the limit of ${LIMITS.digits} digits`;

type Pair = ExprOf<"binary" | "compare">;

/** Both sides in one dimension: a bare number takes that of the other side. */
function alike(read: Operands, expr: Pair, left: Value, right: Value): [Quantity, Quantity] | [] {
  const dimensionOf = (value: Value): number => (value.type === "quantity" ? value.dimension : 0);
  const dimension = dimensionOf(left) || dimensionOf(right);
  const a = read.quantity(left, expr.left, dimension);
  const b = read.quantity(right, expr.right, dimension);
  return a && b ? [a, b] : [];
}

/** Bare numbers from sections of different units leave it open which is meant, so neither is. */
function unitOf(a: Quantity, b: Quantity): Quantity["unit"] {
  const clash = a.dimension === 0 && a.unit && b.unit && a.unit !== b.unit;
  return clash ? undefined : (a.unit ?? b.unit);
}

/** A chain of products, or of sums of fractions, could otherwise fill the memory. */
export function calculate(
  read: Operands,
  expr: ExprOf<"binary">,
  left: Value,
  right: Value,
): Value {
  const result = apply(read, expr, left, right);
  const isNumber = result.type === "quantity" || result.type === "percent";
  if (isNumber && (result.value.n > LARGEST || result.value.d > LARGEST)) {
    read.fail("too-large", expr.at, TOO_MANY_DIGITS);
  }
  return result;
}

function apply(read: Operands, expr: ExprOf<"binary">, left: Value, right: Value): Value {
  const { operator } = expr;
  if (operator === "x") {
    const width = read.quantity(left, expr.left, 1);
    const height = read.quantity(right, expr.right, 1);
    return width && height ? { type: "size", sides: [width, height] } : ERROR;
  }
  if (operator === "+" || operator === "-") {
    const combine = operator === "+" ? "add" : "sub";
    if (left.type === "percent" && right.type === "percent") {
      return { type: "percent", value: left.value[combine](right.value) };
    }
    const [a, b] = alike(read, expr, left, right);
    return a && b
      ? {
          type: "quantity",
          value: a.value[combine](b.value),
          dimension: a.dimension,
          unit: unitOf(a, b),
        }
      : ERROR;
  }
  if (left.type !== "quantity" || right.type !== "quantity") {
    const sides = `${describe(left)} and ${describe(right)}`;
    read.fail("wrong-type", expr.at, `"${operator}" cannot combine ${sides}`);
    return ERROR;
  }
  if (operator === "/" && right.value.equals(0)) {
    read.fail("bad-value", expr.right.at, "division by zero");
    return ERROR;
  }
  const value = operator === "/" ? left.value.div(right.value) : left.value.mul(right.value);
  const dimension = left.dimension + (operator === "/" ? -right.dimension : right.dimension);
  if (dimension < 0 || dimension > 2) {
    const hint =
      dimension < 0 ? 'a unit belongs to the number before it: write "1 um / 2"' : undefined;
    read.fail("wrong-unit", expr.at, "the result is no number, length or area", hint);
  }
  const measured = [left, right].find((side) => side.dimension > 0);
  // A ratio of two lengths is no bare number that could pass for a length again.
  const unit = measured ? (dimension > 0 ? measured.unit : undefined) : unitOf(left, right);
  return { type: "quantity", value, dimension, unit };
}

export function negate(read: Operands, expr: ExprOf<"negative">, operand: Value): Value {
  if (operand.type === "percent") return { type: "percent", value: operand.value.neg() };
  if (operand.type === "quantity") {
    const { value, dimension, unit } = operand;
    return { type: "quantity", value: value.neg(), dimension, unit };
  }
  read.mismatch(operand, expr.operand, "a number");
  return ERROR;
}

export function compare(
  read: Operands,
  expr: ExprOf<"compare">,
  left: Value,
  right: Value,
): boolean {
  const { relation } = expr;
  let order: number;
  if (left.type === "percent" && right.type === "percent") {
    order = left.value.compare(right.value);
  } else if (left.type === "quantity" && right.type === "quantity") {
    const [a, b] = alike(read, expr, left, right);
    order = a && b ? a.value.compare(b.value) : 0;
  } else {
    const same = isSame(left, right);
    if (same === undefined || (relation !== "==" && relation !== "!=")) {
      const sides = `${describe(left)} with ${describe(right)}`;
      read.fail("wrong-type", expr.at, `"${relation}" cannot compare ${sides}`);
    }
    order = same ? 0 : 1;
  }
  const outcomes = { "<": order < 0, "<=": order <= 0, ">": order > 0, ">=": order >= 0 };
  return { ...outcomes, "==": order === 0, "!=": order !== 0 }[relation];
}

function isSame(left: Value, right: Value): boolean | undefined {
  if (left.type === "flag" && right.type === "flag") return left.value === right.value;
  if (left.type === "text" && right.type === "text") return left.text === right.text;
  if (left.type === "layer" && right.type === "layer") return left.node === right.node;
  if (left.type === "choice" && right.type === "choice" && left.option === right.option) {
    return left.name === right.name;
  }
  return undefined;
}
