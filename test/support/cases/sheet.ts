import { expect } from "vitest";
import type { Result } from "../../../src/ir/result.js";
import { draw, type CellDrawing } from "../draw.js";
import type { Case, Shape } from "./shapes.js";

export const ORIENTATIONS = [false, true].flatMap((mirror) =>
  [0, 90, 180, 270].map((angle) => ({ mirror, angle })),
);

const cellOf = (shapes: Shape[]): CellDrawing => ({
  polygons: shapes.map(({ on, xy }) => [on, xy]),
});

/**
 * All cases on one layout, since a tool takes seconds to start. Each case has a row, in which it
 * stands in every orientation as one cell, and again with each shape in a cell of its own. Equal
 * shapes share that cell, wherever they lie. `pitch` is in nanometres.
 */
export function sheetOf(cases: Case[], pitch: number, orientations = ORIENTATIONS) {
  const cells: Record<string, CellDrawing> = {};
  const pieces = new Map<string, string>();
  const piece = ({ on, xy }: Shape) => {
    const shape = { on, xy: xy.map((value, i) => value - xy[i % 2]!) };
    const key = JSON.stringify(shape);
    if (!pieces.has(key)) pieces.set(key, `piece${pieces.size}`);
    cells[pieces.get(key)!] = cellOf([shape]);
    return { cell: pieces.get(key)!, x: xy[0]!, y: xy[1]! };
  };
  const instances = cases.flatMap(({ shapes }, row) => {
    cells[`whole${row}`] = cellOf(shapes);
    cells[`split${row}`] = { instances: shapes.map(piece) };
    return [`whole${row}`, `split${row}`]
      .flatMap((cell) => orientations.map((orientation) => ({ cell, ...orientation })))
      .map((instance, column) => ({ ...instance, x: column * pitch, y: row * pitch }));
  });

  return {
    layout: draw({ ...cells, sheet: { instances } }),

    /** The ids that fire on each placement of a case. */
    fired(result: Result) {
      const rows = cases.map(() =>
        Array.from({ length: 2 * orientations.length }, () => new Set<string>()),
      );
      for (const { rule, bbox } of result.violations) {
        const [column, row] = [0, 1].map(
          (i) => Math.round(((bbox[i]! + bbox[i + 2]!) * 500) / pitch) + 0,
        );
        expect(rows[row!]?.[column!], `${rule} at ${bbox} lies on no case`).toBeDefined();
        rows[row!]![column!]!.add(rule);
      }
      return rows;
    },

    /** One line for each case whose own rule gives the wrong verdict in some placement. */
    mistakes(result: Result) {
      return this.fired(result).flatMap((placements, row) => {
        const { rule, name, fires } = cases[row]!;
        const wrong = placements.flatMap((ids, column) => (ids.has(rule) === fires ? [] : column));
        if (wrong.length === 0) return [];
        return `${rule}: ${name}: ${fires ? "missed" : "false alarm"} in columns ${wrong}`;
      });
    },
  };
}
