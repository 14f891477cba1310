// The source's examples as patterns. Their verdict is their author's.

import { inputsOf, layersUnder } from "../ir/graph.js";
import type { Deck, Example, LayerId, Rule } from "../ir/types.js";
import type { Completer } from "./complete.js";
import type { Box, Pattern } from "./pattern.js";
import { around, boundsOf, sideOf } from "./sketch/boxes.js";
import { brokenRules, faultsOf, rulesAtRisk } from "./sketch/faults.js";
import { type Sketch, sketchOf } from "./sketch/sketch.js";

const EFFORT = { tries: 100, patience: 40, rounds: 1 };

const layersRead = (deck: Deck, { checks }: Rule): LayerId[] =>
  layersUnder(
    deck,
    checks.flatMap((check) => inputsOf(deck, check)),
  );

export function examplePattern(completer: Completer, rule: Rule, example: Example): Pattern {
  const { deck } = completer;
  const { name, fires, shapes } = example;
  const drawn = shapes.map(({ layer }) => layer);
  const whole = around(shapes.map(({ points }) => boundsOf(points)));
  const pattern = { rule: rule.id, name, fires, origin: "example" as const, shapes, spot: whole };
  const others = (ids: string[]): string[] => ids.filter((id) => id !== rule.id);

  const start = sketchOf(deck, shapes);
  if (!start) return { ...pattern, also: others(rulesAtRisk(deck, shapes)) };

  const places = rule.checks.flatMap((check) => faultsOf(check, start).map(({ box }) => box));
  const spot = fires && places.length > 0 ? around(places) : whole;
  // Surroundings go only on layers that the rule does not read, so they cannot change its verdict.
  const fixed = [...drawn, ...layersRead(deck, rule)];
  const allows = (sketch: Sketch): boolean =>
    sketch.texts === start.texts && fixed.every((l) => sketch.on(l) === start.on(l));
  const task = { rule, checks: rule.checks, fires, claims: [], spot, start, allows };
  const sketch = completer.complete(task, EFFORT)?.sketch ?? start;
  const dimension = dimensionOf(rule, start);
  return {
    ...pattern,
    shapes: sketch.shapes(),
    spot,
    dimension,
    also: others(brokenRules(sketch)),
  };
}

/** A distance in the example that is within one step of a limit, for its drawing. */
function dimensionOf({ checks }: Rule, sketch: Sketch): Box | undefined {
  const { grid } = sketch.deck;
  for (const check of checks) {
    // An extension's fault is an edge, not a gap.
    if (!("min" in check) || check.kind === "extension" || check.kind === "minLength") continue;
    const isNear = (side: number): boolean => side > 0 && Math.abs(side - check.min) <= grid;
    for (const { box } of faultsOf({ ...check, min: check.min + grid }, sketch)) {
      const [x, y] = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
      if (isNear(sideOf(box, 0))) return [box[0], y, box[2], y];
      if (isNear(sideOf(box, 1))) return [x, box[1], x, box[3]];
    }
  }
  return undefined;
}
