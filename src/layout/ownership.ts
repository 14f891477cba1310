// Matches the layers of a layout to the layers of a technology.

import { UserError } from "../support/errors.js";
import { countOf, listOf } from "../support/text.js";
import { flatCopies } from "./flatten.js";
import { type CellIndex, layerLabel, type Layout, type LayoutLayer, shapeCount } from "./model.js";

interface KnownLayer {
  /** Without a datatype, a number takes all of them. */
  gds: { layer: number; datatype?: number }[];
  cif: string[];
}

export interface Ownership {
  /** For each layer of the layout, the index of the technology's layer that it belongs to, or -1. */
  owners: number[];
  /** For each layer of the layout, its shapes under the top cell, counting every copy. */
  counts: number[];
  /** Names the layers that nothing will check. */
  notes: string[];
  /** Those layers, each as "49/1 (3 shapes)". */
  unknown: string[];
}

/** A cell has nothing that the rules apply to, so it would pass them all. */
export class NothingToCheck extends UserError {}

/** Refuses a top cell with none of the technology's layers, since it would pass every rule. */
export function matchLayers(
  { technology, layers }: { technology: string; layers: KnownLayer[] },
  layout: Layout,
  top: CellIndex,
): Ownership {
  const owners = layout.layers.map((source) => layers.findIndex((layer) => owns(layer, source)));
  const counts = layout.layers.map(() => 0);
  for (const [cell, copies] of flatCopies(layout, top).entries()) {
    for (const [layer, own] of layout.cells[cell]!.shapes)
      counts[layer]! += copies * shapeCount(own);
  }
  const foreign = layout.layers
    .map((layer, index) => ({ label: layerLabel(layer), count: counts[index]! }))
    .filter(({ count }, index) => count > 0 && owners[index]! < 0)
    .sort((a, b) => a.label.localeCompare(b.label, "en", { numeric: true }));

  if (!counts.some((count, index) => count > 0 && owners[index]! >= 0)) {
    const labels = foreign.map(({ label }) => label);
    throw new NothingToCheck(
      `${layout.name}: cell "${layout.cells[top]!.name}" has no polygon on any layer of ` +
        `${technology}: it has ${listOf(labels, "and") || "none at all"}`,
    );
  }
  const unknown = foreign.map(({ label, count }) => `${label} (${countOf(count, "shape")})`);
  const list = unknown.join(", ");
  const note = list ? [`not checked, as ${technology} has no such layer: ${list}`] : [];
  return { owners, counts, notes: note, unknown };
}

/** A CIF name counts only where the layout's layer has no number. */
function owns(layer: KnownLayer, { gds, name }: LayoutLayer): boolean {
  if (!gds) return name !== undefined && layer.cif.includes(name);
  return layer.gds.some(
    (number) => number.layer === gds.layer && (number.datatype ?? gds.datatype) === gds.datatype,
  );
}
