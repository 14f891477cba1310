import { NETWORK, NODE, RATIO } from "../fields.js";
import { coreCheck } from "./description.js";

export const antenna = coreCheck({
  fields: { layer: NODE, gate: NODE, ratio: RATIO, network: NETWORK },
  phrase: "antenna {layer} to {gate} <= {ratio}",
  needs: ["layer", "gate"],
  limit: { fields: ["ratio"], relation: "at most" },
  reach: () => 0,
  marks: "polygon",
});
