import { LayoutBuilder } from "../../src/layout/builder.js";
import type { Lattice, Layout, Placement } from "../../src/layout/model.js";

/** GDS layer and datatype, or the name of a layer without numbers. */
export type On = readonly [number, number] | string;

export interface CellDrawing {
  boxes?: readonly (readonly [On, x1: number, y1: number, x2: number, y2: number])[];
  /** x and y of each vertex, in one list. */
  polygons?: readonly (readonly [On, readonly number[]])[];
  texts?: readonly (readonly [On, text: string, x: number, y: number])[];
  instances?: readonly (Partial<Placement> & { cell: string; array?: Partial<Lattice> })[];
}

const ONE_COPY = { columns: 1, rows: 1, columnX: 0, columnY: 0, rowX: 0, rowY: 0 };

/**
 * A layout from plain data, in whole database units:
 *
 *     draw({
 *       bit: { boxes: [[[49, 0], 0, 0, 600, 600]] },
 *       top: { instances: [{ cell: "bit", angle: 90, array: { columns: 4, columnX: 1200 } }] },
 *     });
 */
export function draw(cells: Record<string, CellDrawing>, unitsPerMicron = 1000): Layout {
  const layout = new LayoutBuilder("drawing", unitsPerMicron);
  const layer = (on: On) => (typeof on === "string" ? layout.namedLayer(on) : layout.layer(...on));
  for (const [name, drawing] of Object.entries(cells)) {
    const cell = layout.cell(name);
    for (const [on, ...corners] of drawing.boxes ?? []) cell.box(layer(on), ...corners);
    for (const [on, xy] of drawing.polygons ?? []) cell.polygon(layer(on), xy);
    for (const [on, text, x, y] of drawing.texts ?? []) cell.text(layer(on), text, x, y);
    for (const { cell: child, array, ...placement } of drawing.instances ?? []) {
      cell.place(child, placement, array && { ...ONE_COPY, ...array });
    }
  }
  return layout.finish();
}
