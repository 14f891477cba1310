// Packs many random clips into one layout, because starting a tool costs as much as checking
// hundreds of clips.

import Flatbush from "flatbush";
import { boxAround } from "../../geometry/boxes.js";
import type { Bbox } from "../../ir/result.js";
import type { Deck } from "../../ir/types.js";
import { type CellBuilder, LayoutBuilder } from "../../layout/builder.js";
import type { Layout } from "../../layout/model.js";
import { outlineOf } from "../boxes.js";
import { inverseOf, moved, placementOf } from "../pieces.js";
import { commonGrid, marginsOf, nodesOn } from "../reach.js";
import { flattened, type Clip } from "./clip.js";
import { clipMaker } from "./generate.js";

export interface Sheet {
  layout: Layout;
  /** The index of the clip that a marker belongs to. */
  clipAt(bbox: Bbox): number;
}

/** Rows of clips around the origin, too far apart for any rule to see two of them. */
export function sheetOf(deck: Deck, clips: Clip[]): Sheet {
  const margins = marginsOf(deck, deck.rules, clips);
  const step = commonGrid(deck);
  const slots = clips.map((clip, index) => {
    const [left, bottom, right, top] = boxAround(flattened(clip).flatMap(({ points }) => points));
    const margin = step + Math.max(margins[index]!, widestOn(deck, clip) / 2);
    const [x, y] = [left, bottom].map((value) => Math.floor((value - margin) / step) * step);
    const [width, height] = [right - x!, top - y!].map(
      (size) => Math.ceil((size + margin) / step) * step,
    );
    return { index, x: x!, y: y!, width: width!, height: height! };
  });
  const area = slots.reduce((sum, { width, height }) => sum + width * height, 0);
  const half = Math.ceil(Math.sqrt(area) / 2 / step) * step;

  const offsets: [number, number][] = [];
  const index = new Flatbush(slots.length);
  let [left, bottom, top] = [-half, -half, -half];
  for (const slot of slots.sort((a, b) => a.height - b.height)) {
    if (left > half) [left, bottom] = [-half, top];
    offsets[slot.index] = [left - slot.x, bottom - slot.y];
    top = bottom + slot.height;
    index.add(left, bottom, (left += slot.width), top);
  }
  index.finish();
  const middle = (from: number, to: number): number => ((from + to) / 2) * deck.unitsPerMicron;
  return {
    layout: layoutOf(deck, clips, offsets),
    clipAt: ([l, b, r, t]) => slots[index.neighbors(middle(l, r), middle(b, t), 1)[0]!]!.index,
  };
}

/**
 * A tool may pair the edges of two narrow shapes, and that marker must not span two clips. Nor may
 * one clip give another the partner that a greatest distance asks for.
 */
function widestOn(deck: Deck, clip: Clip): number {
  const possible = nodesOn(deck, clip);
  const widths = deck.rules.flatMap(({ checks }) =>
    checks.flatMap((check) => {
      if (check.kind === "width") return possible[check.layer] ? check.min : [];
      const isGreatest = check.kind === "distance" || check.kind === "maxMeasure";
      return isGreatest && (possible[check.a] || possible[check.b]) ? check.max : [];
    }),
  );
  return Math.max(0, ...widths);
}

/** Clips where they are, or each moved by its offset. The deck needs GDS numbers for their layers. */
export function layoutOf(deck: Deck, clips: Clip[], offsets: [number, number][] = []): Layout {
  const builder = new LayoutBuilder("random clips", deck.unitsPerMicron);
  const top = builder.cell("top");
  let cells = 0;
  for (const [index, clip] of withMask(deck, clips).entries()) {
    const [x, y] = offsets[index] ?? [0, 0];
    for (const { layer: id, points, label, text, cell } of clip) {
      const { layer: number, datatype = 0 } = deck.layers[id]!.gds[0]!;
      const layer = builder.layer(number, datatype);
      const draw = (into: CellBuilder, xy: number[]): void =>
        void (text ? into.text(layer, text, xy[0]!, xy[1]!) : into.polygon(layer, xy));
      if (label) top.text(layer, `${label}${index}`, points[0]! + x, points[1]! + y);
      else if (!cell) draw(top, moved(points, 0, x, y));
      else {
        const { orientation, copies: columns, pitch: columnX } = cell;
        const name = `part${++cells}`;
        draw(builder.cell(name), moved(points, inverseOf(orientation)));
        const row = { columns, rows: 1, columnX, columnY: 0, rowX: 0, rowY: 0 };
        const placement = { x, y, ...placementOf(orientation) };
        top.place(name, placement, columns > 1 ? row : undefined);
      }
    }
  }
  return builder.finish();
}

/** Tools refuse a layout that has only marker layers, so then the first clip gets a speck of a mask. */
function withMask({ layers, grid }: Deck, clips: Clip[]): Clip[] {
  const layer = layers.findIndex(({ mask }) => mask);
  const hasMask = clips
    .flat()
    .some((piece) => !piece.label && !piece.text && layers[piece.layer]!.mask);
  if (hasMask || layer < 0) return clips;
  return clips.with(0, [...clips[0]!, { layer, points: outlineOf([0, 0, grid, grid]) }]);
}

/** One sheet of clips without slanted edges, some of them off the grid. */
export function randomSheet(deck: Deck, seed: number, count: number): Layout {
  const clipOf = clipMaker(deck, seed);
  const clips = Array.from({ length: count }, (_, k) =>
    clipOf(k, k % 5 ? "manhattan" : "off-grid"),
  );
  return sheetOf(deck, clips).layout;
}
