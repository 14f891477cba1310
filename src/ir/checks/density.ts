import { BOUND, LENGTH, NODE, optional, PERCENT } from "../fields.js";
import { coreCheck } from "./description.js";

export const density = coreCheck({
  fields: {
    layer: NODE,
    bound: BOUND,
    ratio: PERCENT,
    window: LENGTH,
    step: LENGTH,
    /** Counts neither as covered nor as part of a window. */
    exclude: optional(NODE),
  },
  phrase: "density {layer} {bound} {ratio} in {window} [step {step}] [excluding {exclude}]",
  needs: [],
  limit: { fields: ["ratio"], relation: "bound" },
  reach: () => Infinity,
  marks: "window",
  fault: ({ step, window }) => step > window && "steps past its window",
});
