// Draws sheets of patterns as layouts, for the engines to check or for `--patterns` to write.

import { boxAround } from "../geometry/boxes.js";
import type { Deck, Shape } from "../ir/types.js";
import { LayoutBuilder, type CellBuilder } from "../layout/builder.js";
import type { Layout } from "../layout/model.js";
import type { Box } from "../patterns/pattern.js";
import { oneLine } from "../support/text.js";
import { inverseOf, moved, piecesOf, placementOf } from "./pieces.js";
import { commonGrid } from "./reach.js";
import type { Sheet, Trial } from "./sheets.js";

/** Gives a spare GDS number to each layer that has none, so that every tool can be handed it. */
export function numbered(deck: Deck): Deck {
  const spare = spareNumbers(deck);
  const layers = deck.layers.map((layer) =>
    layer.gds.length > 0 ? layer : { ...layer, gds: [{ layer: spare.next().value }] },
  );
  return { ...deck, layers };
}

function* spareNumbers({ layers }: Deck): Generator<number, never> {
  const taken = new Set(layers.flatMap(({ gds }) => gds.map(({ layer }) => layer)));
  for (let layer = 200; ; layer++) if (!taken.has(layer)) yield layer;
}

/** With `flat`, the pieces of split shapes lie in the top cell. */
export function layoutOf(deck: Deck, sheet: Sheet, flat = false): Layout {
  const builder = new LayoutBuilder(`the sheet "${sheet.name}"`, deck.unitsPerMicron);
  drawSheet(builder, deck, sheet, flat);
  return builder.finish();
}

/** All sheets side by side, each in its cell, with a text on a spare layer at each pattern. */
export function labelledLayout(deck: Deck, sheets: Sheet[]): Layout {
  const builder = new LayoutBuilder("the patterns", deck.unitsPerMicron);
  const labels = builder.layer(spareNumbers(deck).next().value, 0);
  const top = builder.cell("patterns");
  const grid = commonGrid(deck);
  let left = 0;
  for (const sheet of sheets) {
    const cell = drawSheet(builder, deck, sheet, false);
    for (const trial of sheet.trials) {
      const { rule, fires } = trial.pattern;
      const label = oneLine(`${rule} ${fires ? "FAIL" : "PASS"} ${nameOf(trial)}`);
      cell.text(labels, label, trial.spot[0], trial.spot[1]);
    }
    const box = extentOf(sheet);
    const x = grid * Math.ceil((left - box[0]) / grid);
    top.place(cell, { x });
    left = x + box[2] + (box[2] - box[0]) / 10;
  }
  return builder.finish();
}

export function nameOf({ pattern, orientation, split }: Trial): string {
  const { mirror, angle } = placementOf(orientation);
  const changes = [mirror && "mirrored", angle > 0 && `turned ${angle}`, split && "in pieces"];
  return split ? `${pattern.name} (${changes.filter(Boolean).join(", ")})` : pattern.name;
}

function drawSheet(builder: LayoutBuilder, deck: Deck, sheet: Sheet, flat: boolean): CellBuilder {
  const top = builder.cell(sheet.name);
  const draw = (cell: CellBuilder, { layer: id, text }: Shape, points: number[]): void => {
    const { layer, datatype = 0 } = deck.layers[id]!.gds[0]!;
    if (text === undefined) cell.polygon(builder.layer(layer, datatype), points);
    else cell.text(builder.layer(layer, datatype), text, points[0]!, points[1]!);
  };
  if (sheet.scene) {
    for (const shape of sheet.scene) draw(top, shape, shape.points);
    return top;
  }

  // Two cells for each orientation hold the pieces of all patterns that have it.
  const parts = new Map<string, CellBuilder>();
  const part = (orientation: number, index: number): CellBuilder => {
    const name = `${sheet.name}_${orientation}${index % 2 ? "b" : "a"}`;
    if (!parts.has(name)) {
      parts.set(name, builder.cell(name));
      top.place(name, placementOf(orientation));
    }
    return parts.get(name)!;
  };
  const grid = commonGrid(deck);
  for (const { pattern, orientation, split, x, y } of sheet.trials) {
    pattern.shapes.forEach((shape, at) => {
      const { points, text } = shape;
      const isCut = split && text === undefined;
      const pieces = isCut ? piecesOf(points, grid, (at + orientation) % 2 === 0) : [points];
      pieces.forEach((piece, index) => {
        const placed = moved(piece, orientation, x, y);
        if (flat || !split) draw(top, shape, placed);
        else draw(part(orientation, at + index), shape, moved(placed, inverseOf(orientation)));
      });
    });
  }
  return top;
}

export function hasMask({ layers }: Deck, { scene, trials }: Sheet): boolean {
  const drawings = scene ? [scene] : trials.map(({ pattern }) => pattern.shapes);
  return drawings.some((shapes) =>
    shapes.some(({ layer, text }) => text === undefined && layers[layer]!.mask),
  );
}

export function extentOf({ trials, scene = [] }: Sheet): Box {
  return boxAround([
    ...trials.flatMap(({ zone }) => zone),
    ...scene.flatMap(({ points }) => points),
  ]);
}
