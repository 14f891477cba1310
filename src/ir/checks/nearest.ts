import { LENGTH, NODE, optional } from "../fields.js";
import { coreCheck } from "./description.js";

/**
 * Each polygon of `a` has a point of `b` within `max` in a straight line and, with `within`, in the same
 * polygon of that layer, which then holds all of `a` and `b`. No polygon of `a` touches `b`. Only the
 * expansion of a distance makes this check, for the few polygons that growing `b` does not decide.
 */
export const nearest = coreCheck({
  fields: { a: NODE, b: NODE, max: LENGTH, within: optional(NODE) },
  phrase: undefined,
  needs: ["a"],
  limit: { fields: ["max"], relation: "at most" },
  reach: () => 0,
  marks: "polygon",
});
