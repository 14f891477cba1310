import Handlebars from "handlebars";
import { readTemplate } from "../support/templates.js";
import { stylesOf } from "../targets/layermap/styles.js";
import { wiringOf } from "../targets/lef/wiring.js";
import { type Comparison, hasFailed } from "./compare.js";
import { differs } from "./comparison.js";
import { painterOf } from "./picture.js";
import * as words from "./wording.js";

/** One page without a script. `most` bounds the pictures for each rule and side. */
export function htmlOf(comparison: Comparison, most = 30): string {
  const { deck, notes } = comparison;
  const styles = stylesOf(deck, wiringOf(deck));
  const rules = words.markedRules(comparison).map((entry, index) => {
    const { id, rule, both, onlyRulec, onlyDeck } = entry;
    const draw = painterOf(deck, styles, rule);
    const shown = [onlyRulec, onlyDeck].flatMap((side) => words.sampleOf(side, most));
    return {
      id,
      anchor: differs(entry) && `rule${index + 1}`,
      description: words.descriptionOf(entry),
      remark: words.remarkOf(entry),
      counts: [both, onlyRulec.length, onlyDeck.length],
      figures: shown.map((difference) => {
        const [side, place, details] = words.rowOf(comparison, entry, difference);
        return { picture: draw(difference), side, place, details };
      }),
      more: onlyRulec.length + onlyDeck.length - shown.length,
    };
  });
  return Handlebars.compile(readTemplate("summary/compare.html.hbs"))({
    style: readTemplate("summary/page.css"),
    title: words.titleOf(comparison),
    tally: words.summaryOf(comparison),
    failed: hasFailed(comparison),
    rules,
    lacks: words.lackLines(comparison).map(([heading, ids]) => ({ heading, ids })),
    notes,
  });
}
