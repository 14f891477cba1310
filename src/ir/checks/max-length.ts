import { LENGTH, NODE } from "../fields.js";
import { coreCheck } from "./description.js";

/** Of the longer side of a polygon's bounding box. */
export const maxLength = coreCheck({
  fields: { layer: NODE, max: LENGTH },
  phrase: "length {layer} <= {max}",
  needs: ["layer"],
  limit: { fields: ["max"], relation: "at most" },
  reach: () => 0,
  marks: "polygon",
});
