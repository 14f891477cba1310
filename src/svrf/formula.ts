// The formulas in brackets, evaluated exactly.

import { type Formula, type Name, refuse } from "./syntax.js";
import type { Quotient } from "./values.js";

export type Measure = "AREA" | "PERIMETER";

/** `layer` is the place of a layer among the operands. */
export type Measurer = (measure: Measure, layer: number) => Quotient;

/** Gives nothing where it would divide by zero. */
export type Compiled = (measured: Measurer) => Quotient | undefined;

export function compiled(formula: Formula, operands: Name[], allowed: Measure[]): Compiled {
  if ("value" in formula) return () => [formula.value.n, formula.value.d];
  if ("measure" in formula) {
    const { measure, layer } = formula;
    const index = operands.findIndex(({ text }) => text.toLowerCase() === layer.text.toLowerCase());
    if (index < 0) refuse(layer.at, `"${layer.text}" is no operand of this formula's operation`);
    if (!allowed.includes(measure)) refuse(layer.at, `this formula takes no ${measure}`);
    return (measured) => measured(measure, index);
  }
  const [left, right] = [formula.left, formula.right].map((side) =>
    compiled(side, operands, allowed),
  );
  return (measured) => {
    const [a, b] = [left!(measured), right!(measured)];
    return a && b && calculate(a, formula.operator, b);
  };
}

export function calculate(
  [a, b]: Quotient,
  operator: "+" | "-" | "*" | "/",
  [c, d]: Quotient,
): Quotient | undefined {
  switch (operator) {
    case "+":
      return [a * d + c * b, b * d];
    case "-":
      return [a * d - c * b, b * d];
    case "*":
      return [a * c, b * d];
    case "/":
      if (c === 0n) return undefined;
      return c > 0n ? [a * d, b * c] : [-a * d, -b * c];
  }
}
