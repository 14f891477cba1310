import { BOUND, NODE, optional, PERCENT } from "../fields.js";
import { coreCheck } from "./description.js";

/** The share that a layer covers of the boundary's box or, with `per`, of each polygon of that layer. */
export const coverage = coreCheck({
  fields: { layer: NODE, bound: BOUND, ratio: PERCENT, per: optional(NODE) },
  phrase: "density {layer} {bound} {ratio} [per {per}]",
  needs: ["per"],
  limit: { fields: ["ratio"], relation: "bound" },
  reach: ({ per }) => (per === undefined ? Infinity : 0),
  marks: "window",
});
