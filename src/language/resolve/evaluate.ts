import Fraction from "fraction.js";
import { didYouMean } from "../../support/suggest.js";
import type { Expr, ExprOf, Text } from "../ast.js";
import { grouped, LIMITS } from "../limits.js";
import { bareName } from "../names.js";
import { textOf } from "../source.js";
import { mayCall } from "./arguments.js";
import { calculate, compare, negate, TOO_MANY_DIGITS } from "./arithmetic.js";
import { combine, derive } from "./derive.js";
import { Operands } from "./operands.js";
import { valueOf, type Scope } from "./scope.js";
import { describe, ERROR, written, type Argument, type LayerValue, type Value } from "./values.js";

const UNITS = ["lambda", "um", "nm", "mm", "lambda2", "um2", "nm2", "mm2"];

/** `wanted` only words the message for an unknown name. */
export function evaluate(expr: Expr, scope: Scope, wanted?: "layer"): Value {
  const read = new Operands(scope);
  scope.resolution.budget.enter(expr.at);
  const value = compute(expr, read, wanted);
  scope.resolution.budget.leave();
  return read.gap ?? value;
}

export function readLayer(read: Operands, expr: Expr, shapes?: "any"): LayerValue {
  if (!read.layers.has(expr)) read.layers.set(expr, evaluate(expr, read.scope, "layer"));
  return read.layer(read.layers.get(expr)!, expr, shapes);
}

/** Undefined after an error. */
export function decide(expr: Expr, scope: Scope): boolean | undefined {
  const read = new Operands(scope);
  const holds = read.condition(evaluate(expr, scope), expr);
  return read.require(expr.at) ? holds : undefined;
}

/** A name, id or string with its holes filled. Undefined after an error. */
export function interpolate(text: Text, scope: Scope): string | undefined {
  const read = new Operands(scope);
  const parts = text.parts.map((part) => {
    if (typeof part === "string") return part;
    const word = passedWord(part, scope);
    if (word !== undefined) return word;
    const value = evaluate(part, scope);
    const shown = written(value);
    if (shown === undefined && read.present(value)) {
      read.fail("wrong-type", part.at, `${describe(value)} cannot be part of a text`);
    }
    return shown;
  });
  const filled = parts.join("");
  scope.resolution.budget.spend(filled.length / 50, text.at);
  if (filled.length > LIMITS.textCharacters) {
    read.fail(
      "too-large",
      text.at,
      `this text is past the limit of ${grouped(LIMITS.textCharacters)} characters`,
    );
  }
  return read.require(text.at) ? filled : undefined;
}

/** An expression of the caller, as the value of a parameter. */
export function argumentOf(expr: Expr, caller: Scope): Argument {
  const word = (): string | undefined => {
    const text = bareName(expr);
    const name = text && interpolate(text, caller);
    const isFree = name !== undefined && !caller.names.find(name);
    return isFree ? name : passedWord(expr, caller);
  };
  return { compute: () => evaluate(expr, caller), word };
}

/** The bare word behind an expression that is only the name of a parameter. */
function passedWord(expr: Expr, { names, resolution }: Scope): string | undefined {
  const [name, ...holes] = expr.kind === "name" ? expr.name.parts : [];
  const binding = typeof name === "string" && holes.length === 0 ? names.find(name) : undefined;
  const word = binding?.word?.();
  if (binding && word !== undefined) resolution.observe?.(expr.at, binding);
  return word;
}

/** `limit(ID)`, the value of a rule after its overrides. */
function ruleLimit({ arguments: given, name, at }: ExprOf<"call">, read: Operands): Value {
  const { scope } = read;
  if (!mayCall({ kind: "function", name: "limit", parameters: ["ID"] }, given, name.at, scope))
    return ERROR;
  const id = given[0]!;
  const text = argumentOf(id, scope).word?.() ?? interpolate({ parts: [id], at: id.at }, scope);
  const value = text === undefined ? ERROR : scope.resolution.limitOf?.(text, id.at);
  if (!value) read.fail("misplaced", at, "the value of a rule cannot decide which rules there are");
  return value ?? ERROR;
}

function call(expr: ExprOf<"call">, read: Operands): Value {
  const { scope } = read;
  const isLimit = textOf(expr.name.at) === "limit" && scope.names.find("limit")?.kind !== "let";
  if (isLimit) return ruleLimit(expr, read);
  const callee = lookUp(expr.name, read, undefined);
  if (callee.type !== "function") {
    read.mismatch(callee, { kind: "name", name: expr.name, at: expr.name.at }, "a function");
    return ERROR;
  }
  if (!mayCall({ kind: "function", ...callee }, expr.arguments, expr.name.at, scope)) return ERROR;
  const values = expr.arguments.map((each) => argumentOf(each, scope));
  return callee.apply(values, scope.depth + 1);
}

function compute(expr: Expr, read: Operands, wanted: "layer" | undefined): Value {
  const { scope } = read;
  const condition = (side: Expr): boolean => read.condition(evaluate(side, scope), side);
  switch (expr.kind) {
    case "quantity": {
      const choice = bareName(expr);
      const isChoice = choice && scope.names.find(choice.parts[0] as string);
      return isChoice ? lookUp(choice, read, wanted) : literal(expr, read);
    }
    case "text": {
      const text = interpolate(expr.text, scope);
      return text === undefined ? ERROR : { type: "text", text };
    }
    case "call":
      return call(expr, read);
    case "name":
      return lookUp(expr.name, read, wanted);
    case "absent":
      return { type: "absent" };
    case "group":
      return evaluate(expr.inner, scope, wanted);
    case "columns": {
      const cell = expr.cells[scope.column?.() ?? -1];
      return cell ? evaluate(cell, scope, wanted) : ERROR;
    }
    case "not":
      return { type: "flag", value: !condition(expr.operand) };
    case "negative":
      return negate(read, expr, evaluate(expr.operand, scope));
    case "logic": {
      const left = condition(expr.left);
      const decided = left === (expr.operator === "or");
      return { type: "flag", value: decided ? left : condition(expr.right) };
    }
    case "compare":
    case "binary":
      return operate(expr, read, wanted);
    case "derived":
      return derive(read, expr, {
        value: (side, kind) => evaluate(side, scope, kind),
        text: (text) => interpolate(text, scope),
      });
  }
}

function operate(expr: ExprOf<"binary" | "compare">, read: Operands, wanted?: "layer"): Value {
  const operator = expr.kind === "binary" ? expr.operator : undefined;
  const onLayers = operator === "&" || operator === "^";
  const left = evaluate(expr.left, read.scope, onLayers ? "layer" : wanted);
  const right = evaluate(
    expr.right,
    read.scope,
    onLayers || left.type === "layer" ? "layer" : wanted,
  );
  if ([left, right].map((side) => read.present(side)).includes(false)) return ERROR;
  if (expr.kind === "compare") return { type: "flag", value: compare(read, expr, left, right) };
  const additive = operator === "+" || operator === "-";
  if (onLayers || (additive && left.type === "layer")) return combine(read, expr, left, right);
  return calculate(read, expr, left, right);
}

function literal({ digits, unit, at }: ExprOf<"quantity">, read: Operands): Value {
  if (digits.length > LIMITS.digits) {
    read.fail("too-large", at, TOO_MANY_DIGITS);
    return ERROR;
  }
  const value = new Fraction(digits);
  switch (unit?.kind) {
    case undefined:
      return { type: "quantity", value, dimension: 0, unit: read.scope.unit, digits };
    case "percent":
      return { type: "percent", value };
    case "length":
    case "area":
      return read.inUnit(value, unit.name, unit.kind === "area" ? 2 : 1, at) ?? ERROR;
    case "unknown": {
      const choices = read.scope.names
        .visible()
        .flatMap(({ name }) => (/^\d/.test(name) ? name : []));
      const hint =
        didYouMean(unit.name, UNITS) ??
        `the units are ${UNITS.join(", ")} and %` +
          (choices.length > 0 ? `, and there are the choices ${choices.join(", ")}` : "");
      read.fail("wrong-unit", at, `"${unit.name}" is no unit`, hint);
      return ERROR;
    }
  }
}

function lookUp(text: Text, read: Operands, wanted: "layer" | undefined): Value {
  const { names, resolution } = read.scope;
  const name = interpolate(text, read.scope);
  if (name === undefined) return ERROR;
  const binding = names.find(name);
  if (binding) resolution.observe?.(text.at, binding);
  if (binding) return valueOf(binding, resolution);
  if (name === "true" || name === "false") return { type: "flag", value: name === "true" };
  const visible = names.visible();
  resolution.budget.spend(visible.length);
  const candidates = visible.filter(
    ({ kind }) => !wanted || kind === "layer" || kind === "let" || kind === "variable",
  );
  const hint = didYouMean(name, [...candidates.map((other) => other.name), "true", "false"]);
  const message = wanted ? `no layer named "${name}"` : `nothing is named "${name}"`;
  read.fail("unknown-name", text.at, message, hint);
  return ERROR;
}
