// Draws the layout around a marker as an SVG picture.

import { type FoundShape, ShapeSearch } from "../checker/shape-search.js";
import type { Box } from "../geometry/boxes.js";
import { layersUnder, operandsOf } from "../ir/graph.js";
import { distanceOf } from "../ir/limits.js";
import type { Deck, Rule, Style } from "../ir/types.js";
import { groupBy } from "../support/group.js";
import { xmlText } from "../support/text.js";
import type { ComparedCell, Difference } from "./comparison.js";

/** Pixels. The names of the layers stand to the right of the picture. */
const [SIDE, LEGEND, LINE] = [200, 110, 13];
/** More shapes than this could not be told apart, and would bloat the page. */
const MOST_SHAPES = 600;

/** Returns a function that draws a rule's differences on the layers that it reads, or on all. */
export function painterOf(
  deck: Deck,
  styles: Style[],
  rule?: Rule,
): (difference: Difference) => string {
  const read = layersUnder(deck, rule?.checks.flatMap(operandsOf) ?? []);
  const margin = Math.max(rule ? 2 * distanceOf(rule) : 0, 20 * deck.grid) / deck.unitsPerMicron;
  const searches = new Map<ComparedCell, ShapeSearch>();
  return ({ cell, bbox: [left, bottom, right, top] }) => {
    const { layout, owners } = cell;
    const layers = [...owners.keys()].filter((layer) =>
      read.length > 0 ? read.includes(owners[layer]!) : owners[layer]! >= 0,
    );
    if (!searches.has(cell)) searches.set(cell, new ShapeSearch(layout, cell.top, layers));

    const side = 1.3 * Math.max(right - left, top - bottom) + 2 * margin;
    const [x0, y0] = [(left + right - side) / 2, (bottom + top - side) / 2];
    const window = [x0, y0, x0 + side, y0 + side].map((at) => at * layout.unitsPerMicron) as Box;
    const shapes: FoundShape[] = [];
    for (const shape of searches.get(cell)!.shapesAt(cell.top, window))
      if (shapes.push(shape) > MOST_SHAPES) break;

    const pixel = (microns: number, axis: number): number =>
      Math.round(((axis === 0 ? microns - x0 : y0 + side - microns) / side) * SIDE * 10) / 10;
    const ringOf = ({ points }: FoundShape): string =>
      `<path d="M${points.map((value, at) => pixel(value / layout.unitsPerMicron, at % 2)).join(" ")}Z"/>`;
    const byLayer = [...groupBy(shapes, ({ layer }) => owners[layer]!)].sort(([a], [b]) => a - b);
    // A group is made translucent as a whole, so that overlapping shapes of a layer look merged.
    const drawn = byLayer.map(([id, own], row) => {
      const paint = `fill="${styles[id]!.colour}" opacity="${styles[id]!.pattern === "hollow" ? 0.2 : 0.5}"`;
      const y = 2 + row * LINE;
      return {
        picture: `<g ${paint}>${own.map(ringOf).join("")}</g>`,
        legend: `<rect x="${SIDE + 6}" y="${y}" width="9" height="9" ${paint}/><text x="${SIDE + 19}" y="${y + 8}">${xmlText(deck.layers[id]!.name)}</text>`,
      };
    });
    // The frame stands off a little, so that a marker of an edge or a point shows too.
    const [x1, x2] = [Math.round(pixel(left, 0) - 2), Math.round(pixel(right, 0) + 2)];
    const [y1, y2] = [Math.round(pixel(top, 1) - 2), Math.round(pixel(bottom, 1) + 2)];
    const height = Math.max(SIDE + LINE + 2, 2 + drawn.length * LINE);
    const scale = `${Number(side.toPrecision(3))} µm across${shapes.length > MOST_SHAPES ? ", with only some shapes" : ""}`;
    return (
      `<svg width="${SIDE + LEGEND}" height="${height}" viewBox="0 0 ${SIDE + LEGEND} ${height}" role="img" font-size="10" fill="currentColor">` +
      `<svg width="${SIDE}" height="${SIDE}">${drawn.map(({ picture }) => picture).join("")}` +
      `<rect class="frame" width="${SIDE}" height="${SIDE}"/><path class="marker" d="M${x1} ${y1}H${x2}V${y2}H${x1}Z"/></svg>` +
      `${drawn.map(({ legend }) => legend).join("")}<text y="${SIDE + LINE - 1}">${scale}</text></svg>`
    );
  };
}
