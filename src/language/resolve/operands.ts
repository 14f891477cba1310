import Fraction from "fraction.js";
import { LONGEST } from "../../ir/fields.js";
import type { LengthUnit } from "../../ir/types.js";
import type { Expr } from "../ast.js";
import type { Code } from "../diagnostics.js";
import { textOf, type Span } from "../source.js";
import { valueOf, type Scope } from "./scope.js";
import * as values from "./values.js";
import type { Gap, LayerValue, Quantity, Value } from "./values.js";

/** A length or an area in whole database units. */
export interface Amount {
  units: number;
  unit: LengthUnit;
  /** In its own unit, and in microns if that differs. */
  text: string;
}

const NOTHING: Amount = { units: 0, unit: "um", text: "" };

/**
 * Takes the operands of one operation or check, each as the type that it needs. A bad or missing
 * one sets `gap` and yields a stand-in, so that the others are still checked.
 */
export class Operands {
  gap: Gap | undefined;
  /** The layers that were read, since a check first looks at what they are made of. */
  readonly layers = new Map<Expr, Value>();

  constructor(readonly scope: Scope) {}

  fail(code: Code, at: Span, message: string, hint?: string): void {
    this.scope.resolution.diagnostics.error(code, at, message, hint);
    this.gap = values.ERROR;
  }

  /** Notes a gap, and tells whether there is a value. An error outranks n/a, which outranks unset. */
  present(value: Value): boolean {
    if (!values.isGap(value)) return true;
    if (!this.gap || this.gap.type === "unset" || value.type === "error") this.gap = value;
    return false;
  }

  /** Reports a gap where there must be a value, as in a condition. */
  require(at: Span): boolean {
    if (this.gap?.type === "absent") this.fail("no-value", at, "a value is needed here, not n/a");
    if (this.gap?.type === "unset") {
      const { option } = this.gap;
      this.fail("no-value", at, `option "${option}" has no value`, `use --set ${option}=VALUE`);
    }
    return !this.gap;
  }

  mismatch(value: Value, expr: Expr, wanted: string, code: Code = "wrong-type"): void {
    if (!this.present(value)) return;
    const found = `"${textOf(expr.at)}" is ${values.describe(value)}`;
    this.fail(code, expr.at, `${wanted} is needed here, but ${found}`);
  }

  /** Of polygons, unless it may be of either. */
  layer(value: Value, expr: Expr, shapes?: "any"): LayerValue {
    if (value.type === "layer" && (shapes || !value.isEdges)) return value;
    this.mismatch(value, expr, value.type === "layer" ? "a layer of polygons" : "a layer");
    return { type: "layer", node: 0, label: "" };
  }

  condition(value: Value, expr: Expr): boolean {
    if (value.type === "flag") return value.value;
    if (value.type === "choice" && value.selected !== undefined) return value.selected;
    this.mismatch(value, expr, "a condition");
    return false;
  }

  /** A bare number takes its section's unit. */
  quantity(value: Value, expr: Expr, dimension: number): Quantity | undefined {
    const wanted = values.DIMENSIONS[dimension] ?? "another unit";
    if (value.type !== "quantity" || (value.dimension !== dimension && value.dimension !== 0)) {
      const numeric = value.type === "quantity" || value.type === "percent";
      this.mismatch(value, expr, wanted, numeric ? "wrong-unit" : "wrong-type");
      return undefined;
    }
    if (value.dimension === dimension) return value;
    if (value.unit) return this.inUnit(value.value, value.unit, dimension, expr.at);
    const example = `${values.decimal(value.value)}${dimension === 2 ? "um2" : "um"}`;
    const section = this.scope.depth > 0 ? "a section inside the template" : "the section";
    const hint = `write a unit, as in ${example}, or give one to ${section}`;
    this.fail("wrong-unit", expr.at, `${wanted} is needed here, but this has no unit`, hint);
    return undefined;
  }

  inUnit(number: Fraction, unit: LengthUnit, dimension: number, at: Span): Quantity | undefined {
    const size = this.nanometresIn(unit, at);
    return size && { type: "quantity", value: number.mul(size.pow(dimension)), dimension, unit };
  }

  integer(value: Value, expr: Expr, least: number, most: number): number {
    const number = this.quantity(value, expr, 0)?.value;
    if (!number) return least;
    if (values.isWhole(number) && number.gte(least) && number.lte(most)) return number.valueOf();
    const range = `a whole number from ${least} to ${most}`;
    this.fail("bad-value", expr.at, `${range} is needed here, not ${values.decimal(number)}`);
    return least;
  }

  length(value: Value, expr: Expr, zero?: "may be zero"): Amount {
    return this.amount(value, expr, 1, zero ? 0 : 1, LONGEST);
  }

  area(value: Value, expr: Expr): Amount {
    return this.amount(value, expr, 2, 1, Number.MAX_SAFE_INTEGER);
  }

  /** The database unit in nanometres, or undefined if the source sets a bad one. */
  databaseUnit(): Fraction | undefined {
    const { resolution } = this.scope;
    const setting = resolution.globals.find("database unit");
    if (!setting) return new Fraction(1);
    const value = valueOf(setting, resolution);
    return this.present(value) && value.type === "quantity" ? value.value : undefined;
  }

  private amount(value: Value, expr: Expr, dimension: number, least: number, most: number): Amount {
    const quantity = this.quantity(value, expr, dimension);
    if (!quantity) return NOTHING;
    const unit = quantity.unit ?? "um";
    const inUnits = (size: Fraction | number): Fraction =>
      quantity.value.div(new Fraction(size).pow(dimension));
    const squared = dimension === 2 ? "2" : "";
    const own = `${values.decimal(inUnits(this.nanometresIn(unit, expr.at) ?? 1))} ${unit}${squared}`;
    const microns = `${values.decimal(inUnits(values.NANOMETRES.um))} um${squared}`;
    const text = unit === "lambda" ? `${own} (${microns})` : own;

    const databaseUnit = this.databaseUnit();
    if (!databaseUnit) return NOTHING;
    const units = inUnits(databaseUnit);
    if (units.lt(0) || (least > 0 && units.equals(0))) {
      this.fail("bad-value", expr.at, `${own} is ${least > 0 ? "not above" : "below"} zero`);
    } else if (units.gt(most)) {
      this.fail("bad-value", expr.at, `${text} is too large for a layout`);
    } else if (!values.isWhole(units)) {
      const step = `${values.decimal(databaseUnit)} nm`;
      const message = `${text} is not a whole number of database units (${step})`;
      this.fail("not-whole", expr.at, message, 'change the value, or set a finer "database unit"');
    }
    return { units: units.valueOf(), unit, text };
  }

  private nanometresIn(unit: LengthUnit, at: Span): Fraction | undefined {
    if (unit !== "lambda") return new Fraction(values.NANOMETRES[unit]);
    const { resolution } = this.scope;
    const binding = resolution.globals.find("lambda");
    if (!binding) {
      const hint = 'define it, as in "let lambda = 0.2um", or as an option';
      this.fail("wrong-unit", at, "this is in lambda, but the source gives no lambda", hint);
      return undefined;
    }
    const lambda = valueOf(binding, resolution);
    if (lambda.type === "quantity" && lambda.dimension === 1 && lambda.value.gt(0)) {
      return lambda.value;
    }
    // Without lambda no rule could be checked, so that is an error and not a list of gaps.
    if (this.present(lambda))
      this.fail("wrong-unit", binding.at, "lambda must be a length above zero");
    else this.require(binding.at);
    return undefined;
  }
}
