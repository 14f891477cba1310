// The layouts that test a variant in any engine, with the verdicts that the manual gives them.

import type { Result } from "../../src/ir/result.js";
import type { Deck } from "../../src/ir/types.js";
import type { Layout } from "../../src/layout/model.js";
import type { Case } from "../support/cases/shapes.js";
import { sheetOf } from "../support/cases/sheet.js";
import { shippedDecks } from "../support/compile.js";
import { draw } from "../support/draw.js";
import { DENSITY_WINDOW, densitiesOf, LAYERS, type LayerName } from "./manuals-scmos.js";
import { optionClips } from "./scmos-clips-options.js";
import { transistorClips } from "./scmos-clips-transistors.js";
import { ANTENNA_RATIO, wiringClips } from "./scmos-clips-wiring.js";
import { devicesOf } from "./scmos-devices.js";
import { type Box, type Figure, type Pen, square } from "./scmos-pen.js";

export interface Trial {
  layout: Layout;
  /** Each rule that the layout is drawn for, and whether it fires. */
  verdicts: Pick<Case, "rule" | "fires">[];
  /** One line for each wrong verdict. */
  mistakes(result: Result): string[];
}

const compiled = new Map<string, Deck[]>();

/** The deck that the trials of a pen are meant for. */
export function deckFor({ variant, contacts }: Pen): Deck {
  const set = [...variant.set, `contacts=${contacts}`, `antenna_ratio=${ANTENNA_RATIO}`];
  // Parsing costs more than resolving, so variants with the same options are compiled together.
  const selection = variant.set.length > 0 ? { variant: variant.name } : { allVariants: true };
  const decks = compiled.get(set.join()) ?? shippedDecks("scmos", { ...selection, set });
  compiled.set(set.join(), decks);
  return decks.find((deck) => deck.variant === variant.name)!;
}

export const clipsOf = (p: Pen): Case[] =>
  p.cases([...transistorClips(p), ...wiringClips(p), ...optionClips(p)]);

/** All devices and clips in one orientation, on a sheet too narrow for density to apply. */
export function sheetTrial(
  p: Pen,
  orientation = { mirror: false, angle: 0 },
  clips = clipsOf(p),
): Trial {
  // No rule has this id, so the sheet finds no mistake in a device. They are judged below.
  const devices = devicesOf(p).map(([name, boxes]) => {
    return { rule: "", name, fires: false, shapes: p.shapes(boxes) };
  });
  const pitch = Math.ceil(p.um(250)) * p.variant.lambda;
  const sheet = sheetOf([...devices, ...clips], pitch, [orientation]);
  return {
    layout: sheet.layout,
    verdicts: clips,
    mistakes(result) {
      const fired = sheet.fired(result);
      const alarms = devices.flatMap(({ name }, row) =>
        [...new Set(fired[row]!.flatMap((ids) => [...ids]))].map((id) => `${id}: ${name}: fires`),
      );
      return [...alarms, ...sheet.mistakes(result)];
    },
  };
}

const layoutOf = (p: Pen, figures: Figure[]) =>
  draw({ top: { polygons: p.shapes(figures).map(({ on, xy }) => [on, xy]) } });

function wholeTrial(p: Pen, rules: string[], fires: boolean, figures: Figure[]): Trial {
  return {
    layout: layoutOf(p, figures),
    verdicts: rules.map((rule) => ({ rule, fires })),
    mistakes: ({ violations, unchecked }) =>
      rules.flatMap((id) => {
        if (unchecked.some(({ rule }) => rule === id)) return `${id}: unchecked`;
        if (violations.some(({ rule }) => rule === id) === fires) return [];
        return `${id}: ${fires ? "missed" : "false alarm"}`;
      }),
  };
}

/** Rules that depend on the whole layout, whose outline is a p-well: at the limit, and past it. */
export function chipTrials(p: Pen): Trial[] {
  const densities = [...densitiesOf(p.variant)];
  const side = DENSITY_WINDOW / p.variant.lambda;
  return [0, 0.5].flatMap((past) => {
    const inward = p.um(600) + past;
    const marked = wholeTrial(p, ["pad.mark"], past > 0, [
      square("pwell", 0, 0, p.um(1500)),
      square("pads", inward, p.um(700), p.um(72)),
    ]);
    const unmarked = wholeTrial(p, ["10.1", "pad.metal"], past === 0, [
      square("pwell", 0, 0, p.um(1500)),
      square("glass", inward, p.um(700), p.um(40)),
    ]);
    if (densities.length === 0) return [marked, unmarked];
    const filled = wholeTrial(
      p,
      densities.map(([on]) => `density.${on}`),
      past > 0,
      [
        square("pwell", 0, 0, side),
        ...densities.map(([on, share]): Box => [
          on as LayerName,
          0,
          0,
          side,
          (side * share) / 100 - past,
        ]),
      ],
    );
    if (past > 0 || !densitiesOf(p.variant).has("cap_top_metal")) return [marked, unmarked, filled];
    const bare = wholeTrial(p, ["density.cap_top_metal"], false, [square("pwell", 0, 0, side)]);
    return [marked, unmarked, filled, bare];
  });
}

/** Every device, and beside them a heap of shapes on all layers, which breaks many rules. */
export function allLayersLayout(p: Pen): Layout {
  const numbers = Object.values(LAYERS).flatMap(([gds]) => [...gds]);
  const heap = numbers.flatMap((number, i): Box[] => [
    [number, 1.5 * i, (7 * i) % 11, 1.5 * i + 14, ((7 * i) % 11) + 12],
    [number, (5 * i) % 47, 13, ((5 * i) % 47) + 2, 15 + (i % 3)],
  ]);
  const pitch = Math.ceil(p.um(200));
  const devices = devicesOf(p).flatMap(([, boxes], i) =>
    boxes.map(([on, x1, y1, x2, y2]): Box => {
      const up = (i + 1) * pitch;
      return [on, x1, y1 + up, x2, y2 + up];
    }),
  );
  return layoutOf(p, [...heap, ...devices]);
}
