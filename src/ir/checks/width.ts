import { LENGTH, NODE } from "../fields.js";
import { coreCheck } from "./description.js";

export const width = coreCheck({
  fields: { layer: NODE, min: LENGTH },
  phrase: "width {layer} >= {min}",
  needs: ["layer"],
  limit: { fields: ["min"], relation: "at least" },
  reach: ({ min }) => min,
  marks: "neck",
});
