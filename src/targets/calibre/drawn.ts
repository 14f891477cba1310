import type { Deck, Layer } from "../../ir/types.js";

/**
 * The deck's layers as the rule file has them. Foundries' names are dropped, since any of them may
 * be a keyword, and a layer that has only a CIF name gets a GDS number that no other layer uses.
 */
export function drawnLayers({ layers }: Deck): Layer[] {
  const used = new Set(layers.flatMap(({ gds }) => gds.map(({ layer }) => layer)));
  let spare = Math.max(0, ...used);
  return layers.map(({ drc: _, ...layer }) => {
    if (layer.gds.length > 0) return layer;
    while (used.has(spare)) spare = (spare + 1) % 0x10000;
    used.add(spare);
    return { ...layer, gds: [{ layer: spare }] };
  });
}
