// Collects the drawn shapes of one tile, clips them to it, and merges them into a region.

import type { Box } from "../../geometry/boxes.js";
import { clampEdge, Inexact, isInside, isExactEdge } from "../../geometry/clip.js";
import { IntList, sortRecords } from "../../geometry/records.js";
import type { Region } from "../../geometry/region.js";
import { mergeBoxes, Shapes } from "../../geometry/shapes.js";
import type { Shapes as Outlines } from "../../layout/model.js";

const FEW_BOXES = 256;

const HAS_INEXACT_EDGE = 1;
const HAS_CUT_SLANT = 2;

export class TileShapes {
  flags = 0;
  private core: Box = [0, 0, 0, 0];
  private readonly boxes = new IntList();
  /** Each polygon is stored as the number of its coordinates, followed by those coordinates. */
  private readonly polygons = new IntList();

  start(core: Box): void {
    this.core = core;
    this.flags = this.boxes.length = this.polygons.length = 0;
  }

  /** An `item` of 0 or more is an offset into `shapes.boxes`. Polygon k is item -1 - k. */
  add(shapes: Outlines, item: number, dx: number, dy: number): void {
    if (item < 0) return this.addPolygon(shapes, -1 - item, dx, dy);
    const { boxes } = shapes;
    const left = Math.max(0, boxes[item]! + dx);
    const bottom = Math.max(0, boxes[item + 1]! + dy);
    const right = Math.min(this.core[2], boxes[item + 2]! + dx);
    const top = Math.min(this.core[3], boxes[item + 3]! + dy);
    if (left < right && bottom < top) this.boxes.push4(left, bottom, right, top);
  }

  describe(key: IntList): void {
    // Sorting gives equal tiles equal keys. Tiles with many boxes rarely repeat, so they skip it.
    if (this.boxes.length <= 4 * FEW_BOXES) sortRecords(this.boxes.data, 4, 4, this.boxes.length);
    key.push(this.boxes.length);
    if (this.boxes.length > 0) key.append(this.boxes.view());
    if (this.polygons.length > 0) key.append(this.polygons.view());
  }

  merge(): Region {
    if (this.flags === (HAS_INEXACT_EDGE | HAS_CUT_SLANT)) {
      throw new Inexact("an edge that may be rounded leaves its tile");
    }
    if (this.polygons.length === 0) return mergeBoxes(this.boxes.data, this.boxes.length);
    const shapes = new Shapes().addBoxes(this.boxes.view());
    const { data, length } = this.polygons;
    for (let at = 0; at < length; at += data[at]! + 1)
      shapes.addPolygon(data, at + 1, at + 1 + data[at]!);
    return shapes.merge();
  }

  private addPolygon({ points, starts }: Outlines, polygon: number, dx: number, dy: number): void {
    const { polygons: path, core } = this;
    const head = path.extend(1);
    const [start, end] = [starts[polygon]!, starts[polygon + 1]!];
    for (let at = start, from = end - 2; at < end; from = at, at += 2) {
      clampEdge(
        path,
        points[from]! + dx,
        points[from + 1]! + dy,
        points[at]! + dx,
        points[at + 1]! + dy,
        core,
      );
    }
    const { data: p } = path;
    for (let at = head + 1, from = path.length - 2; at < path.length; from = at, at += 2) {
      if (p[at] === p[from] || p[at + 1] === p[from + 1]) continue;
      if (!isExactEdge(p[from]!, p[from + 1]!, p[at]!, p[at + 1]!)) this.flags |= HAS_INEXACT_EDGE;
      if (!isInside(p[at]!, p[at + 1]!, core) || !isInside(p[from]!, p[from + 1]!, core))
        this.flags |= HAS_CUT_SLANT;
    }
    path.length = withoutCollinear(p, head + 1, path.length);
    if (path.length - head - 1 < 6) path.length = head;
    else p[head] = path.length - head - 1;
  }
}

/** Drops each point that lies on one Manhattan line with its neighbours, and returns the new end. */
function withoutCollinear(p: Int32Array, start: number, end: number): number {
  const inLine = (a: number, b: number, c: number): boolean =>
    (p[a] === p[b] && p[b] === p[c]) || (p[a + 1] === p[b + 1] && p[b + 1] === p[c + 1]);
  let kept = start;
  for (let at = start; at < end; at += 2) {
    while (kept - start >= 4 && inLine(kept - 4, kept - 2, at)) kept -= 2;
    p[kept++] = p[at]!;
    p[kept++] = p[at + 1]!;
  }
  while (kept - start >= 6) {
    if (inLine(kept - 2, start, start + 2)) p.copyWithin(start, start + 2, kept);
    else if (!inLine(kept - 4, kept - 2, start)) break;
    kept -= 2;
  }
  return kept;
}
