import { EDGES, LENGTH, LENGTH_OR_ZERO, optional, SIDE } from "../fields.js";
import { coreCheck } from "./description.js";

/** A least width, space or enclosure between layers of edges, whatever lies between. `a` may equal `b`. */
export const measure = coreCheck({
  fields: {
    a: EDGES,
    b: EDGES,
    side: SIDE,
    min: LENGTH,
    /** Limits it to parallel edges that run side by side for more than this. */
    run: optional(LENGTH_OR_ZERO),
  },
  phrase: undefined,
  needs: ["a", "b"],
  limit: { fields: ["min"], relation: "at least" },
  reach: ({ min, run = 0 }) => min + run,
  marks: "gap",
});
