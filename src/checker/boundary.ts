// Warns when shapes lie outside the boundary layer, where density is not measured.

import { type Box, boxAround } from "../geometry/boxes.js";
import { layersUnder } from "../ir/graph.js";
import type { Deck, LayerId } from "../ir/types.js";
import type { CellIndex, Layout } from "../layout/model.js";
import { listOf } from "../support/text.js";
import { boundsUnder } from "./bounds.js";

/**
 * If only a macro draws the boundary, the rest of the chip would pass every density rule unseen.
 * `owners` gives the deck's layer for each layer of the layout.
 */
export function boundaryWarnings(
  deck: Deck,
  layout: Layout,
  top: CellIndex,
  owners: number[],
): string[] {
  const checks = deck.rules
    .flatMap((rule) => rule.checks)
    .filter((check) => check.kind === "density");
  if (deck.boundary === undefined || checks.length === 0) return [];

  const boundsOf = (layers: LayerId[]): Box | undefined => {
    const sources = [...owners.keys()].filter((index) => layers.includes(owners[index]!));
    return boundsUnder(layout, top, sources);
  };
  const frames = layersUnder(deck, [deck.boundary]);
  const frame = boundsOf(frames);
  if (!frame) return [];

  const beyond = layersUnder(
    deck,
    checks.map(({ layer }) => layer),
  ).flatMap((layer) => {
    const reach = boxAround([...frame, ...(boundsOf([layer]) ?? [])]);
    return reach.some((value, side) => value !== frame[side]) ? { layer, reach } : [];
  });
  const [left, bottom, right, upper] = boxAround([
    ...frame,
    ...beyond.flatMap(({ reach }) => reach),
  ]);
  const side = Math.min(right - left, upper - bottom) / layout.unitsPerMicron;
  // A cell's rails often overhang its boundary, and its density is listed as unchecked anyway.
  if (beyond.length === 0 || checks.every(({ window }) => side < window / deck.unitsPerMicron))
    return [];

  const names = (layers: LayerId[]): string =>
    listOf(
      layers.map((id) => deck.layers[id]!.name),
      "and",
    );
  const [x1, y1, x2, y2] = frame.map((value) => value / layout.unitsPerMicron);
  return [
    `density is measured only within ${names(frames)}, (${x1}, ${y1}) to (${x2}, ${y2}) um, and ` +
      `${names(beyond.map(({ layer }) => layer))} ${beyond.length > 1 ? "reach" : "reaches"} outside it`,
  ];
}
