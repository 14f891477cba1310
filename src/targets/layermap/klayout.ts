// The files that KLayout reads: layer properties, the technology and the table of CIF names.

import type { Deck, Layer, Style } from "../../ir/types.js";
import { microns } from "../../ir/units.js";
import { oneLine, xmlText } from "../../support/text.js";
import { klayoutName, klayoutSources, quoted } from "./numbers.js";
import { connectivityOf } from "./tracer.js";

/** KLayout's built-in stipples. The light ones let the layers below show. */
const STIPPLES: Record<Style["pattern"], string> = {
  solid: "I0",
  hollow: "I1",
  dotted: "I3",
  hatched: "I9",
  backhatched: "I5",
  crossed: "I12",
};

export function propertiesView({ layers }: Deck, styles: Style[]): object {
  const entries = layers.flatMap((layer, id) => {
    const { colour, pattern } = styles[id]!;
    return klayoutSources(layer).map((source) => ({
      name: `${layer.name} ${source}`,
      source,
      colour,
      stipple: STIPPLES[pattern],
    }));
  });
  return { entries };
}

/** The first CIF name stays the layer's name, so that a layout saved as CIF has it again. */
export function cifMapping(layer: Layer): string | undefined {
  const names = layer.cif.map(klayoutName);
  if (names.length === 0) return undefined;
  const number = layer.gds.length > 0 ? ` (${klayoutSources(layer)[0]})` : "";
  return `${names.join(";")} : ${names[0]}${number}`;
}

export function technologyView(deck: Deck, files: { properties: string; lefDef: string }): object {
  const mappings = deck.layers.flatMap((layer) => cifMapping(layer) ?? []);
  return {
    name: `${deck.technology}.${deck.variant}`,
    description: xmlText(oneLine(`${deck.title} (${deck.variant})`)),
    dbu: microns(deck, 1),
    files,
    cifMap: `layer_map(${mappings.map(quoted).join(";")})`,
    ...connectivityOf(deck),
  };
}
