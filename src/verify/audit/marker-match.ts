// Clues to which of our rules a marker of the audited deck belongs to: whether it outlines a shape,
// how well it matches a suspect's markers, and whether its category's name holds the rule's id.

import { boxAround, boxesMeet, grownBox, boxHolds } from "../../geometry/boxes.js";
import type { LayerId } from "../../ir/types.js";
import type { Box } from "../../patterns/pattern.js";
import { groupBy } from "../../support/group.js";
import type { Marker } from "../judge.js";
import { moved } from "../pieces.js";
import type { Trial } from "../sheets.js";
import type { Suspect } from "./suspects.js";

/**
 * The layers on which most of these markers outline a whole shape, as the markers of an area check
 * do.
 */
export function outlinedLayers(marked: { trial: Trial; marker: Marker }[]): LayerId[] {
  const layers = marked.flatMap(({ trial: { pattern, orientation, x, y }, marker: { box } }) => {
    const outlined = pattern.shapes.filter(({ points }) => {
      const shape = boxAround(moved(points, orientation, x, y));
      return boxHolds(box, shape) && boxHolds(shape, box);
    });
    return [...new Set(outlined.map(({ layer }) => layer))];
  });
  return [...groupBy(layers, (layer) => layer)].flatMap(([layer, same]) =>
    same.length > marked.length * 0.75 ? layer : [],
  );
}

/** Whether a category's name holds a rule's id. Names may be wrong, so this only breaks ties. */
export function mentions(category: string, rule: string): boolean {
  return category.split(/[^\w.]+/).includes(rule);
}

export function covers({ check, marks, slack }: Suspect, trial: Trial, { box }: Marker): boolean {
  // A coarser grid flags most shapes, but only at their vertices.
  if (check.kind === "grid" && Math.min(box[2] - box[0], box[3] - box[1]) > 2 * check.step)
    return false;
  return marks.get(trial)?.some((mark) => boxesMeet(grownBox(mark, slack), box)) ?? false;
}

/** How alike two boxes are, from 0 to 1: their overlap as a share of the box around both. */
export function similarity(a: Box, b: Box): number {
  const along = (axis: number): number => {
    const [lows, highs] = [
      [a[axis]!, b[axis]!],
      [a[axis + 2]!, b[axis + 2]!],
    ];
    const common = Math.max(0, Math.min(...highs) - Math.max(...lows) + 1);
    return common / (Math.max(...highs) - Math.min(...lows) + 1);
  };
  return along(0) * along(1);
}
