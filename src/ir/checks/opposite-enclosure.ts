import { LENGTH, NODE } from "../fields.js";
import { coreCheck } from "./description.js";

export const oppositeEnclosure = coreCheck({
  fields: { inner: NODE, outer: NODE, min: LENGTH },
  phrase: "enclosure {inner} by {outer} >= {min} on opposite sides",
  needs: ["inner"],
  limit: { fields: ["min"], relation: "at least" },
  reach: ({ min }) => min,
  marks: "polygon",
});
