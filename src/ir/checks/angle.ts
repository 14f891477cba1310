import { NODE, oneOf } from "../fields.js";
import { coreCheck } from "./description.js";

export const angle = coreCheck({
  fields: { layer: NODE, degrees: oneOf(45, 90) },
  phrase: "angle {layer} in steps of {degrees}",
  needs: ["layer"],
  limit: { fields: ["degrees"], relation: "a multiple of" },
  reach: () => 0,
  marks: "edge",
});
