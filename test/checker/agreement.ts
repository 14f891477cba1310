import Flatbush from "flatbush";
import type { Result, Violation } from "../../src/ir/result.js";
import type { Deck } from "../../src/ir/types.js";

/** The markers of either result that no marker of the other is within the rule's distance of. */
export function disagreements(deck: Deck, ours: Result, theirs: Result) {
  return deck.rules.flatMap(({ id, checks }) => {
    const reach = Math.max(0, ...checks.map((check) => ("min" in check ? check.min : 0)));
    const [a, b] = [ours, theirs].map(({ violations }) => violations.filter((v) => v.rule === id));
    // Half a unit more, as the boxes have been through decimal fractions.
    const microns = (reach + 0.5) / deck.unitsPerMicron;
    return [
      ...unmatched(a, b, microns).map(({ rule, bbox }) => ({ rule, bbox, only: "checker" })),
      ...unmatched(b, a, microns).map(({ rule, bbox }) => ({ rule, bbox, only: "KLayout" })),
    ];
  });
}

function unmatched(markers: Violation[], others: Violation[], reach: number) {
  if (others.length === 0) return markers;
  const index = new Flatbush(others.length);
  for (const { bbox } of others) index.add(...bbox);
  index.finish();
  return markers.filter(
    ({ bbox: [l, b, r, t] }) =>
      index.search(l - reach, b - reach, r + reach, t + reach).length === 0,
  );
}
