import type { Deck, Rule } from "../ir/types.js";
import type { Pattern } from "./pattern.js";

/** The patterns of some rules, in the rules' order. The same deck always gives the same ones. */
export function patternsOf(deck: Deck, rules: Rule[] = deck.rules): Pattern[] {
  return rules.flatMap(({ id, checks }) =>
    checks.flatMap((check, index): Pattern[] => {
      if (check.kind !== "width" && check.kind !== "space") return [];
      const node = deck.nodes[check.layer]!;
      if (node.op !== "drawn") return [];
      const long = 2 * check.min;
      const bar = (x1: number, x2: number): number[] => [x1, 0, x2, 0, x2, long, x1, long];
      return [false, true].map((fires) => {
        const d = check.min - (fires ? deck.grid : 0);
        const bars = check.kind === "width" ? [bar(0, d)] : [bar(-long, 0), bar(d, d + long)];
        return {
          rule: id,
          name: `check ${index + 1}, ${fires ? "one step past" : "at the limit"}`,
          fires,
          origin: "derived",
          shapes: bars.map((points) => ({ layer: node.layer, points })),
          spot: [0, 0, d, long],
          also: deck.rules.map((rule) => rule.id).filter((other) => other !== id),
        };
      });
    }),
  );
}
