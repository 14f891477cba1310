// Writes the layout of a saved disagreement as CIF, which a reviewer can read and edit.

import Fraction from "fraction.js";
import type { Deck, Layer } from "../../ir/types.js";
import { layerLabel, type Cell, type Instance, type Layout } from "../../layout/model.js";
import { oneLine } from "../../support/text.js";
import { outlinesOf } from "../boxes.js";
import { numbered } from "../draw.js";

const DIRECTIONS = ["", " R 0,1", " R -1,0", " R 0,-1"];

/** CIF is read in whole nanometres, but only it can hold a layer that has no GDS number. */
export function suitsCif(layout: Layout, deck: Deck): boolean {
  const isWhole = Number.isInteger(1000 / layout.unitsPerMicron);
  return isWhole || layersOf(layout, deck).some(({ gds }) => gds.length === 0);
}

/** The deck's layer for each of the layout's. */
function layersOf({ layers }: Layout, deck: Deck): Layer[] {
  const labels = numbered(deck).layers.map(
    ({ gds }) => `${gds[0]!.layer}/${gds[0]!.datatype ?? 0}`,
  );
  return layers.map((layer) => deck.layers[labels.indexOf(layerLabel(layer))]!);
}

/** Takes a layout of clips, drawn for the deck with its layers `numbered`. */
export function cifOf(layout: Layout, deck: Deck, title: string): string {
  const headings = layersOf(layout, deck).map(({ name, gds: [gds], cif }) => {
    return `L ${gds ? `L${gds.layer}D${gds.datatype ?? 0}` : cif[0]}; ${comment(name)}`;
  });
  const scale = new Fraction(100).div(layout.unitsPerMicron);
  const symbols = layout.cells.flatMap((cell, index) => [
    "",
    `DS ${index + 1} ${scale.n} ${scale.d};`,
    `9 ${cell.name};`,
    ...headings.flatMap((heading, layer) => {
      const commands = commandsOn(cell, layer);
      return commands.length > 0 ? [heading, ...commands] : [];
    }),
    ...cell.instances.flatMap(callsOf),
    "DF;",
  ]);
  const unit = `One unit is ${scale.mul(10).toString()} nm.`;
  return [comment(title), comment(unit), ...symbols, "E", ""].join("\n");
}

function comment(text: string): string {
  return `(${oneLine(text).replace(/[();]/g, " ")});`;
}

function commandsOn({ shapes, texts }: Cell, layer: number): string[] {
  const outlines = shapes.has(layer) ? outlinesOf(shapes.get(layer)!) : [];
  return [
    ...outlines.map((xy) => `P${xy.map((value, k) => (k % 2 ? "," : " ") + value).join("")};`),
    ...texts
      .filter((text) => text.layer === layer)
      .map(({ text, x, y }) => `94 ${text} ${x} ${y};`),
  ];
}

/** An array of clips' cells is one row. */
function callsOf({ cell, x, y, mirror, angle, array }: Instance): string[] {
  const turn = (mirror ? " MY" : "") + DIRECTIONS[angle / 90]!;
  return Array.from(
    { length: array?.columns ?? 1 },
    (_, column) => `C ${cell + 1}${turn} T ${x + column * (array?.columnX ?? 0)},${y};`,
  );
}
