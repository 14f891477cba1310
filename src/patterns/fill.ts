// Fill for density patterns: bars that repeat, so that each window holds a known area.

import type { Deck, LayerId, NodeId, Rule, Shape } from "../ir/types.js";
import { exactly } from "./cases/parts.js";
import type { Completer } from "./complete.js";
import type { Box } from "./pattern.js";
import { areaOf } from "./sketch/area.js";
import { around, boundsOf, cornersOf, moved, roundDown, roundUp, sideOf } from "./sketch/boxes.js";
import { brokenRules } from "./sketch/faults.js";
import { cover } from "./sketch/needs.js";
import { Sketch, sketchOf } from "./sketch/sketch.js";
import { waysTo } from "./sketch/ways.js";

export interface Fill {
  layers: LayerId[];
  /** The bars of the column that starts at x and is `height` tall, each at its usual width. */
  bars(x: number, height: number): Box[];
  /** What the rules ask for around one bar. */
  surroundings(bar: Box): Shape[];
}

const EFFORT = { tries: 60, patience: 60, rounds: 1 };

/** Stripes at the left of each period or, if the rules forbid so long a shape, squares at its right. */
export function fillFor(
  completer: Completer,
  rule: Rule,
  node: NodeId,
  share: number,
  period: number,
): Fill | undefined {
  const { deck } = completer;
  const { grid } = deck;
  const stripe = (x: number, height: number): Box =>
    moved([0, 0, roundUp(share * period, grid), height], roundUp(x, grid), 0);
  const [sample] = waysTo(new Sketch(deck), cover(node, stripe(0, roundUp(period, grid))));
  if (!sample) return undefined;
  const layers = sample.layers();
  const stripes: Fill = {
    layers,
    bars: (x, height) => [stripe(x, height)],
    surroundings: () => [],
  };
  if (brokenRules(sample).length === 0) return stripes;

  for (
    let side = roundDown(period / 4, grid);
    side > period / 256;
    side = roundDown(side * 0.7, grid)
  ) {
    const figure = exactly(deck, node, areaOf([0, 0, side, side]));
    const found = completer.complete({ ...figure, rule, checks: [], fires: false }, EFFORT);
    if (found?.also.length !== 0) continue;
    const unit = found.sketch.shapes();
    return (
      squares(deck, unit, layers, side, Math.ceil(share * (period / side) ** 2), period) ?? stripes
    );
  }
  return stripes;
}

function squares(
  deck: Deck,
  unit: Shape[],
  layers: LayerId[],
  side: number,
  count: number,
  period: number,
): Fill | undefined {
  const extent = around(unit.map(({ points }) => boundsOf(points)));
  const pitch = roundUp(1.5 * Math.max(sideOf(extent, 0), sideOf(extent, 1)), deck.grid);
  const rows = Math.floor(period / pitch) - 1;
  const shifted = (shapes: Shape[], x: number, y: number): Shape[] =>
    shapes.map(({ layer, points }) => ({
      layer,
      points: cornersOf(moved(boundsOf(points), x, y)),
    }));
  const pair = sketchOf(deck, [...unit, ...shifted(unit, pitch, 0), ...shifted(unit, 0, pitch)])!;
  if (count > rows * rows || brokenRules(pair).length > 0) return undefined;

  const others = unit.filter(({ layer }) => !layers.includes(layer));
  const places = Array.from(
    { length: count },
    (_, k) => [period - (1 + Math.floor(k / rows)) * pitch, ((k % rows) + 0.5) * pitch] as const,
  );
  return {
    layers,
    bars: (left, height) =>
      Array.from({ length: Math.floor(height / period) }, (_, row) =>
        places.map(([x, y]) =>
          moved(
            [0, 0, side, side],
            roundDown(left + x, deck.grid),
            roundUp(row * period + y, deck.grid),
          ),
        ),
      ).flat(),
    surroundings: ([x, y]) => shifted(others, x, y),
  };
}
