import { AREA, BOUND, NODE, optional } from "../fields.js";
import { coreCheck } from "./description.js";

/** The area of all of a layer or, with `per`, of what it has on each polygon of that layer. */
export const totalArea = coreCheck({
  fields: { layer: NODE, bound: BOUND, area: AREA, per: optional(NODE) },
  phrase: "area {layer} {bound} {area} [per {per}] [in all]",
  needs: ["per"],
  limit: { fields: ["area"], relation: "bound" },
  reach: ({ per }) => (per === undefined ? Infinity : 0),
  marks: "window",
});
