// Magic misreads magnified and slanted instances, skewed arrays, some names and some units, and
// reads no OASIS. So it gets a plain copy: one flat cell, on numbers and a grid of our choosing.

import type { Deck, GdsNumber, LayerId } from "../../ir/types.js";
import { flatten } from "../../layout/flatten.js";
import { writeGds } from "../../layout/gds-writer.js";
import { hasSlant, labelsOf, type Cell, type CellIndex, type Layout } from "../../layout/model.js";
import { matchLayers } from "../../layout/ownership.js";
import { unitIn } from "../../layout/unit.js";
import { UserError } from "../../support/errors.js";
import { commonUnit, type Grid } from "./grid.js";
import { withShortPolygons } from "./split.js";
import { labelledLayers, MAX_GDS_NUMBER } from "./support.js";

/** A quarter of Magic's plane, which leaves the script room to work. */
const MAX_STEPS = 2 ** 28;

export interface Converted {
  gds: Uint8Array;
  /** The deck with the copy's layer numbers, and the copy's grid. */
  deck: Deck;
  grid: Grid;
  notes: string[];
}

export function convert(deck: Deck, layout: Layout, top: CellIndex): Converted {
  const { owners, notes } = matchLayers(deck, layout, top);
  const flat = deck.layers.map((_, id) =>
    flatten(
      layout,
      top,
      [...owners.keys()].filter((source) => owners[source] === id),
    ),
  );
  const labelled = labelledLayers(deck);
  const texts = labelsOf(layout.cells[top]!).filter(({ layer }) =>
    labelled.includes(owners[layer]!),
  );

  const layoutUnit = unitIn(deck.unitsPerMicron, layout);
  const pitch = commonFactor([
    ...flat.flatMap(({ boxes, points }) => [boxes, points]),
    texts.flatMap(({ x, y }) => [x, y]),
  ]);
  // Two diagonals can cross between grid points.
  const step = commonUnit(deck, layoutUnit.mul(pitch)).div(flat.some(hasSlant) ? 2 : 1);
  const factor = layoutUnit.mul(pitch).div(step).valueOf();
  const inSteps = (value: number): number => {
    const scaled = (value / pitch) * factor;
    if (Math.abs(scaled) < MAX_STEPS) return scaled;
    const perMicron = step.inverse().mul(deck.unitsPerMicron);
    throw new UserError(
      `${layout.name}: the layout reaches over ${Math.floor(MAX_STEPS / perMicron.valueOf())} um from ` +
        `the origin, too far for Magic at the step of 1/${perMicron.toFraction()} um that it needs`,
    );
  };

  // Magic may move a text to another layer, unless its own layer is only for texts.
  const forTexts = (layer: LayerId): LayerId => deck.layers.length + labelled.indexOf(layer);
  const aliases = new Map(texts.map(({ text }, index) => [text, `net${index}`]));
  const cell: Cell = {
    name: "layout",
    shapes: new Map(
      flat.map(({ boxes, points, starts }, id) => [
        id,
        withShortPolygons({ boxes: boxes.map(inSteps), points: points.map(inSteps), starts }),
      ]),
    ),
    texts: texts.map(({ layer, text, x, y }) => {
      const alias = aliases.get(text)!;
      return { layer: forTexts(owners[layer]!), text: alias, x: inSteps(x), y: inSteps(y) };
    }),
    instances: [],
  };
  const renumbered = withLayersForTexts(deck, labelled, forTexts);
  const layers = renumbered.layers.map((_, id) => ({ gds: numberOf(id) }));
  return {
    // Both files call a step a nanometre, whatever it is. Only the script turns steps into lengths.
    gds: writeGds({ name: layout.name, unitsPerMicron: 1000, layers, cells: [cell], warnings: [] }),
    deck: renumbered,
    grid: { step, unit: step, angstroms: 10 },
    notes,
  };
}

function numberOf(id: LayerId): Required<GdsNumber> {
  return { layer: id % MAX_GDS_NUMBER, datatype: Math.floor(id / MAX_GDS_NUMBER) };
}

function withLayersForTexts(
  deck: Deck,
  labelled: LayerId[],
  forTexts: (layer: LayerId) => LayerId,
): Deck {
  const added = labelled.map((id) => ({
    ...deck.layers[id]!,
    name: `${deck.layers[id]!.name}:texts`,
  }));
  const networks = deck.networks.map((network) => ({
    ...network,
    labels: network.labels.map((label) => ({ ...label, texts: forTexts(label.texts) })),
  }));
  return {
    ...deck,
    layers: [...deck.layers, ...added].map((layer, id) => ({
      ...layer,
      gds: [numberOf(id)],
      cif: [],
    })),
    labels: networks.flatMap(({ labels }) => labels),
    networks,
  };
}

function commonFactor(lists: Iterable<number>[]): number {
  let factor = 0;
  for (const list of lists) {
    for (let value of list) while (value !== 0) [factor, value] = [value, factor % value];
  }
  return Math.abs(factor);
}
