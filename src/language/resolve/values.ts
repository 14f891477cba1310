import Fraction from "fraction.js";
import type { LengthUnit, NodeId } from "../../ir/types.js";

/** Stands where a value is missing, and spreads to whatever is computed from it. */
export type Gap =
  /** Already reported. */
  | { type: "error" }
  /** `n/a` */
  | { type: "absent" }
  | { type: "unset"; option: string };

export interface Quantity {
  type: "quantity";
  /** In nanometres to the power of `dimension`. */
  value: Fraction;
  dimension: number;
  /** As written. A bare number has its section's unit, for when a length or area is wanted. */
  unit: LengthUnit | undefined;
  /** Of a bare number as written, so that 7.10 stays 7.10 in a rule id. */
  digits?: string;
}

export interface LayerValue {
  type: "layer";
  node: NodeId;
  /** Its name, or the expression that made it. */
  label: string;
  /** What a name stands for. */
  meaning?: string;
  /** Set if it is made of edges, not polygons. */
  isEdges?: boolean;
}

/** What a parameter stands for. Neither part is worked out before it is needed. */
export interface Argument {
  compute: () => Value;
  /** Its text, if it is a bare word that names nothing. Only a `{hole}` takes such a word. */
  word?: () => string | undefined;
}

export interface FunctionValue {
  type: "function";
  name: string;
  parameters: string[];
  /** `depth` counts the calls that lead here. */
  apply: (values: Argument[], depth: number) => Value;
}

export type Value =
  | FunctionValue
  | { type: "text"; text: string }
  | Gap
  | Quantity
  | LayerValue
  | { type: "percent"; value: Fraction }
  | { type: "size"; sides: [Quantity, Quantity] }
  | { type: "flag"; value: boolean }
  /** `selected` is undefined for the option itself, which is no condition. */
  | { type: "choice"; option: string; name: string; selected: boolean | undefined }
  | { type: "template" };

export const ERROR: Gap = { type: "error" };

export const NANOMETRES = { nm: 1, um: 1_000, mm: 1_000_000 };

export function isGap(value: Value): value is Gap {
  return value.type === "error" || value.type === "absent" || value.type === "unset";
}

export function plainNumber(value: Fraction | number): Quantity {
  return { type: "quantity", value: new Fraction(value), dimension: 0, unit: undefined };
}

export function isWhole(value: Fraction): boolean {
  return value.d === 1n;
}

export const DIMENSIONS = ["a plain number", "a length", "an area"];

export function describe(value: Value): string {
  switch (value.type) {
    case "quantity":
      return DIMENSIONS[value.dimension] ?? "neither a length nor an area";
    case "percent":
      return "a percentage";
    case "size":
      return "a pair of sides";
    case "flag":
      return "a condition";
    case "choice":
      return value.selected === undefined ? "an option" : `a choice of "${value.option}"`;
    case "layer":
      return value.isEdges ? "a layer of edges" : "a layer";
    case "text":
    case "function":
    case "template":
      return `a ${value.type}`;
    case "error":
    case "absent":
    case "unset":
      return "no value";
  }
}

/** A decimal; one that does not end is cut off. */
export function decimal(value: Fraction): string {
  return value.round(9).toString();
}

/** A value as a source would write it, in microns; undefined if it has no such form. */
export function written(value: Value): string | undefined {
  switch (value.type) {
    case "quantity": {
      if (value.digits) return value.digits;
      const microns = value.value.div(NANOMETRES.um ** value.dimension);
      return decimal(microns) + (["", "um", "um2"][value.dimension] ?? "");
    }
    case "percent":
      return `${decimal(value.value)}%`;
    case "flag":
      return String(value.value);
    case "text":
      return value.text;
    case "choice":
    case "function":
      return value.name;
    case "layer":
      return value.label;
    default:
      return undefined;
  }
}
