import type { Deck } from "../ir/types.js";
import { UserError } from "../support/errors.js";
import { layoutOf } from "./draw.js";
import { judge } from "./judge.js";
import type { Sheet } from "./sheets.js";
import type { Engine, Evidence } from "./types.js";

/** Runs every engine on every sheet. `running` is the deck that they get, if not the patterns' own. */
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
    // A deck refuses a layout without a mask, which a pattern of marker layers may well be.
    const shapes = sheet.scene ?? sheet.trials.flatMap(({ pattern }) => pattern.shapes);
    const hasMask = shapes.some(({ layer }) => deck.layers[layer]!.mask);
    const layers = running.layers.map((layer) => (hasMask ? layer : { ...layer, mask: true }));
    return engines.map(async (engine) => {
      try {
        return judge(
          deck,
          sheet,
          engine.name,
          await engine.run({ ...running, layers, rules }, layout),
        );
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        const place = `${engine.name} on the sheet "${sheet.name}" of ${deck.variant}`;
        throw new UserError(`${place}: ${error.message}`);
      }
    });
  });
  return (await Promise.all(runs)).flat();
}
