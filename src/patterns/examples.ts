// The source's examples as patterns. Their verdict is their author's.

import { inputsOf, layersUnder } from "../ir/graph.js";
import type { Deck, Example, LayerId, Rule } from "../ir/types.js";
import type { Completer } from "./complete.js";
import type { Pattern } from "./pattern.js";
import { around, boundsOf } from "./sketch/boxes.js";
import { brokenRules, faultsOf } from "./sketch/faults.js";
import { type Sketch, sketchOf } from "./sketch/sketch.js";

const EFFORT = { tries: 100, rounds: 1 };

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
  if (!start) {
    const atRisk = deck.rules.filter((each) =>
      layersRead(deck, each).some((l) => drawn.includes(l)),
    );
    return { ...pattern, also: others(atRisk.map(({ id }) => id)) };
  }

  const places = rule.checks.flatMap((check) => faultsOf(check, start).map(({ box }) => box));
  const spot = fires && places.length > 0 ? around(places) : whole;
  // Surroundings go only on layers that the rule does not read, so they cannot change its verdict.
  const fixed = [...drawn, ...layersRead(deck, rule)];
  const allows = (sketch: Sketch): boolean => fixed.every((l) => sketch.on(l) === start.on(l));
  const task = { rule, checks: rule.checks, fires, claims: [], spot, start, allows };
  const sketch = completer.complete(task, EFFORT)?.sketch ?? start;
  return { ...pattern, shapes: sketch.shapes(), spot, also: others(brokenRules(sketch)) };
}
