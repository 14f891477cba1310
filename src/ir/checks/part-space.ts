import { LENGTH, NODE } from "../fields.js";
import { coreCheck } from "./description.js";

/** From a part of a layer, such as its wide part, to the whole of that layer. */
export const partSpace = coreCheck({
  fields: { part: NODE, layer: NODE, min: LENGTH },
  phrase: "space {part} to {layer} >= {min}",
  needs: ["part", "layer"],
  limit: { fields: ["min"], relation: "at least" },
  // It also looks for a narrow space beside the edge that it has found.
  reach: ({ min }) => 2 * min,
  marks: "gap",
});
