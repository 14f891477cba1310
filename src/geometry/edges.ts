import { BOX_STRIDE, type Boxes, sortBoxes } from "./boxes.js";
import { ints } from "./memory.js";
import { Occupancy } from "./occupancy.js";
import { IntList, sortRecords } from "./records.js";

/** No coordinate is farther from 0, so that every difference of two fits 32 bits. */
export const MAX_COORDINATE = 2 ** 30 - 1;

/** Thrown for geometry that reaches past `MAX_COORDINATE`. */
export class OutOfRange extends RangeError {}

const HEADINGS = ["north", "south", "east", "west", "slanted"] as const;
export type Heading = (typeof HEADINGS)[number];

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

  dropIndexes(): void {
    this.headings = this.all = undefined;
  }

  /**
   * The boxes of the edges with one heading. For east and west, x and y are swapped, so that the
   * same search serves all four Manhattan headings.
   */
  heading(heading: Heading): Boxes {
    return (this.headings ??= splitByHeading(this.coordinates))[heading];
  }

  /** The boxes of the Manhattan edges that may be within `reach` of one of `boxes`. */
  manhattanNear(boxes: Boxes, reach: number): Boxes {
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

const LEFT_FIELDS = Uint8Array.of(0, 2, 1, 3, 0);

function splitByHeading(c: Int32Array): Record<Heading, Boxes> {
  const starts = [0, 0, 0, 0, 0];
  for (let at = 0; at < c.length; at += 4) starts[headingAt(c, at)]! += BOX_STRIDE;
  const all = ints((c.length / 4) * BOX_STRIDE);
  for (let k = 0, sum = 0; k < HEADINGS.length; k++) {
    const size = starts[k]!;
    starts[k] = sum;
    sum += size;
  }
  for (let at = 0; at < c.length; at += 4) {
    const heading = headingAt(c, at);
    const to = starts[heading]!;
    starts[heading] = to + BOX_STRIDE;
    // Which fields hold the left and the bottom: bit 1 chooses the end, and bit 0 the axis.
    let left = LEFT_FIELDS[heading]!;
    let bottom = left ^ 1;
    if (heading === 4) {
      left = c[at]! < c[at + 2]! ? 0 : 2;
      bottom = c[at + 1]! < c[at + 3]! ? 1 : 3;
    }
    all[to] = c[at + left]!;
    all[to + 1] = c[at + bottom]!;
    all[to + 2] = c[at + (left ^ 2)]!;
    all[to + 3] = c[at + (bottom ^ 2)]!;
    all[to + 4] = at >> 2;
  }
  const list = (k: number): Boxes =>
    sortRecords(all.subarray(k === 0 ? 0 : starts[k - 1], starts[k]), BOX_STRIDE, 1);
  return { north: list(0), south: list(1), east: list(2), west: list(3), slanted: list(4) };
}

/** An index into `HEADINGS`. */
function headingAt(c: Int32Array, at: number): number {
  const dx = c[at + 2]! - c[at]!;
  const dy = c[at + 3]! - c[at + 1]!;
  if (dx !== 0 && dy !== 0) return 4;
  // This avoids branches, which the processor could not predict.
  return (((dx | -dx) >>> 31) << 1) | ((dx + dy) >>> 31);
}
