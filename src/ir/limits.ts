import type { Check } from "./types.js";

/** The value that a check holds a layout to. */
export interface Limit {
  relation: "at least" | "at most" | "exactly";
  /** In database units to the power of `dimension`; 0 is a ratio. A size has two. */
  amounts: number[];
  dimension: 0 | 1 | 2;
}

const RELATIONS = { min: "at least", max: "at most" } as const;

export function limitOf(check: Check): Limit | undefined {
  switch (check.kind) {
    case "width":
    case "space":
    case "separation":
    case "partSpace":
    case "netSpace":
    case "enclosure":
    case "oppositeEnclosure":
    case "extension":
      return { relation: "at least", amounts: [check.min], dimension: 1 };
    case "maxWidth":
    case "maxLength":
      return { relation: "at most", amounts: [check.max], dimension: 1 };
    case "area":
      return { relation: RELATIONS[check.bound], amounts: [check.area], dimension: 2 };
    case "size":
      return { relation: "exactly", amounts: [check.short, check.long], dimension: 1 };
    case "grid":
      return { relation: "exactly", amounts: [check.step], dimension: 1 };
    case "density":
    case "antenna": {
      const relation = RELATIONS[check.kind === "density" ? check.bound : "max"];
      return { relation, amounts: [check.ratio.numerator / check.ratio.denominator], dimension: 0 };
    }
    // A space of zero lowers to this, and only then has it a unit.
    case "empty":
      return check.unit && { relation: "at least", amounts: [0], dimension: 1 };
    case "angle":
    case "rectangle":
      return undefined;
  }
}
