// A pattern as an SVG picture, with its dimension.

import type { Deck, LayerId, Shape } from "../ir/types.js";
import { xmlText } from "../support/text.js";
import type { Box, Pattern } from "./pattern.js";
import { type Area, filled, NOTHING, or } from "./sketch/area.js";
import { around, boundsOf, grown, sideOf } from "./sketch/boxes.js";
import { edgesOf } from "./sketch/edges.js";

/** Pixels. The names of the layers stand to the right of the picture. */
const [SIDE, HEIGHT, LEGEND, LINE] = [190, 130, 100, 13];
/** How much of the picture the measured place takes at least, so that it shows beside a bond pad. */
const SMALLEST = 1 / 24;
const SPARE_COLOURS = ["#3b6fe0", "#c44fd0", "#14a9b8", "#d99a1c", "#6aa82e", "#e0607e"];
/** Such a layer takes the colour of the text, or it would vanish on a dark page. */
const NEARLY_BLACK = /^#([0-4].){3}$/;

type Place = (x: number, y: number) => [number, number];

/**
 * An `svg` element that needs no style sheet. Its text and lines take the page's colour. If `subject`
 * is given, the other layers are only faint outlines.
 */
export function drawingOf(deck: Deck, pattern: Pattern, subject?: LayerId[]): string {
  const view = viewOf(deck, pattern);
  const scale = Math.min(SIDE / sideOf(view, 0), HEIGHT / sideOf(view, 1));
  const pixels = (value: number): number => Math.round(value * 10) / 10;
  const place: Place = (x, y) => [
    pixels(SIDE / 2 + (x - (view[0] + view[2]) / 2) * scale),
    pixels(HEIGHT / 2 - (y - (view[1] + view[3]) / 2) * scale),
  ];

  const layers = [...new Set(pattern.shapes.map(({ layer }) => layer))].sort((a, b) => a - b);
  const isFaint = (layer: LayerId): boolean => subject?.includes(layer) === false;
  layers.sort((a, b) => Number(isFaint(b)) - Number(isFaint(a)));
  const colourOf = (layer: LayerId): string => {
    const colour =
      deck.layers[layer]!.style?.colour ?? SPARE_COLOURS[layer % SPARE_COLOURS.length]!;
    return isFaint(layer) || NEARLY_BLACK.test(colour) ? "currentColor" : colour;
  };
  const stroke = (layer: LayerId): string =>
    `stroke="${colourOf(layer)}"${isFaint(layer) ? ' stroke-opacity="0.3"' : ""}`;
  const paint = (layer: LayerId): string => {
    if (isFaint(layer)) return 'fill="none"';
    const look = deck.layers[layer]!.style?.pattern;
    return `fill="${colourOf(layer)}" fill-opacity="${look === "solid" ? 0.6 : look === "hollow" ? 0.1 : 0.3}"`;
  };
  const picture = layers.map((layer) => {
    const shapes = pattern.shapes.filter((shape) => shape.layer === layer && !shape.text);
    const inside = shapes.map(({ points }) => ringOf(points, place)).join("");
    return `<path d="${inside}" ${paint(layer)}/><path d="${outlineOf(shapes, place)}" fill="none" ${stroke(layer)}/>`;
  });
  const texts = pattern.shapes.flatMap(({ layer, points, text }) => {
    if (!text) return [];
    const [x, y] = place(points[0]!, points[1]!);
    const dot = `<circle cx="${x}" cy="${y}" r="2" fill="${colourOf(layer)}"/>`;
    return `${dot}<text x="${x}" y="${pixels(y - 5)}" text-anchor="middle">${xmlText(text)}</text>`;
  });
  const legend = layers.map((layer, row) => {
    const y = 4 + row * LINE;
    const swatch = `<rect x="${SIDE + 6}" y="${y}" width="9" height="9" ${paint(layer)} ${stroke(layer)}/>`;
    return `${swatch}<text x="${SIDE + 19}" y="${y + 8}"${isFaint(layer) ? ' opacity="0.6"' : ""}>${xmlText(deck.layers[layer]!.name)}</text>`;
  });

  const [width, height] = [SIDE + LEGEND, Math.max(HEIGHT, 6 + layers.length * LINE)];
  const label = xmlText(`${pattern.rule}: ${pattern.name}`);
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" ` +
    `role="img" font-family="sans-serif" font-size="10" fill="currentColor"><title>${label}</title>` +
    `<svg width="${SIDE}" height="${HEIGHT}">${[...picture, ...texts].join("")}${annotation(deck, pattern, place)}</svg>` +
    `${legend.join("")}</svg>`
  );
}

function viewOf({ grid }: Deck, { shapes, spot, dimension }: Pattern): Box {
  const whole = around([spot, ...shapes.map(({ points }) => boundsOf(points))]);
  const side = Math.max(sideOf(whole, 0), sideOf(whole, 1));
  const focus = dimension && boundsOf(dimension);
  const measured = focus ? Math.max(sideOf(focus, 0), sideOf(focus, 1), grid) : side;
  if (focus && measured < side * SMALLEST) return grown(focus, measured / SMALLEST / 2);
  return grown(whole, side / 20 + 1);
}

function ringOf(points: number[], place: Place): string {
  const corners = points.flatMap((x, at) =>
    at % 2 === 0 ? place(x, points[at + 1]!).join(" ") : [],
  );
  return `M${corners.join(" ")}Z`;
}

/** Without the seams between the rectangles of one polygon. */
function outlineOf(shapes: Shape[], place: Place): string {
  let merged: Area = NOTHING;
  let slanted = "";
  for (const { points } of shapes) {
    const area = filled(points);
    if (area) merged = or(merged, area);
    else slanted += ringOf(points, place);
  }
  return (
    slanted +
    edgesOf(merged)
      .map(({ line }) => ringOf(line, place).slice(0, -1))
      .join("")
  );
}

function annotation(deck: Deck, { dimension, spot, fires }: Pattern, place: Place): string {
  if (!dimension) {
    if (!fires) return "";
    const [[left, top], [right, bottom]] = [place(spot[0], spot[3]), place(spot[2], spot[1])];
    const frame = ringOf(
      [left - 3, top - 3, right + 3, top - 3, right + 3, bottom + 3, left - 3, bottom + 3],
      (x, y) => [Math.round(x), Math.round(y)],
    );
    return `<path d="${frame}" fill="none" stroke="currentColor" stroke-dasharray="3 2"/>`;
  }
  const [[x1, y1], [x2, y2]] = [
    place(dimension[0], dimension[1]),
    place(dimension[2], dimension[3]),
  ];
  const length = Math.hypot(x2 - x1, y2 - y1) || 1;
  const tick = [(4 * (y2 - y1)) / length, (4 * (x1 - x2)) / length].map(Math.round) as [
    number,
    number,
  ];
  const end = (x: number, y: number): string =>
    `M${x} ${y}m${tick.join(" ")}l${tick.map((part) => -2 * part + 0).join(" ")}`;
  const [x, y] = [(x1 + x2) / 2, Math.min(y1, y2) - 7].map(Math.round) as [number, number];
  return (
    `<path d="M${x1} ${y1}L${x2} ${y2}${end(x1, y1)}${end(x2, y2)}" fill="none" stroke="currentColor" stroke-width="1.3"/>` +
    `<text x="${x}" y="${Math.max(y, 10)}" text-anchor="middle" font-size="11" font-weight="bold" stroke="Canvas" stroke-width="3" stroke-opacity="0.8" paint-order="stroke">${lengthOf(deck, dimension)}</text>`
  );
}

function lengthOf({ lambda, unitsPerMicron }: Deck, [x1, y1, x2, y2]: Box): string {
  const units = Math.hypot(x2 - x1, y2 - y1);
  const short = (value: number): number => Number(value.toFixed(3));
  const microns = `${short(units / unitsPerMicron)} µm`;
  return lambda === undefined ? microns : `${short(units / lambda)} λ = ${microns}`;
}
