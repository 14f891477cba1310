// One waiver file serves all cells of a library, so whether a waiver is stale depends on them all.

import type { CellIndex, Layout } from "../../layout/model.js";
import { countOf } from "../../support/text.js";
import { cellsUnder } from "./cells.js";
import { scopeOf, type WaiverResult } from "./waiver.js";

/**
 * A waiver that some cell uses is stale in none. One that no cell uses is stale in one: the first
 * that holds the waiver's cell, if any does.
 */
export function poolWaivers(
  results: (WaiverResult & { layout: Layout; top: CellIndex })[],
): WaiverResult[] {
  const pooled = results.map(({ waiverOf, notes }): WaiverResult => {
    return { waiverOf, notes, waivers: [], warnings: [] };
  });
  const held = results.map(
    ({ layout, top }) => new Set([...cellsUnder(layout, top)].map((k) => layout.cells[k]!.name)),
  );
  // Each cell has one warning for each of its stale waivers, in their order.
  const pending = results.map(({ warnings }) => warnings.values());
  for (const [index, waiver] of results[0]!.waivers.entries()) {
    const uses = results.map(({ waivers }) => waivers[index]!);
    const users = uses.filter(({ status }) => status === "used").length;
    const holders = [...uses.keys()].filter((k) => !waiver.cell || held[k]!.has(waiver.cell));
    const isStale = users === 0 && holders.every((k) => uses[k]!.status === "stale");
    for (const [k, use] of uses.entries()) {
      const { waivers, warnings } = pooled[k]!;
      const warning = use.status === "stale" ? pending[k]!.next().value : undefined;
      const isReported = isStale && k === (holders[0] ?? 0);
      waivers.push(warning && !isReported ? { ...use, status: "unchecked" } : use);
      if (warning && isReported) warnings.push(warning);
      // An area without a cell was most likely drawn for one cell, and hides errors of the others.
      if (use.status === "used" && users > 1 && !use.cell) {
        warnings.push(
          `${use.file}:${use.line}: the waiver of ${use.rule} ${scopeOf(use)} names no cell, ` +
            `and excuses markers in ${countOf(users, "cell")}`,
        );
      }
    }
  }
  return pooled;
}
