// A saved case is CIF, which a reviewer can read and edit.

import type { Deck } from "../../ir/types.js";
import { layerLabel, type Cell, type Instance, type Layout } from "../../layout/model.js";
import { oneLine } from "../../support/text.js";
import { outlineOf } from "./clip.js";

const DIRECTIONS = ["", " R 0,1", " R -1,0", " R 0,-1"];

/** CIF is read in whole nanometres. */
export function fitsCif({ unitsPerMicron }: Layout): boolean {
  return unitsPerMicron === 1000;
}

/** A layout of clips, whose layers are the first GDS numbers of `numbered`, a copy of `deck`. */
export function cifOf(layout: Layout, deck: Deck, numbered: Deck, title: string): string {
  const headings = layout.layers.map((layer) => {
    const id = numbered.layers.findIndex(
      ({ gds: [gds] }) => `${gds!.layer}/${gds!.datatype ?? 0}` === layerLabel(layer),
    );
    const { name, gds, cif } = deck.layers[id]!;
    const number = `L${layer.gds!.layer}D${layer.gds!.datatype}`;
    return `L ${gds.length > 0 ? number : cif[0]}; ${comment(name)}`;
  });
  const symbols = layout.cells.flatMap((cell, index) => [
    "",
    `DS ${index + 1} 1 10;`,
    `9 ${cell.name};`,
    ...headings.flatMap((heading, layer) => {
      const commands = commandsOn(cell, layer);
      return commands.length > 0 ? [heading, ...commands] : [];
    }),
    ...cell.instances.flatMap(callsOf),
    "DF;",
  ]);
  return [comment(title), comment("The unit is 1 nm."), ...symbols, "E", ""].join("\n");
}

function comment(text: string): string {
  return `(${oneLine(text).replace(/[();]/g, " ")});`;
}

function commandsOn({ shapes, texts }: Cell, layer: number): string[] {
  const { boxes = [], points = [], starts = [] } = shapes.get(layer) ?? {};
  const outlines: number[][] = [];
  for (let at = 0; at < boxes.length; at += 4) {
    outlines.push(outlineOf([boxes[at]!, boxes[at + 1]!, boxes[at + 2]!, boxes[at + 3]!]));
  }
  for (let k = 1; k < starts.length; k++)
    outlines.push([...points.slice(starts[k - 1], starts[k])]);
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
