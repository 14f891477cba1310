import { LENGTH, NETWORK, NODE, oneOf, optional } from "../fields.js";
import { coreCheck } from "./description.js";

/** Between polygons on different nets, which may not touch either. `a` may equal `b`. */
export const netSpace = coreCheck({
  fields: {
    a: NODE,
    b: NODE,
    min: LENGTH,
    network: NETWORK,
    /** Excuses only polygons that touch each other. The network then links just `a` and `b`. */
    direct: optional(oneOf(true)),
  },
  phrase: "space {a} to {b} >= {min} between nets",
  needs: ["a", "b"],
  symmetric: true,
  limit: { fields: ["min"], relation: "at least" },
  reach: ({ min }) => min,
  marks: "gap",
});
