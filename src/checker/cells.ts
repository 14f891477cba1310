// Names the cell that a violation is reported in: the lowest one that has all of the shapes at its
// marker. Boxes here are in the layout's unit, and may be fractional.

import { type Box, boxHolds, grownBox } from "../geometry/boxes.js";
import { clip } from "../geometry/segment.js";
import type { CellIndex, LayerIndex, Layout } from "../layout/model.js";
import { type Copy, ShapeSearch, SLACK, within } from "./shape-search.js";

/** A marker with more shapes from outside a cell around it than this is not that cell's. */
const MOST_NEIGHBOURS = 200;

type Point = [number, number];

/** Only what a cell has on the given layers counts, so a wire is not blamed on the cell under it. */
export class CellFinder {
  private readonly search: ShapeSearch;

  constructor(
    private readonly layout: Layout,
    private readonly top: CellIndex,
    layers: readonly LayerIndex[],
  ) {
    this.search = new ShapeSearch(layout, top, layers);
  }

  /** Where several sibling cells would do, the smallest is chosen. */
  nameAt(box: Box): string {
    const areaOf = ({ box }: Copy): number => (box[2] - box[0]) * (box[3] - box[1]);
    for (let cell = this.top; ;) {
      const owner = [...this.search.copiesAt(cell, [box[0], box[1], box[0], box[1]])]
        .filter((copy) => boxHolds(copy.box, box))
        .sort((a, b) => areaOf(a) - areaOf(b))
        .find((copy) => this.owns(cell, copy, box));
      if (!owner) return this.layout.cells[cell]!.name;
      cell = owner.instance.cell;
      box = within(owner.transform, box);
    }
  }

  /**
   * Whether the rest of the parent adds nothing at the marker. Its shapes may touch the marker only
   * where the copy has the same layer, as on a rail that abutting cells share.
   */
  private owns(parent: CellIndex, copy: Copy, box: Box): boolean {
    let neighbours = 0;
    for (const { layer, points } of this.search.shapesAt(parent, box, copy)) {
      if (++neighbours > MOST_NEIGHBOURS) return false;
      const isOwn = ([x, y]: Point): boolean => {
        const spot = grownBox(within(copy.transform, [x, y, x, y]), SLACK);
        for (const own of this.search.shapesAt(copy.instance.cell, spot))
          if (own.layer === layer && contactsOf(own.points, spot).length > 0) return true;
        return false;
      };
      if (!contactsOf(points, box).every(isOwn)) return false;
    }
    return true;
  }
}

/**
 * Points that a polygon shares with a box: the ends and the middle of each edge's part in the box,
 * and the box's corners and centre if they are inside.
 */
function contactsOf(points: number[], [left, bottom, right, top]: Box): Point[] {
  const probes: Point[] = [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
    [(left + right) / 2, (bottom + top) / 2],
  ];
  const windings = probes.map(() => 0);
  const contacts: Point[] = [];
  for (let at = 0, from = points.length - 2; at < points.length; from = at, at += 2) {
    const [x1, y1, x2, y2] = [points[from]!, points[from + 1]!, points[at]!, points[at + 1]!];
    const [start, end] = clip(clip([0, 1], x1, x2, left, right), y1, y2, bottom, top);
    for (const t of start <= end ? [start, (start + end) / 2, end] : [])
      contacts.push([x1 + t * (x2 - x1), y1 + t * (y2 - y1)]);
    for (const [k, [x, y]] of probes.entries()) {
      if (y1 <= y !== y2 <= y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1))
        windings[k]! += Math.sign(y2 - y1);
    }
  }
  return [...contacts, ...probes.filter((_, k) => windings[k] !== 0)];
}
