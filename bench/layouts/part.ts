// What the generators draw with: cells in units of lambda, which a process turns into a layout.

import { LayoutBuilder } from "../../src/layout/builder.js";
import type { Bounds, Layout } from "../../src/layout/model.js";

/** Numbers and sizes of the process that a drawing is made for. */
export interface Process {
  /** A shipped technology. */
  rules: string;
  /** In nanometres, as is `contact`, the side of a contact cut. */
  lambda: number;
  contact: number;
  layers: Record<string, [layer: number, datatype: number]>;
  /** The ids of the rules that the planted faults break. */
  ids: Record<Fault, string>;
}

export type Fault = "narrow" | "close" | "cap" | "cut";

/** A violation drawn on purpose. Each of its markers touches `bbox`, which is in microns. */
export interface Planted {
  rule: string;
  bbox: Bounds;
}

export interface Sample {
  rules: string;
  layout: Layout;
  /** Shapes, once flat. */
  shapes: number;
  planted: Planted[];
}

/** Mirrors about the axes where a sign is -1, then moves. */
interface Move {
  x: number;
  y: number;
  signX: number;
  signY: number;
}

interface Copies {
  columns: number;
  rows: number;
  stepX: number;
  stepY: number;
}

type Place = Move & { part: Part; copies?: Copies };

export class Part {
  readonly boxes = new Map<string, number[]>();
  readonly polygons: { layer: string; xy: number[] }[] = [];
  readonly places: Place[] = [];
  readonly faults: { rule: string; box: Bounds }[] = [];

  constructor(readonly name: string) {}

  box(layer: string, left: number, bottom: number, right: number, top: number): void {
    if (!this.boxes.has(layer)) this.boxes.set(layer, []);
    this.boxes.get(layer)!.push(left, bottom, right, top);
  }

  square(layer: string, x: number, y: number, side: number): void {
    this.box(layer, x - side / 2, y - side / 2, x + side / 2, y + side / 2);
  }

  place(part: Part, x: number, y: number, signX = 1, signY = 1, copies?: Copies): void {
    this.places.push({ part, x, y, signX, signY, copies });
  }
}

const STILL: Move = { x: 0, y: 0, signX: 1, signY: 1 };

export function toSample(top: Part, process: Process, flat = false): Sample {
  const builder = new LayoutBuilder(top.name, 1000);
  const nm = (length: number): number => Math.round(length * process.lambda);
  const moved = (xy: number[], { x, y, signX, signY }: Move): number[] =>
    xy.map((value, at) => nm(at % 2 ? y + signY * value : x + signX * value));
  const layerOf = (name: string): number => builder.layer(...process.layers[name]!);
  const draw = (cell: ReturnType<LayoutBuilder["cell"]>, part: Part, move: Move): void => {
    for (const [name, boxes] of part.boxes) {
      const [layer, xy] = [layerOf(name), moved(boxes, move)];
      for (let at = 0; at < xy.length; at += 4) {
        cell.box(layer, xy[at]!, xy[at + 1]!, xy[at + 2]!, xy[at + 3]!);
      }
    }
    for (const { layer, xy } of part.polygons) cell.polygon(layerOf(layer), moved(xy, move));
  };

  const parts = partsOf(top);
  if (flat) {
    const cell = builder.cell(top.name);
    walk(top, STILL, parts, (part, move) => draw(cell, part, move));
  } else {
    for (const part of parts) {
      const cell = builder.cell(part.name);
      draw(cell, part, STILL);
      for (const { part: child, x, y, signX, signY, copies } of part.places) {
        const { columns, rows, stepX, stepY } = copies ?? {
          columns: 1,
          rows: 1,
          stepX: 0,
          stepY: 0,
        };
        cell.place(
          child.name,
          { x: nm(x), y: nm(y), mirror: signX !== signY, angle: signX < 0 ? 180 : 0 },
          copies && { columns, rows, columnX: nm(stepX), columnY: 0, rowX: 0, rowY: nm(stepY) },
        );
      }
    }
  }

  const shapes = new Map<Part, number>();
  const faulty = new Set<Part>();
  for (const part of parts) {
    let count = part.polygons.length;
    for (const boxes of part.boxes.values()) count += boxes.length / 4;
    for (const { part: child, copies } of part.places) {
      count += shapes.get(child)! * (copies ? copies.columns * copies.rows : 1);
      if (faulty.has(child)) faulty.add(part);
    }
    shapes.set(part, count);
    if (part.faults.length > 0) faulty.add(part);
  }
  const planted: Planted[] = [];
  walk(top, STILL, faulty, ({ faults }, move) => {
    for (const { rule, box } of faults) {
      const [x1, y1, x2, y2] = moved(box, move).map((value) => value / 1000) as Bounds;
      const bbox: Bounds = [Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)];
      planted.push({ rule, bbox });
    }
  });
  return { rules: process.rules, layout: builder.finish(), shapes: shapes.get(top)!, planted };
}

/** Each part comes after those that it places. */
function partsOf(part: Part, found = new Set<Part>()): Set<Part> {
  if (found.has(part)) return found;
  for (const place of part.places) partsOf(place.part, found);
  return found.add(part);
}

function walk(
  part: Part,
  move: Move,
  only: Set<Part>,
  visit: (part: Part, move: Move) => void,
): void {
  visit(part, move);
  for (const { part: child, x, y, signX, signY, copies } of part.places) {
    if (!only.has(child)) continue;
    for (let column = 0; column < (copies?.columns ?? 1); column++) {
      for (let row = 0; row < (copies?.rows ?? 1); row++) {
        const inner = {
          x: move.x + move.signX * (x + column * (copies?.stepX ?? 0)),
          y: move.y + move.signY * (y + row * (copies?.stepY ?? 0)),
          signX: move.signX * signX,
          signY: move.signY * signY,
        };
        walk(child, inner, only, visit);
      }
    }
  }
}
