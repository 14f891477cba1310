import { LENGTH, NODE } from "../fields.js";
import { expandedCheck } from "./core.js";

export const maxWidth = expandedCheck({
  fields: { layer: NODE, max: LENGTH },
  phrase: "width {layer} <= {max}",
  needs: ["layer"],
  limit: { fields: ["max"], relation: "at most" },
  reach: () => 0,
  marks: "polygon",
  expand: ({ layer, max }, derive) => [
    { kind: "empty", layer: derive({ op: "wider", a: layer, than: max }) },
  ],
});
