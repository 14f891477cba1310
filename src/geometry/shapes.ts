import { fill, fillCorners } from "./boolean.js";
import { type Box, isBox } from "./boxes.js";
import { Edges, MAX_COORDINATE, OutOfRange } from "./edges.js";
import { crossSign } from "./exact.js";
import { Scratch } from "./memory.js";
import { Occupancy } from "./occupancy.js";
import { IntList, sortRecords } from "./records.js";
import type { Region } from "./region.js";

/** Up to this many vertices, testing that an outline is simple is cheaper than sweeping it. */
const FEW_VERTICES = 16;

/** Collects shapes on whole coordinates, and merges them. Shapes without area vanish. */
export class Shapes {
  private readonly edges = new IntList();
  private readonly boxes = new IntList();
  private hasSlanted = false;

  /** Adds a box, given by any two opposite corners. */
  addBox(x1: number, y1: number, x2: number, y2: number): this {
    requireInRange(Math.max(Math.abs(x1), Math.abs(y1), Math.abs(x2), Math.abs(y2)));
    if (x1 === x2 || y1 === y2) return this;
    this.boxes.push4(Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2));
    return this;
  }

  /** Adds boxes as left, bottom, right and top. Each must have some area and be in range. */
  addBoxes(boxes: Int32Array): this {
    this.boxes.append(boxes);
    return this;
  }

  /**
   * An outline as x, y, x, y and so on, from `start` up to `end`. It may run either way, and touch
   * or cross itself: it covers every point that it winds around.
   */
  addPolygon(points: ArrayLike<number>, start = 0, end = points.length): this {
    if (end - start === 8 && isBox(points, start)) {
      return this.addBox(
        points[start]!,
        points[start + 1]!,
        points[start + 4]!,
        points[start + 5]!,
      );
    }
    const { edges } = this;
    const first = edges.length;
    for (let at = start, from = end - 2; at < end; from = at, at += 2) {
      const x = points[at]!;
      const y = points[at + 1]!;
      requireInRange(Math.max(Math.abs(x), Math.abs(y)));
      if (x === points[from] && y === points[from + 1]) continue;
      if (x !== points[from] && y !== points[from + 1]) this.hasSlanted = true;
      edges.push4(points[from]!, points[from + 1]!, x, y);
    }

    // Every shape must wind counterclockwise only, or it would cancel another one.
    const turn = orientationOf(edges.data, first, edges.length);
    if (turn < 0) reverseEach(edges.data, first, edges.length);
    if (turn === 0) {
      const region = fill({ coordinates: edges.data.subarray(first, edges.length) }, "nonzero");
      edges.length = first;
      edges.append(region.coordinates);
    }
    return this;
  }

  /** Adds boxes and polygons in the form in which a layout stores them. */
  addAll({
    boxes,
    points,
    starts,
  }: Record<"boxes" | "points" | "starts", ArrayLike<number>>): this {
    for (let k = 1; k < starts.length; k++) this.addPolygon(points, starts[k - 1], starts[k]);
    for (let at = 0; at < boxes.length; at += 4) {
      this.addBox(boxes[at]!, boxes[at + 1]!, boxes[at + 2]!, boxes[at + 3]!);
    }
    return this;
  }

  merge(): Region {
    const boxes = this.boxes.view();
    if (this.edges.length === 0) return mergeBoxes(boxes, boxes.length);
    // Only noding needs the edges of a box, and only near a slanted edge. Elsewhere the corners do.
    const edges = new IntList(this.edges.length);
    const corners = new IntList(3 * boxes.length);
    const slanted = this.hasSlanted ? new Edges(this.edges.view()).heading("slanted") : undefined;
    const map = slanted?.length ? new Occupancy(slanted, boxes.length / 4) : undefined;
    for (let at = 0; at < boxes.length; at += 4) {
      const left = boxes[at]!;
      const bottom = boxes[at + 1]!;
      const right = boxes[at + 2]!;
      const top = boxes[at + 3]!;
      if (map?.meets(left, bottom, right, top)) {
        edges.push4(left, bottom, right, bottom);
        edges.push4(right, bottom, right, top);
        edges.push4(right, top, left, top);
        edges.push4(left, top, left, bottom);
      } else {
        corners.push3(left, bottom, 1);
        corners.push3(right, bottom, -1);
        corners.push3(right, top, 1);
        corners.push3(left, top, -1);
      }
    }
    edges.append(this.edges.view());
    return fill({ coordinates: edges.view(), corners: corners.view() }, "positive");
  }
}

const sideSpace = new Scratch();
const cornerSpace = new Scratch();

/** Merges boxes as `Shapes.addBoxes` takes them, up to `end`. */
export function mergeBoxes(boxes: Int32Array, end: number): Region {
  // Sorting the horizontal sides by y is half the work of sorting their ends.
  const sides = sideSpace.take((3 * end) / 2);
  for (let at = 0, to = 0; at < end; at += 4, to += 6) {
    sides[to] = boxes[at + 1]!;
    sides[to + 1] = sides[to + 5] = boxes[at]!;
    sides[to + 2] = sides[to + 4] = boxes[at + 2]!;
    sides[to + 3] = boxes[at + 3]!;
  }
  sortRecords(sides, 3, 1, (3 * end) / 2);
  const corners = cornerSpace.take(3 * end);
  for (let at = 0, to = 0; to < 3 * end; at += 3, to += 6) {
    corners[to] = sides[at + 1]!;
    corners[to + 1] = corners[to + 4] = sides[at]!;
    corners[to + 2] = 1;
    corners[to + 3] = sides[at + 2]!;
    corners[to + 5] = -1;
  }
  sortRecords(corners, 3, 1, 3 * end);
  return fillCorners(corners, 3 * end);
}

export function boxRegion(box: Box | undefined): Region {
  return (box ? new Shapes().addBox(...box) : new Shapes()).merge();
}

export function boxesRegion(boxes: Iterable<Box>): Region {
  const shapes = new Shapes();
  for (const box of boxes) shapes.addBox(...box);
  return shapes.merge();
}

export function requireInRange(magnitude: number): void {
  if (!(magnitude <= MAX_COORDINATE)) throw new OutOfRange(`${magnitude} is out of range`);
}

/** 1 for a short, simple outline that runs counterclockwise, -1 if clockwise, 0 for any other. */
function orientationOf(c: Int32Array, start: number, end: number): number {
  if (end - start < 12 || end - start > 4 * FEW_VERTICES) return 0;
  let least = start;
  for (let at = start; at < end; at += 4) {
    if (c[at]! < c[least]! || (c[at] === c[least] && c[at + 1]! < c[least + 1]!)) least = at;
    for (let other = at + 8; other < (at === start ? end - 4 : end); other += 4) {
      if (reachesLine(c, at, other) && reachesLine(c, other, at)) return 0;
    }
  }
  return sideOf(c, least === start ? end - 4 : least - 4, least + 2);
}

function reachesLine(c: Int32Array, edge: number, line: number): boolean {
  return sideOf(c, line, edge) * sideOf(c, line, edge + 2) <= 0;
}

function sideOf(c: Int32Array, line: number, point: number): number {
  const x = c[line]!;
  const y = c[line + 1]!;
  return crossSign(c[line + 2]! - x, c[line + 3]! - y, c[point]! - x, c[point + 1]! - y);
}

function reverseEach(c: Int32Array, start: number, end: number): void {
  for (let at = start; at < end; at += 4) {
    const x = c[at]!;
    const y = c[at + 1]!;
    c[at] = c[at + 2]!;
    c[at + 1] = c[at + 3]!;
    c[at + 2] = x;
    c[at + 3] = y;
  }
}
