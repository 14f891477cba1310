// Runs the engines on the sheets of patterns, and collects the evidence.

import type { Result } from "../ir/result.js";
import type { Deck } from "../ir/types.js";
import { rethrow } from "../support/errors.js";
import { hasMask, layoutOf } from "./draw.js";
import { judge, markersIn } from "./judge.js";
import type { Sheet } from "./sheets.js";
import type { Engine, Evidence } from "./types.js";

/**
 * Runs every engine on every sheet. `running` may be a changed copy of the deck, for the engines to
 * run.
 */
export async function patternEvidence(
  deck: Deck,
  sheets: Sheet[],
  engines: Engine[],
  running = deck,
): Promise<Evidence[]> {
  const runs = sheets.flatMap((sheet) => {
    const layout = layoutOf(deck, sheet);
    const ids = new Set(sheet.rules.map(({ id }) => id));
    const rules = running.rules.filter(({ id }) => ids.has(id));
    return engines.map(async (engine) => {
      const result = await runOn(engine, { ...running, rules }, sheet, layout);
      const markers = markersIn(deck, result);
      return judge(deck, engine.name, { sheet, markers }, result.unchecked);
    });
  });
  return (await Promise.all(runs)).flat();
}

export async function runOn(
  engine: Engine,
  deck: Deck,
  sheet: Sheet,
  layout = layoutOf(deck, sheet),
): Promise<Result> {
  // A deck refuses a layout without a mask layer, and a pattern may have only marker layers.
  const layers = hasMask(deck, sheet)
    ? deck.layers
    : deck.layers.map((one) => ({ ...one, mask: true }));
  const place = `${engine.name} on the sheet "${sheet.name}" of ${deck.variant}`;
  return engine
    .run({ ...deck, layers }, layout)
    .catch((error) => rethrow(error, (cause) => `${place}: ${cause}`));
}
