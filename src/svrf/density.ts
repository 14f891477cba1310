import type { Box } from "../geometry/boxes.js";
import { isRectangle } from "../geometry/polygons.js";
import { Region } from "../geometry/region.js";
import { Shapes } from "../geometry/shapes.js";
import { AreaTable } from "../geometry/area-table.js";
import { meets, unitsOf } from "./constraints.js";
import { compiled } from "./formula.js";
import { type Density, type Operation, refuse } from "./syntax.js";

const MOST_WINDOWS = 5_000_000;

/** The windows that meet the constraint, merged. */
export function density(how: Operation & Density, operands: Region[], precision: number): Region {
  const { at, text } = how.operands.at(-1)!;
  const [layers, within] = [operands.slice(0, -1), operands.at(-1)!];
  const formula = how.formula && compiled(how.formula, how.operands.slice(0, -1), ["AREA"]);
  if (!formula && layers.length > 1) refuse(at, "DENSITY of two layers needs a formula");
  // One window of this side covers any layout.
  const side = how.window ? unitsOf(how.window, precision, at) : 2 ** 32;
  const step = how.step ? unitsOf(how.step, precision, at) : side;
  if (side === 0 || step === 0) refuse(at, "WINDOW and STEP must be above 0");

  if (within.isEmpty) return Region.empty;
  if (within.polygonCount > 1 || !isRectangle(within, 0)) {
    refuse(at, `INSIDE OF LAYER takes one rectangle in this subset, and "${text}" is none`);
  }
  const [left, bottom, right, top] = within.boundsOf(0);
  const countAlong = (length: number): number => Math.max(0, Math.ceil((length - side) / step)) + 1;
  if (countAlong(right - left) * countAlong(top - bottom) > MOST_WINDOWS) {
    refuse(at, `this layout needs more than ${MOST_WINDOWS} density windows`);
  }
  const spansAlong = (from: number, to: number): [number, number][] =>
    Array.from({ length: countAlong(to - from) }, (_, k) => {
      const end = Math.min(from + k * step + side, to);
      return [how.backup ? Math.max(from, end - side) : Math.min(from + k * step, to), end];
    });
  const [columns, rows] = [spansAlong(left, right), spansAlong(bottom, top)];
  const tables = layers.map((layer) => new AreaTable(layer, linesOf(columns), linesOf(rows)));

  const selects = (box: Box): boolean => {
    const areas = tables.map((table) => table.doubleAreaIn(...box));
    const whole = 2n * BigInt(box[2] - box[0]) * BigInt(box[3] - box[1]);
    if (!formula) return meets(how.constraint, areas[0]!, whole);
    const value = formula((_, layer) => [areas[layer]!, 2n * BigInt(precision) ** 2n]);
    return value !== undefined && meets(how.constraint, ...value);
  };
  const windows = new Shapes();
  for (const [x1, x2] of columns) {
    for (const [y1, y2] of rows) if (selects([x1, y1, x2, y2])) windows.addBox(x1, y1, x2, y2);
  }
  return windows.merge();
}

function linesOf(spans: number[][]): number[] {
  return [...new Set(spans.flat())].sort((a, b) => a - b);
}
