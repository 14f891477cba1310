import { BOUND, LENGTH, NODE } from "../fields.js";
import { expandedCheck } from "./core.js";

/** Bounds both sides of a polygon's bounding box, either way round. */
export const box = expandedCheck({
  fields: { layer: NODE, bound: BOUND, short: LENGTH, long: LENGTH },
  phrase: undefined,
  needs: ["layer"],
  limit: { fields: ["short", "long"], relation: "bound" },
  reach: () => 0,
  marks: "polygon",
  fault: ({ short, long }) => short > long && "has its sides swapped",
  expand({ layer: a, bound, short, long }, derive) {
    const compare = bound === "min" ? "<" : ">";
    return (["width", "length"] as const).map((side) => {
      const length = side === "width" ? short : long;
      return {
        kind: "empty",
        layer: derive({ op: "withSide", a, side, compare, length, negate: false }),
        reports: side,
      };
    });
  },
});
