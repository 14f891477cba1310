import { LENGTH, NODE } from "../fields.js";
import { coreCheck } from "./description.js";

export const extension = coreCheck({
  fields: { layer: NODE, past: NODE, min: LENGTH },
  phrase: "extension {layer} past {past} >= {min}",
  needs: ["layer", "past"],
  limit: { fields: ["min"], relation: "at least" },
  reach: ({ min }) => min,
  marks: "overhang",
});
