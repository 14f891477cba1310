// Finds where the layout has slanted edges, so that the grid's lines can avoid them.

import { type Box, boxAround } from "../../geometry/boxes.js";
import { flatTotals, walk } from "../../layout/flatten.js";
import { type CellIndex, type Shapes, shapesOn } from "../../layout/model.js";
import { type Transform, transformOf } from "../../layout/transform.js";
import { type CellBounds, placedBox, spanOf } from "../bounds.js";
import type { Drawing } from "../drawing.js";

/** The lines could not avoid more edges than this anyway. */
const MOST = 100_000;

/**
 * Gives a box around each slanted edge, or nothing if there are too many. With `oddOnly`, it skips
 * edges at 45 degrees.
 */
export function slantBoxes(
  drawing: Drawing,
  { boxes }: CellBounds,
  oddOnly: boolean,
): Box[] | undefined {
  const { layout, top, scale } = drawing;
  const layers = drawing.sources.flat();
  const own = boxes.map((_, cell) =>
    shapesOn(layout.cells[cell]!, layers).flatMap((shapes) => slantsIn(shapes, oddOnly, scale)),
  );
  const isTurned = (cell: CellIndex): number =>
    layout.cells[cell]!.instances.filter((each) => boxes[each.cell] && each.angle % 90 !== 0)
      .length;
  const totals = flatTotals(layout, top, (cell) => own[cell]!.length + isTurned(cell));
  if (totals[top]! > MOST) return undefined;

  const found: Box[] = [];
  const visit = (cell: CellIndex, transform: Transform): void => {
    for (const box of own[cell]!) found.push(placedBox(box, transform, scale));
    if (isTurned(cell) === 0) return;
    for (const instance of layout.cells[cell]!.instances) {
      const inner = boxes[instance.cell];
      if (!inner || instance.angle % 90 === 0) continue;
      const span = spanOf(instance, placedBox(inner, transformOf(instance), scale), scale);
      found.push(placedBox(span, transform, scale));
    }
  };
  walk(layout, top, (cell) => totals[cell]! > 0, visit);
  return found;
}

function slantsIn({ points: p, starts }: Shapes, oddOnly: boolean, scale: number): Box[] {
  const boxes: Box[] = [];
  for (let k = 1; k < starts.length && boxes.length <= MOST; k++) {
    for (let at = starts[k - 1]!, from = starts[k]! - 2; at < starts[k]!; from = at, at += 2) {
      const dx = Math.abs(p[at]! - p[from]!);
      const dy = Math.abs(p[at + 1]! - p[from + 1]!);
      if (dx === 0 || dy === 0 || (oddOnly && dx === dy)) continue;
      boxes.push(
        boxAround([p[from]!, p[from + 1]!, p[at]!, p[at + 1]!].map((value) => value * scale)),
      );
    }
  }
  return boxes;
}
