import Fraction from "fraction.js";
import { type Bound, type Constraint, type Place, refuse } from "./syntax.js";

/** Whether numerator / denominator meets every bound, exactly. The denominator is positive. */
export function meets(
  constraint: Constraint,
  numerator: number | bigint,
  denominator: number | bigint = 1,
): boolean {
  return constraint.every(({ relation, value }) =>
    holds(relation, BigInt(numerator) * value.d - value.n * BigInt(denominator)),
  );
}

/** As `meets`, for an angle in degrees or another value that need not be rational. */
export function meetsRoughly(constraint: Constraint, measured: number): boolean {
  return constraint.every(({ relation, value }) => holds(relation, measured - value.valueOf()));
}

function holds(relation: Bound["relation"], excess: number | bigint): boolean {
  switch (relation) {
    case "<":
      return excess < 0;
    case "<=":
      return excess <= 0;
    case "==":
      return Number(excess) === 0;
    case "!=":
      return Number(excess) !== 0;
    case ">=":
      return excess >= 0;
    case ">":
      return excess > 0;
  }
}

/** Converts microns to database units. It refuses to round, as Calibre's rounding is not known. */
export function unitsOf(microns: Fraction, precision: number, at: Place): number {
  const units = microns.mul(new Fraction(precision));
  if (units.d !== 1n) refuse(at, `${microns.toString()} um is finer than PRECISION ${precision}`);
  return units.valueOf();
}
