import { LENGTH_OR_ZERO, NODE } from "../fields.js";
import { coreCheck } from "./description.js";

export const enclosure = coreCheck({
  fields: { inner: NODE, outer: NODE, min: LENGTH_OR_ZERO },
  phrase: "enclosure {inner} by {outer} >= {min}",
  needs: ["inner"],
  limit: { fields: ["min"], relation: "at least" },
  reach: ({ min }) => min,
  marks: "overhang",
});
