import type { Deck, Layer } from "../../ir/types.js";

export const LAST_NUMBER = 65535;

/**
 * The deck's layers as the rule file has them. Foundries' names are dropped, since any of them may
 * be a keyword, and a layer that has only a CIF name gets a GDS number that no other layer uses.
 */
export function drawnLayers({ layers }: Deck): Layer[] {
  const used = new Set(layers.flatMap(({ gds }) => gds.map(({ layer }) => layer)));
  // Far from the technology's numbers, since layouts often have more layers right after those.
  let spare = Math.min(Math.floor(Math.max(0, ...used) / 1000) * 1000 + 999, LAST_NUMBER);
  return layers.map(({ drc: _, ...layer }) => {
    if (layer.gds.length > 0) return layer;
    while (used.has(spare)) spare = (spare || LAST_NUMBER + 1) - 1;
    used.add(spare);
    return { ...layer, gds: [{ layer: spare }] };
  });
}
