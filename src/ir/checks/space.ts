import { LENGTH, NODE } from "../fields.js";
import { coreCheck } from "./description.js";

export const space = coreCheck({
  fields: { layer: NODE, min: LENGTH },
  phrase: "space {layer} >= {min}",
  needs: ["layer"],
  limit: { fields: ["min"], relation: "at least" },
  reach: ({ min }) => min,
  marks: "gap",
});
