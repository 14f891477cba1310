import { BOUND, EDGES, LENGTH } from "../fields.js";
import { expandedCheck } from "./core.js";

export const edgeLength = expandedCheck({
  fields: { layer: EDGES, bound: BOUND, length: LENGTH },
  phrase: "length {layer} {bound} {length}",
  needs: ["layer"],
  limit: { fields: ["length"], relation: "bound" },
  reach: () => 0,
  marks: "edge",
  expand({ layer, bound, length }, derive) {
    const compare = bound === "min" ? "<" : ">";
    const failing = derive({ op: "withLength", a: layer, compare, length, negate: false });
    return [{ kind: "empty", layer: failing, reports: "length" }];
  },
});
