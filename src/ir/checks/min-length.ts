import { LENGTH, NODE } from "../fields.js";
import { expandedCheck } from "./core.js";

/** Of the longer side of a polygon's bounding box. */
export const minLength = expandedCheck({
  fields: { layer: NODE, min: LENGTH },
  phrase: "length {layer} >= {min}",
  needs: ["layer"],
  limit: { fields: ["min"], relation: "at least" },
  reach: () => 0,
  marks: "polygon",
  expand({ layer, min }, derive) {
    const failing = derive({
      op: "withSide",
      a: layer,
      side: "length",
      compare: "<",
      length: min,
      negate: false,
    });
    return [{ kind: "empty", layer: failing, reports: "length" }];
  },
});
