// A GDSII copy of a layout, for files that KLayout cannot read or would read otherwise than rulec.

import type { Deck, GdsNumber, LayerId } from "../../ir/types.js";
import { writeGds } from "../../layout/gds-writer.js";
import type { Cell, CellIndex, LayerIndex, Layout } from "../../layout/model.js";
import { matchLayers } from "../../layout/ownership.js";

export interface Copy {
  gds: Uint8Array;
  /** The deck with the copy's layer numbers, since a layer may have only a CIF name. */
  deck: Deck;
  /** The top cell's name in the copy. */
  top: string;
  notes: string[];
}

export function copyOf(deck: Deck, layout: Layout, top: CellIndex): Copy {
  const { owners, notes } = matchLayers(deck, layout, top);
  const isKnown = (layer: LayerIndex): boolean => owners[layer]! >= 0;
  const cells = layout.cells.slice(0, top + 1).map(({ shapes, texts, instances }, index): Cell => ({
    name: `CELL${index}`,
    shapes: new Map([...shapes].filter(([layer]) => isKnown(layer))),
    texts: texts.filter(({ layer }) => isKnown(layer)),
    instances,
  }));
  const layers = owners.map((id) => (id < 0 ? {} : { gds: numberOf(id) }));
  return {
    gds: writeGds({ ...layout, layers, cells }),
    deck: { ...deck, layers: deck.layers.map((layer, id) => ({ ...layer, gds: [numberOf(id)] })) },
    top: cells[top]!.name,
    notes,
  };
}

function numberOf(id: LayerId): Required<GdsNumber> {
  return { layer: id & 0xff, datatype: id >> 8 };
}
