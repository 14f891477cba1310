import { LENGTH, NODE, oneOf } from "../fields.js";
import { coreCheck } from "./description.js";

/** "crossing" lets layers overlap but not abut; "overlap" lets them do both. */
export type Contact = "nothing" | "abutting" | "crossing" | "overlap";
const CONTACT = oneOf<Contact>("nothing", "abutting", "crossing", "overlap");

export const separation = coreCheck({
  fields: { a: NODE, b: NODE, min: LENGTH, allow: CONTACT },
  phrase: "space {a} to {b} >= {min} [allow {allow}]",
  needs: ["a", "b"],
  symmetric: true,
  limit: { fields: ["min"], relation: "at least" },
  reach: ({ min }) => min,
  marks: "gap",
});
