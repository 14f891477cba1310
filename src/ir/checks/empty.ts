import { POLYGONS_OR_EDGES } from "../fields.js";
import { coreCheck } from "./description.js";

export const empty = coreCheck({
  fields: { layer: POLYGONS_OR_EDGES },
  phrase: "forbid {layer}",
  needs: ["layer"],
  limit: "none",
  reach: () => 0,
  marks: "polygon",
});
