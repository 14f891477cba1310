import { AREA, LENGTH, listOf, NETWORK, NODE, oneOf, optional, RATIO } from "../fields.js";
import { coreCheck } from "./description.js";

/**
 * For each polygon of `gate`, the sum over `layers` of its net's area on that layer, divided by its
 * net's gate area. The sum is judged after each layer, on the nets that exist by then.
 */
export const gateAntenna = coreCheck({
  fields: {
    layers: listOf(NODE),
    networks: listOf(NETWORK),
    /** With these, a layer's area is that of its side walls: its perimeter times its thickness. */
    thicknesses: optional(listOf(LENGTH)),
    gate: NODE,
    ratio: RATIO,
    diode: optional(NODE),
    /** So many times the net's area on `diode` counts as gate area too. */
    weight: optional(RATIO),
    /** Limits the check to nets whose area on `diode` compares so with `protection`. */
    compare: optional(oneOf("<", ">=")),
    protection: optional(AREA),
  },
  phrase: undefined,
  needs: ["gate"],
  limit: { fields: ["ratio"], relation: "at most" },
  reach: () => 0,
  marks: "polygon",
  fault({ layers, networks, thicknesses = layers, diode, weight, compare, protection }) {
    if (networks.length !== layers.length || thicknesses.length !== layers.length)
      return "has lists of different lengths";
    const isWhole =
      !compare === !protection && (diode !== undefined) === Boolean(weight ?? compare);
    return !isWhole && "lacks a part of its diode's terms";
  },
});
