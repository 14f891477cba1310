import { layersUnder, operandsOf } from "../ir/graph.js";
import type { Check, Deck, LayerId, Rule, Shape } from "../ir/types.js";
import type { Box, Pattern } from "./pattern.js";
import { around, boundsOf, moved, roundDown, roundUp, sideOf, touches } from "./sketch/boxes.js";
import { faultsOf } from "./sketch/faults.js";
import { sketchOf } from "./sketch/sketch.js";

/**
 * A rule that reads the extent needs a layout for each pattern, and each costs every tool a start.
 * So they stand in one row if that changes none of their verdicts.
 */
export function inOneScene(deck: Deck, rule: Rule, patterns: Pattern[]): Pattern[] {
  if (rule.checks.some(isOfDie)) return patterns;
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
    const shapes = pattern.shapes.map((shape) => {
      return { ...shape, points: shape.points.map((value, at) => value + by[at % 2]!) };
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

const isOfDie = (check: Check): boolean =>
  (check.kind === "coverage" || check.kind === "totalArea") && check.per === undefined;

/** Patterns for a whole die lie on top of each other, if their dies are equal and none draws what another reads. */
export function inSharedDies(deck: Deck, patterns: Pattern[]): Pattern[] {
  const frame = layersUnder(deck, deck.boundary === undefined ? [] : [deck.boundary]);
  const dies: { key: string; scene: Shape[]; read: LayerId[] }[] = [];
  const ofDie = new Map(deck.rules.map(({ id, checks }) => [id, checks.every(isOfDie) && checks]));
  return patterns.map((pattern) => {
    const checks = ofDie.get(pattern.rule);
    if (!checks) return pattern;
    const { shapes } = pattern;
    const read = layersUnder(deck, checks.flatMap(operandsOf));
    const outline = shapes.filter(({ layer }) => frame.includes(layer));
    const key = JSON.stringify([around(shapes.map(({ points }) => boundsOf(points))), outline]);
    const isApart = (drawn: Shape[], layers: LayerId[]): boolean =>
      !drawn.some(({ layer }) => layers.includes(layer));
    let die = dies.find(
      (each) => each.key === key && isApart(shapes, each.read) && isApart(each.scene, read),
    );
    if (!die) dies.push((die = { key, scene: [], read: [] }));
    die.scene.push(...shapes);
    die.read.push(...read);
    return { ...pattern, scene: die.scene };
  });
}
