import { EDGES, LENGTH, SIDE } from "../fields.js";
import { expandedCheck } from "./core.js";

/** Every stretch of `a` has a parallel edge of `b` straight across, no farther than this. */
export const maxMeasure = expandedCheck({
  fields: { a: EDGES, b: EDGES, side: SIDE, max: LENGTH },
  phrase: undefined,
  needs: ["a"],
  limit: { fields: ["max"], relation: "at most" },
  reach: ({ max }) => max,
  marks: "edge",
  expand({ a, b, side, max }, derive) {
    const near = derive({ op: "facing", a, b, side, compare: "<=", distance: max });
    return [
      {
        kind: "empty",
        layer: derive({ op: "edgePart", a, b: near, where: "along", negate: true }),
      },
    ];
  },
});
