import { NODE } from "../fields.js";
import { coreCheck } from "./description.js";

export const empty = coreCheck({
  fields: { layer: NODE },
  phrase: "forbid {layer}",
  needs: ["layer"],
  limit: "none",
  reach: () => 0,
  marks: "polygon",
});
