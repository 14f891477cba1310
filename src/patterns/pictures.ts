import { layersUnder, operandsOf } from "../ir/graph.js";
import type { Deck, Rule } from "../ir/types.js";
import { Completer } from "./complete.js";
import { densityPatterns } from "./density.js";
import { illustrate } from "./derive.js";
import { examplePattern } from "./examples.js";
import type { Pattern } from "./pattern.js";
import { turnedPatterns } from "./turned.js";

/** The patterns that explain each rule: its examples if it has any, else those of each check. */
export function picturesOf(deck: Deck): (rule: Rule) => Pattern[] {
  const completer = new Completer(deck);
  const windows = densityPatterns(completer).filter(({ fires }) => !fires);
  return (rule) => {
    const examples = rule.examples ?? [];
    const passing = examples.filter(({ fires }) => !fires);
    if (examples.length > 0) {
      return (passing.length > 0 ? passing : examples).map((each) =>
        examplePattern(completer, rule, each),
      );
    }
    const layers = layersUnder(deck, rule.checks.flatMap(operandsOf));
    const filled = windows
      .filter((pattern) => pattern.rule === rule.id)
      .map((pattern) => {
        const isShown = ({ layer, points }: Pattern["shapes"][number]): boolean =>
          layers.includes(layer) && points[1]! < pattern.spot[3];
        return { ...pattern, shapes: pattern.shapes.filter(isShown) };
      });
    const derived = rule.checks.flatMap((check) => {
      const drawn = illustrate(completer, rule, check);
      return drawn.length > 0 ? drawn : turnedPatterns(deck, rule, check).slice(0, 1);
    });
    // A forbidden layer passes only by its absence, which is nothing to look at.
    const hasSubject = ({ shapes }: Pattern): boolean =>
      shapes.some(({ layer }) => layers.includes(layer));
    return [...derived.filter(hasSubject), ...filled];
  };
}
