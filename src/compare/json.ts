import { measureOf } from "../report/measure.js";
import { jsonLines } from "../support/text.js";
import { type Comparison, lackedIn } from "./compare.js";
import type { ComparedCell } from "./comparison.js";
import { sampleOf, totalsOf } from "./wording.js";

/** schema/compare.schema.json describes it. `most` bounds the differences listed for each rule and side. */
export function jsonOf(comparison: Comparison, most = 10_000): Iterable<string> {
  const { deck, request, cells, rules, notes } = comparison;
  const nameOf = ({ layout, top }: ComparedCell): object => ({
    layout: layout.name,
    top: layout.cells[top]!.name,
  });
  function* differences(): Iterable<object> {
    for (const { id, rule, onlyRulec, onlyDeck } of rules) {
      for (const each of [...sampleOf(onlyRulec, most), ...sampleOf(onlyDeck, most)]) {
        const violation = each.violation?.();
        const { measured, required, unit } = (violation && measureOf(deck, rule!, violation)) ?? {};
        const { bbox, category } = each;
        const place = { ...nameOf(each.cell), bbox, cell: violation?.cell };
        yield {
          rule: id,
          only: violation ? "rulec" : "deck",
          ...place,
          category,
          measured,
          required,
          unit,
        };
      }
    }
  }
  return jsonLines({
    format: "rulec-compare",
    version: 1,
    technology: deck.technology,
    variant: deck.variant,
    options: deck.options,
    decks: request.deck,
    cells: cells.map(nameOf),
    summary: totalsOf(comparison),
    rules: rules.map(({ id, both, onlyRulec, onlyDeck, categories, unchecked }) => {
      const counts = { both, onlyRulec: onlyRulec.length, onlyDeck: onlyDeck.length };
      return { rule: id, ...counts, categories: [...categories], unchecked };
    }),
    ...lackedIn(comparison),
    differences: differences(),
    notes,
  });
}
