import { LENGTH, NODE } from "../fields.js";
import { coreCheck } from "./description.js";

export const grid = coreCheck({
  fields: { layer: NODE, step: LENGTH },
  phrase: "grid {layer} on {step}",
  needs: ["layer"],
  limit: { fields: ["step"], relation: "a multiple of" },
  reach: () => 0,
  marks: "vertex",
});
