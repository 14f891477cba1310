// An outside tool gives only a marker's rule and box. This adds the cell and the measured value.

import { CellFinder } from "../checker/cells.js";
import { layersUnder, operandsOf } from "../ir/graph.js";
import type { Bbox, SortedResult, Violation, Violations } from "../ir/result.js";
import type { Deck, Rule } from "../ir/types.js";
import type { Ownership } from "../layout/ownership.js";
import { counterpartsIn } from "../report/counterparts.js";
import { type CheckedLayout, slackOf } from "../report/waivers/judge.js";
import { UserError } from "../support/errors.js";

/**
 * The built-in checker runs the rules that fired, and a marker takes the check, the value and the cell
 * of its counterpart there. One without a counterpart gets only a cell. No marker is added, dropped or moved.
 */
export async function measureMarkers(
  deck: Deck,
  result: SortedResult,
  subject: CheckedLayout & Ownership,
): Promise<SortedResult> {
  const byRule = new Map(result.byRule);
  const notes = [...result.notes];
  for (const rule of deck.rules) {
    const found = byRule.get(rule.id);
    if (!found) continue;
    // The tool's verdict stands even on a layout that is beyond the built-in checker's limits.
    const own = await subject.check(rule, subject.layout, subject.top).catch((error: unknown) => {
      if (!(error instanceof UserError)) throw error;
      notes.push(`the markers of ${rule.id} have no measured values: ${error.message}`);
      return undefined;
    });
    byRule.set(rule.id, { ...found, at: measurer(deck, rule, found, own, subject) });
  }
  return { ...result, byRule, notes };
}

function measurer(
  deck: Deck,
  rule: Rule,
  found: Violations,
  own: Violations | undefined,
  subject: CheckedLayout & Ownership,
): (index: number) => Violation {
  const { layout, top, owners } = subject;
  const counterpartsOf = counterpartsIn(own, slackOf(subject));
  const read = layersUnder(deck, rule.checks.flatMap(operandsOf));
  const layers = [...owners.keys()].filter((layer) => read.includes(owners[layer]!));
  let finder: CellFinder | undefined;
  return (index) => {
    const violation = found.at(index);
    const [counterpart] = counterpartsOf(violation.bbox);
    if (counterpart !== undefined) return { ...own!.at(counterpart), ...violation };
    finder ??= new CellFinder(layout, top, layers);
    const box = violation.bbox.map((microns) => microns * layout.unitsPerMicron) as Bbox;
    return { ...violation, cell: finder.nameAt(box) };
  };
}
