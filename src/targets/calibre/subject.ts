// The layout that a run checks.

import type { Deck, Layer } from "../../ir/types.js";
import { flatTotals } from "../../layout/flatten.js";
import type { Cell, LayerIndex, Layout, LayoutLayer } from "../../layout/model.js";
import { layerLabel, shapeCount } from "../../layout/model.js";
import { readLayout } from "../../layout/read.js";
import { chooseTop } from "../../layout/top.js";
import { UserError } from "../../support/errors.js";
import { countOf, listOf } from "../../support/text.js";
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

export function readSubject(deck: Deck, path: string, topName: string | undefined): Subject {
  const layout = readLayout(path);
  const top = chooseTop(layout, topName);
  const { name } = layout.cells[top]!;
  const drawn = drawnLayers(deck);
  const owners = layout.layers.map((source) =>
    deck.layers.findIndex((layer) => owns(layer, source)),
  );
  const counts = layout.layers.map((_, index) => {
    const own = (cell: number): number => {
      const shapes = layout.cells[cell]!.shapes.get(index);
      return shapes ? shapeCount(shapes) : 0;
    };
    return flatTotals(layout, top, own)[top]!;
  });

  const foreign = layout.layers
    .map((layer, index) => ({ label: layerLabel(layer), count: counts[index]! }))
    .filter(({ count }, index) => count > 0 && owners[index]! < 0)
    .sort((a, b) => a.label.localeCompare(b.label, "en", { numeric: true }));
  if (!counts.some((count, index) => count > 0 && owners[index]! >= 0)) {
    const labels = foreign.map(({ label }) => label);
    throw new UserError(
      `${layout.name}: cell "${name}" has no polygon on any layer of ${deck.technology}: ` +
        `it has ${listOf(labels, "and") || "none at all"}`,
    );
  }
  const list = foreign
    .map(({ label, count }) => `${label} (${countOf(count, "shape")})`)
    .join(", ");
  const note = list ? [`not checked, as ${deck.technology} has no such layer: ${list}`] : [];

  // Other datatypes of the technology's numbers stay, for the layer map to sort out.
  const numbers = new Set(deck.layers.flatMap(({ gds }) => gds.map(({ layer }) => layer)));
  const layers = layout.layers.map(({ gds }, index): LayoutLayer => {
    if (gds) return numbers.has(gds.layer) ? { gds } : {};
    const first = drawn[owners[index]!]?.gds[0];
    return first ? { gds: { layer: first.layer, datatype: first.datatype ?? 0 } } : {};
  });
  const isKept = (layer: LayerIndex): boolean => layers[layer]!.gds !== undefined;
  const cells = layout.cells.slice(0, top + 1).map(({ shapes, texts, instances }, index): Cell => ({
    name: `CELL${index}`,
    shapes: new Map([...shapes].filter(([layer]) => isKept(layer))),
    texts: index === top ? texts.filter(({ layer }) => isKept(layer)) : [],
    instances,
  }));
  const notes = [...layout.warnings, ...note];
  return { layout: { ...layout, layers, cells }, primary: cells[top]!.name, top: name, notes };
}

function owns(layer: Layer, { gds, name }: LayoutLayer): boolean {
  if (!gds) return name !== undefined && layer.cif.includes(name);
  return layer.gds.some(
    (number) => number.layer === gds.layer && (number.datatype ?? gds.datatype) === gds.datatype,
  );
}
