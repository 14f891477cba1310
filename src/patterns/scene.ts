import type { Deck, Rule, Shape } from "../ir/types.js";
import type { Box, Pattern } from "./pattern.js";
import { around, boundsOf, moved, roundDown, roundUp, sideOf, touches } from "./sketch/boxes.js";
import { faultsOf } from "./sketch/faults.js";
import { sketchOf } from "./sketch/sketch.js";

/**
 * A rule that reads the extent needs a layout for each pattern, and each costs every tool a start.
 * So they stand in one row if that changes none of their verdicts.
 */
export function inOneScene(deck: Deck, rule: Rule, patterns: Pattern[]): Pattern[] {
  const wholes = patterns.map(({ shapes }) => around(shapes.map(({ points }) => boundsOf(points))));
  const room = Math.max(...wholes.map((whole) => sideOf(whole, 0)));
  const scene: Shape[] = [];
  const placed = patterns.map((pattern, index): Pattern => {
    const [left, bottom] = wholes[index]!;
    const by = [
      roundUp(2 * index * room - left, deck.grid),
      -roundDown(bottom, deck.grid),
    ] as const;
    const shift = (box: Box): Box => moved(box, ...by);
    const shapes = pattern.shapes.map(({ layer, points }) => {
      return { layer, points: points.map((value, at) => value + by[at % 2]!) };
    });
    scene.push(...shapes);
    const dimension = pattern.dimension && shift(pattern.dimension);
    return { ...pattern, shapes, spot: shift(pattern.spot), dimension, scene };
  });
  const sketch = sketchOf(deck, scene);
  const faults = sketch && rule.checks.flatMap((check) => faultsOf(check, sketch));
  const holds = ({ spot, fires }: Pattern): boolean =>
    faults?.some(({ box }) => touches(box, spot)) === fires;
  return placed.every(holds) ? placed : patterns;
}
