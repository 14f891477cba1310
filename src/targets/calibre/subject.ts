// The layout that a run checks.

import type { Deck } from "../../ir/types.js";
import type { Cell, LayerIndex, Layout, LayoutLayer, Text } from "../../layout/model.js";
import { matchLayers } from "../../layout/ownership.js";
import { readLayout } from "../../layout/read.js";
import { chooseTop } from "../../layout/top.js";
import type { RunOptions } from "../target.js";
import { drawnLayers } from "./drawn.js";

export interface Subject {
  /**
   * The layout as GDSII would hold it. Cells are renamed, since Calibre may read a name as a pattern
   * or ignore its case. Foreign layers are gone, since one may have a number that LAYER MAP uses.
   */
  layout: Layout;
  /** The top cell's name in `layout`, and in the file. */
  primary: string;
  top: string;
  notes: string[];
}

export function readSubject(deck: Deck, path: string, options: RunOptions): Subject {
  const layout = options.read ?? readLayout(path);
  const top = chooseTop(layout, options.top);
  const { name } = layout.cells[top]!;
  const drawn = drawnLayers(deck);
  const { owners, notes } = matchLayers(deck, layout, top);

  // Other datatypes of the technology's numbers stay, for the layer map to sort out.
  const numbers = new Set(deck.layers.flatMap(({ gds }) => gds.map(({ layer }) => layer)));
  const layers = layout.layers.map(({ gds }, index): LayoutLayer => {
    if (gds) return numbers.has(gds.layer) ? { gds } : {};
    const first = drawn[owners[index]!]?.gds[0];
    return first ? { gds: { layer: first.layer, datatype: first.datatype ?? 0 } } : {};
  });
  const isKept = (layer: LayerIndex): boolean => layers[layer]!.gds !== undefined;
  const selecting = new Set(
    deck.nodes.flatMap((node) => (node.op === "labelled" ? node.texts : [])),
  );
  const naming = new Set(deck.labels.map(({ texts }) => texts));
  // A blank text would join nets, and only a selection by text reads those of lower cells.
  const isRead = ({ layer, text }: Text, cell: number): boolean =>
    isKept(layer) &&
    (cell === top
      ? text.trim() !== "" || !naming.has(owners[layer]!)
      : selecting.has(owners[layer]!));
  const cells = layout.cells.slice(0, top + 1).map(({ shapes, texts, instances }, index): Cell => ({
    name: `CELL${index}`,
    shapes: new Map([...shapes].filter(([layer]) => isKept(layer))),
    texts: texts.filter((text) => isRead(text, index)),
    instances,
  }));
  return { layout: { ...layout, layers, cells }, primary: cells[top]!.name, top: name, notes };
}
