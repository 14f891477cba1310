import { BOX_STRIDE, type Boxes, sortBoxes } from "./boxes.js";
import { Occupancy } from "./occupancy.js";
import { IntList } from "./records.js";

/** No coordinate is farther from 0, so that every difference of two fits 32 bits. */
export const MAX_COORDINATE = 2 ** 30 - 1;

/** Thrown for geometry that reaches past `MAX_COORDINATE`. */
export class OutOfRange extends RangeError {}

export type Heading = "east" | "north" | "west" | "south" | "slanted";

/** Directed edges, with the lists of their boxes that searches need, each made on first use. */
export class Edges {
  private headings?: Record<Heading, Boxes>;
  private all?: Boxes;

  /** `coordinates` holds x1, y1, x2 and y2 of each edge. */
  constructor(
    readonly coordinates: Int32Array,
    private manhattan?: boolean,
  ) {}

  get count(): number {
    return this.coordinates.length / 4;
  }

  get isEmpty(): boolean {
    return this.coordinates.length === 0;
  }

  get isManhattan(): boolean {
    return (this.manhattan ??= !hasSlantedEdge(this.coordinates));
  }

  get boxes(): Boxes {
    if (this.all) return this.all;
    const records = new IntList(this.count * BOX_STRIDE);
    for (let edge = 0; edge < this.count; edge++) pushBox(records, this.coordinates, edge);
    return (this.all = sortBoxes(records));
  }

  /** Boxes of edges that head east or west have x and y swapped, so that all stand upright. */
  heading(heading: Heading): Boxes {
    return (this.headings ??= splitByHeading(this.coordinates))[heading];
  }

  /** The boxes of the axis-parallel edges that may be within `reach` of one of `boxes`. */
  straightNear(boxes: Boxes, reach: number): Boxes {
    const near = new IntList();
    if (boxes.length === 0 || this.isEmpty) return near.view();
    const map = new Occupancy(boxes, this.count);
    const { coordinates: c } = this;
    for (let edge = 0, at = 0; at < c.length; edge++, at += 4) {
      const left = Math.min(c[at]!, c[at + 2]!);
      const right = Math.max(c[at]!, c[at + 2]!);
      const bottom = Math.min(c[at + 1]!, c[at + 3]!);
      const top = Math.max(c[at + 1]!, c[at + 3]!);
      if ((left === right) === (bottom === top)) continue;
      if (map.meets(left - reach, bottom - reach, right + reach, top + reach)) {
        near.push5(left, bottom, right, top, edge);
      }
    }
    return sortBoxes(near);
  }
}

export function hasSlantedEdge(c: Int32Array): boolean {
  for (let at = 0; at < c.length; at += 4) {
    if (c[at] !== c[at + 2] && c[at + 1] !== c[at + 3]) return true;
  }
  return false;
}

function pushBox(records: IntList, coordinates: Int32Array, edge: number): void {
  const x1 = coordinates[4 * edge]!;
  const y1 = coordinates[4 * edge + 1]!;
  const x2 = coordinates[4 * edge + 2]!;
  const y2 = coordinates[4 * edge + 3]!;
  records.push5(Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2), edge);
}

function splitByHeading(coordinates: Int32Array): Record<Heading, Boxes> {
  const list = (): IntList => new IntList(Math.ceil(coordinates.length / 14 + 2) * BOX_STRIDE);
  const [east, north, west, south, slanted] = [list(), list(), list(), list(), new IntList()];
  for (let at = 0, edge = 0; at < coordinates.length; at += 4, edge++) {
    const x1 = coordinates[at]!;
    const y1 = coordinates[at + 1]!;
    const x2 = coordinates[at + 2]!;
    const y2 = coordinates[at + 3]!;
    if (x1 === x2) {
      if (y1 < y2) north.push5(x1, y1, x1, y2, edge);
      else south.push5(x1, y2, x1, y1, edge);
    } else if (y1 === y2) {
      if (x1 < x2) east.push5(y1, x1, y1, x2, edge);
      else west.push5(y1, x2, y1, x1, edge);
    } else pushBox(slanted, coordinates, edge);
  }
  return {
    east: sortBoxes(east),
    north: sortBoxes(north),
    west: sortBoxes(west),
    south: sortBoxes(south),
    slanted: sortBoxes(slanted),
  };
}
