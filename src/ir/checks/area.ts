import { AREA, BOUND, NODE } from "../fields.js";
import { expandedCheck } from "./core.js";

export const area = expandedCheck({
  fields: { layer: NODE, bound: BOUND, area: AREA },
  phrase: "area {layer} {bound} {area}",
  needs: ["layer"],
  limit: { fields: ["area"], relation: "bound" },
  reach: () => 0,
  marks: "polygon",
  expand({ layer, bound, area }, derive) {
    const compare = bound === "min" ? "<" : ">";
    const failing = derive({ op: "withArea", a: layer, compare, area, negate: false });
    return [{ kind: "empty", layer: failing, reports: "area" }];
  },
});
