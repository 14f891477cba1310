import { LENGTH, NODE } from "../fields.js";
import { coreCheck } from "./description.js";

/** An axis-parallel rectangle with these sides, either way round. */
export const size = coreCheck({
  fields: { layer: NODE, short: LENGTH, long: LENGTH },
  phrase: "size {layer} == {short} x {long}",
  needs: ["layer"],
  limit: { fields: ["short", "long"], relation: "exactly" },
  reach: () => 0,
  marks: "polygon",
  fault: ({ short, long }) => short > long && "has its sides swapped",
});
