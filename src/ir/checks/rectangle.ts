import { NODE } from "../fields.js";
import { coreCheck } from "./description.js";

export const rectangle = coreCheck({
  fields: { layer: NODE },
  phrase: "rectangle {layer}",
  needs: ["layer"],
  limit: "none",
  reach: () => 0,
  marks: "polygon",
});
