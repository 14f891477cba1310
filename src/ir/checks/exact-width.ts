import { LENGTH, NODE } from "../fields.js";
import { expandedCheck } from "./core.js";

export const exactWidth = expandedCheck({
  fields: { layer: NODE, width: LENGTH },
  phrase: "width {layer} == {width}",
  needs: ["layer"],
  limit: { fields: ["width"], relation: "exactly" },
  reach: ({ width }) => width,
  marks: "neck",
  expand: ({ layer, width }, derive) => [
    { kind: "width", layer, min: width },
    { kind: "empty", layer: derive({ op: "wider", a: layer, than: width }) },
  ],
});
