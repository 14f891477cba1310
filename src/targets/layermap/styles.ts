import type { Deck, Style } from "../../ir/types.js";
import type { Wiring } from "../lef/wiring.js";

/** Neighbours differ in hue, and each shows on both white and black. */
const COLOURS = [
  ...["#3b6fe0", "#c44fd0", "#14a9b8", "#d99a1c", "#6aa82e"],
  ...["#e0607e", "#8a6be0", "#b06a32", "#2f9e78", "#7b8794"],
];

/** The source's style for each layer, else one under which the layers below still show. */
export function stylesOf({ layers }: Deck, wiring: Wiring): Style[] {
  const counts = new Map<string, number>();
  return layers.map(({ style, mask }, id) => {
    const role =
      wiring.layers.find(({ layer }) => layer === id)?.role ?? (mask ? "mask" : "marker");
    const count = counts.get(role) ?? 0;
    counts.set(role, count + 1);
    const colour = (offset: number): string => COLOURS[(count + offset) % COLOURS.length]!;
    if (style) return style;
    switch (role) {
      case "routing":
        return { colour: colour(0), pattern: count % 2 === 0 ? "hatched" : "backhatched" };
      case "cut":
        return { colour: colour(9), pattern: "solid" };
      case "masterslice":
        return { colour: colour(4), pattern: "crossed" };
      case "mask":
        return { colour: colour(7), pattern: "dotted" };
      case "marker":
        return { colour: colour(9), pattern: "hollow" };
    }
  });
}
