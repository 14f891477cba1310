// Packs many patterns side by side into one layout, called a sheet, because starting a tool costs
// more than checking a pattern.

import { boxAround, grownBox, movedBox } from "../geometry/boxes.js";
import { essentialLayers, isGlobal } from "../ir/graph.js";
import { distanceOf } from "../ir/limits.js";
import type { Deck, Rule, Shape } from "../ir/types.js";
import type { Box, Pattern } from "../patterns/pattern.js";
import { groupBy } from "../support/group.js";
import { isSlanted, moved, ORIENTATIONS, placementOf } from "./pieces.js";
import { commonGrid, marginsOf } from "./reach.js";

/** One copy of a pattern. Its boxes are where it lies on its sheet, in the deck's units. */
export interface Trial {
  pattern: Pattern;
  orientation: number;
  /** Whether its shapes are cut in pieces. */
  split: boolean;
  x: number;
  y: number;
  spot: Box;
  bounds: Box;
  /** The area that its shapes can affect. Zones do not touch each other, except in a scene. */
  zone: Box;
}

export interface Sheet {
  /** The name of its cell. */
  name: string;
  trials: Trial[];
  /** The rules that can be judged on it. */
  rules: Rule[];
  /** All of its shapes, if its patterns depend on the whole layout. */
  scene?: Shape[];
}

export interface Packing {
  /** Leaves out the copies that are turned and split. */
  asDrawn?: boolean;
  /** Multiplies the room around each pattern, for a deck whose distances may be wrong. */
  spread?: number;
}

export function sheetsOf(deck: Deck, patterns: Pattern[], packing: Packing = {}): Sheet[] {
  const local = deck.rules.filter((rule) => rule.checks.length > 0 && !isGlobal(deck, rule.checks));
  const global = new Set(
    deck.rules.filter((rule) => isGlobal(deck, rule.checks)).map(({ id }) => id),
  );
  const sceneOf = ({ scene, rule, shapes }: Pattern): Shape[] | undefined =>
    scene ?? (global.has(rule) ? shapes : undefined);

  const grid = commonGrid(deck);
  const loose = patterns.filter((pattern) => !sceneOf(pattern));
  const drawings = loose.map(({ shapes }) => shapes);
  const needs = marginsOf(deck, local, drawings);
  const distances = new Map(deck.rules.map((rule) => [rule.id, distanceOf(rule)]));
  // A faulty deck may also measure between layers that the rules leave alone.
  const floor = packing.spread
    ? (needs.toSorted((a, b) => a - b)[Math.floor(needs.length * 0.9)] ?? 0)
    : 0;
  const margins = new Map(
    loose.map((pattern, i) => {
      // A marker may reach past the shapes by its rule's distance.
      const need = Math.max(needs[i]!, distances.get(pattern.rule)!);
      return [pattern, Math.max((packing.spread ?? 1) * need, floor) + 2 * grid];
    }),
  );
  // A quarter turn would change the verdict of a rule that selects horizontal edges.
  const upright = essentialLayers(deck).filter((_, id) => {
    const node = deck.nodes[id]!;
    return node.op === "atAngle" && node.degrees === 0;
  });
  const mayTurn = ({ shapes }: Pattern): boolean =>
    !upright.some((layers) => layers.every((id) => shapes.some(({ layer }) => layer === id)));
  const trials = [...groupBy(loose, ({ rule }) => rule).values()]
    .flatMap((own) => (packing.asDrawn ? own.map(asDrawn) : copiesOf(own)))
    .filter((copy) => placementOf(copy.orientation).angle % 180 === 0 || mayTurn(copy.pattern))
    .map((copy) => trialOf(copy, margins.get(copy.pattern)!));
  const kinds = groupBy(trials, ({ pattern }) => kindOf(deck, pattern));
  const sheets = KINDS.filter((name) => kinds.has(name)).map((name): Sheet => {
    return { name, trials: packed(kinds.get(name)!, grid), rules: local };
  });

  const scenes = groupBy(patterns.filter(sceneOf), (pattern) => sceneOf(pattern)!);
  return sheets.concat(
    [...scenes].map(([scene, own], index) => ({
      name: `scene${index + 1}`,
      trials: own.map((pattern) => trialOf(asDrawn(pattern), 0)),
      rules: deck.rules.filter(({ id }) => own.some(({ rule }) => rule === id)),
      scene,
    })),
  );
}

/** Each kind has its own sheet, as one such shape may make a tool skip a rule or change its grid. */
const KINDS = ["plain", "offgrid", "slanted"] as const;

function kindOf({ grid }: Deck, { shapes }: Pattern): (typeof KINDS)[number] {
  if (shapes.some(({ points }) => isSlanted(points))) return "slanted";
  return shapes.some(({ points }) => points.some((value) => value % grid)) ? "offgrid" : "plain";
}

type Copy = Pick<Trial, "pattern" | "orientation" | "split">;

function asDrawn(pattern: Pattern): Copy {
  return { pattern, orientation: 0, split: false };
}

/** Each of a rule's patterns as drawn and turned; a few patterns repeat, to reach every orientation. */
function copiesOf(patterns: Pattern[]): Copy[] {
  const others = ORIENTATIONS - 1;
  const turned = Array.from({ length: Math.max(patterns.length, others) }, (_, i): Copy => {
    return { pattern: patterns[i % patterns.length]!, orientation: 1 + (i % others), split: true };
  });
  return [...patterns.map(asDrawn), ...turned];
}

function trialOf(copy: Copy, margin: number): Trial {
  const turned = (box: Box): Box => boxAround(moved(box, copy.orientation));
  const { shapes, spot } = copy.pattern;
  const bounds = turned(
    shapes.length > 0 ? boxAround(shapes.flatMap(({ points }) => points)) : spot,
  );
  const zone = grownBox(boxAround([...bounds, ...turned(spot)]), margin);
  return { ...copy, x: 0, y: 0, spot: turned(spot), bounds, zone };
}

/** Packs in rows to fill a square. Trials of similar height share a row, in the order of their rules. */
function packed(trials: Trial[], grid: number): Trial[] {
  const width = ({ zone }: Trial): number => zone[2] - zone[0] + grid;
  const height = ({ zone }: Trial): number => zone[3] - zone[1] + grid;
  const size = (trial: Trial): number => Math.floor(Math.log2(height(trial)));
  const side = Math.sqrt(trials.reduce((sum, trial) => sum + width(trial) * height(trial), 0));
  const placed = new Map<Trial, Trial>();
  let [left, bottom, top] = [0, 0, 0];
  for (const trial of trials.toSorted((a, b) => size(a) - size(b))) {
    if (left > side) [left, bottom] = [0, top];
    const x = grid * Math.ceil((left - trial.zone[0]) / grid);
    const y = grid * Math.ceil((bottom - trial.zone[1]) / grid);
    const [spot, bounds, zone] = [trial.spot, trial.bounds, trial.zone].map((box) =>
      movedBox(box, x, y),
    ) as [Box, Box, Box];
    placed.set(trial, { ...trial, x, y, spot, bounds, zone });
    [left, top] = [zone[2] + grid, Math.max(top, zone[3] + grid)];
  }
  return trials.map((trial) => placed.get(trial)!);
}
