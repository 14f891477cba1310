// Everything that an engine is tried on for SAED 1P9M. Verdicts come from the manual and from how
// each clip is drawn.

import type { Result } from "../../src/ir/result.js";
import type { Deck } from "../../src/ir/types.js";
import { box, type Shape } from "../support/cases/shapes.js";
import { sheetOf } from "../support/cases/sheet.js";
import { shippedDecks } from "../support/compile.js";
import { draw } from "../support/draw.js";
import { DEVICES } from "./saed90-devices.js";
import { BOUNDARY, clipsOf, legal, moved, type Clip } from "./saed90-draw.js";
import { BLOCK, DENSITY_CLIPS, GRID_CLIPS, METAL_CLIPS, PAD_CLIPS } from "./saed90-metals.js";
import { POLY_CLIPS } from "./saed90-poly.js";
import { POLY_ENCLOSURE, WELL_CLIPS } from "./saed90-wells.js";

export { DEVICES, FILLED_BLOCK } from "./saed90-devices.js";
export { DENSITY_CLIPS };

export const CLIPS = [...WELL_CLIPS, ...POLY_CLIPS, ...METAL_CLIPS, ...PAD_CLIPS, ...GRID_CLIPS];

/** 1P9M with a value for every rule. */
export const DECK = shippedDecks("saed90", { set: [POLY_ENCLOSURE] })[0]!;

export const layoutOf = (shapes: Shape[]) =>
  draw({ top: { polygons: shapes.map(({ on, xy }) => [on, xy]) } });

const isDensity = (id: string) => id.includes(".DN.");
const only = (keep: (id: string) => boolean): Deck => ({
  ...DECK,
  rules: DECK.rules.filter(({ id }) => keep(id)),
});

/** Room for two pads. */
const PITCH = 200_000;
const ORIENTATIONS = [
  { mirror: false, angle: 0 },
  { mirror: true, angle: 90 },
];

/** A sheet is mostly empty, so it is checked without the density rules. */
export function clipSheet(clips: Clip[], orientations = ORIENTATIONS) {
  const sheet = sheetOf(clips, PITCH, orientations);
  const mistakes = (result: Result) =>
    sheet.fired(result).flatMap((placements, row) => {
      const { rule, name, ids } = clips[row]!;
      const found = new Set(placements.map((fired) => [...fired].sort().join()));
      found.delete(ids.join());
      return [...found].map((wrong) => `${rule}: ${name}: [${wrong}] instead of [${ids}]`);
    });
  return { name: "clips", deck: only((id) => !isDensity(id)), layout: sheet.layout, mistakes };
}

/** The blocks in a row, since windows start at the corner of the boundary. */
function densitySheet() {
  const layout = layoutOf([
    box(BOUNDARY, 0, 0, DENSITY_CLIPS.length * BLOCK, BLOCK),
    ...DENSITY_CLIPS.flatMap(({ shapes }, k) => moved(k * BLOCK, 0, shapes)),
  ]);
  const side = BLOCK / 1000;
  const mistakes = ({ violations }: Result) =>
    DENSITY_CLIPS.flatMap(({ rule, name, fires }, k) => {
      const fired = violations.some(
        (found) =>
          found.rule === rule && found.bbox[0] >= k * side && found.bbox[2] <= (k + 1) * side,
      );
      return fired === fires ? [] : `${rule}: ${name}: ${fires ? "missed" : "false alarm"}`;
    });
  return { name: "density", deck: only(isDensity), layout, mistakes };
}

const deviceClips = Object.entries(DEVICES).flatMap(([name, shapes]) =>
  clipsOf("device", legal(name, shapes)),
);

export const SHEET_CLIPS = [...CLIPS, ...deviceClips];

/** Run `deck` on `layout`; `mistakes` then has a line for each wrong verdict. */
export const SHEETS = [clipSheet(SHEET_CLIPS), densitySheet()];
