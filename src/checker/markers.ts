// Stores markers compactly in typed arrays. An array of cells repeats its markers, so even a small
// file can have millions.

import type { Box } from "../geometry/boxes.js";
import { IntList, sortRecords } from "../geometry/records.js";

export interface Marker {
  /** In working units. */
  box: Box;
  /** As in a violation: microns, square microns or a ratio. */
  measured?: number | undefined;
  /** The area of the marked polygon, in square working units. */
  area?: number | undefined;
  /** The x and y of both ends of the two measured edges, given only if one is slanted. */
  edges?: readonly number[] | undefined;
}

/** The most markers that a run reports. Sorting this many takes about a gigabyte. */
export const MAX_MARKERS = 10_000_000;
/** A marker may be found more than once, so a list has room for more before it is tidied. */
const MOST_WITH_REPEATS = 1.25 * MAX_MARKERS;

export class TooManyMarkers extends Error {}

// A record starts with the bottom, left, top and right of its box, the order in which reports sort.
const CHECK = 4;
/** Where the marker's area or edges start in `details`, or -1 if it has neither. */
const DETAIL = 5;
/** The two halves of a float, which is NaN if nothing was measured. */
const MEASURED = 6;
const STRIDE = 8;
/** A detail starts with one of these tags, which is also the number of entries that follow. */
const [AREA, EDGES] = [2, 8];

const float = new Float64Array(1);
const halves = new Int32Array(float.buffer);

/** A list in a form that can be sent to another thread. */
export type PackedMarkers = [records: Int32Array, details: Int32Array];

export class MarkerList {
  private readonly records = new IntList();
  private readonly details = new IntList();

  static of(markers: Iterable<Marker>): MarkerList {
    if (markers instanceof MarkerList) return markers;
    const list = new MarkerList();
    for (const marker of markers) list.push(marker);
    return list;
  }

  static unpack([records, details]: PackedMarkers): MarkerList {
    const list = new MarkerList();
    list.records.append(records);
    list.details.append(details);
    return list;
  }

  pack(): PackedMarkers {
    return [this.records.copy(), this.details.copy()];
  }

  get length(): number {
    return this.records.length / STRIDE;
  }

  push({ box, measured, area, edges }: Marker): void {
    const { details } = this;
    const detail = edges || area !== undefined ? details.length : -1;
    if (edges) {
      details.push(EDGES);
      // Edges are relative to the box's corner, so that moving a marker need not change them.
      for (let k = 0; k < EDGES; k++) details.push(edges[k]! - box[k & 1]!);
    } else if (area !== undefined) {
      float[0] = area;
      details.push3(AREA, halves[0]!, halves[1]!);
    }
    float[0] = measured ?? NaN;
    this.records.push4(box[1], box[0], box[3], box[2]);
    this.records.push4(0, detail, halves[0]!, halves[1]!);
    this.keepInBounds();
  }

  /** Adds the markers of a list whose origin lies at x and y. */
  add(other: MarkerList, x = 0, y = 0, check = 0): this {
    if (other.length === 0) return this;
    const shift = this.details.length;
    this.details.append(other.details.view());
    const start = this.records.length;
    this.records.append(other.records.view());
    const { data, length } = this.records;
    for (let at = start; at < length; at += STRIDE) {
      for (let side = 0; side < 4; side++) data[at + side]! += side & 1 ? x : y;
      data[at + CHECK] = check;
      if (data[at + DETAIL]! >= 0) data[at + DETAIL]! += shift;
    }
    this.keepInBounds();
    return this;
  }

  /**
   * Sorts by position, then by check, and removes repeats. Where one check has several markers with
   * the same box, the one with the least measured value stays.
   */
  tidy(): this {
    const data = sortRecords(this.records.view(), STRIDE, CHECK + 1);
    const measuredAt = (at: number): number => {
      const value = floatAt(data, at + MEASURED);
      return Number.isNaN(value) ? -1 : value;
    };
    let last = -STRIDE;
    for (let at = 0; at < data.length; at += STRIDE) {
      let isRepeat = last >= 0;
      for (let key = 0; isRepeat && key <= CHECK; key++)
        isRepeat = data[at + key] === data[last + key];
      if (!isRepeat) last += STRIDE;
      else if (measuredAt(at) >= measuredAt(last)) continue;
      if (last < at) for (let k = 0; k < STRIDE; k++) data[last + k] = data[at + k]!;
    }
    this.records.length = last + STRIDE;
    return this;
  }

  boxAt(k: number): Box {
    const { data } = this.records;
    const at = STRIDE * k;
    return [data[at + 1]!, data[at]!, data[at + 3]!, data[at + 2]!];
  }

  checkAt(k: number): number {
    return this.records.data[STRIDE * k + CHECK]!;
  }

  at(k: number): Marker {
    const box = this.boxAt(k);
    const value = floatAt(this.records.data, STRIDE * k + MEASURED);
    const measured = Number.isNaN(value) ? undefined : value;
    const detail = this.records.data[STRIDE * k + DETAIL]!;
    if (detail < 0) return { box, measured };
    const { data } = this.details;
    if (data[detail] === AREA) return { box, measured, area: floatAt(data, detail + 1) };
    const edges: number[] = [];
    for (let i = 0; i < EDGES; i++) edges.push(data[detail + 1 + i]! + box[i & 1]!);
    return { box, measured, edges };
  }

  *[Symbol.iterator](): Iterator<Marker> {
    for (let k = 0; k < this.length; k++) yield this.at(k);
  }

  private keepInBounds(): void {
    if (this.length > MOST_WITH_REPEATS && this.tidy().length > MAX_MARKERS) {
      throw new TooManyMarkers();
    }
  }
}

function floatAt(data: Int32Array, at: number): number {
  halves[0] = data[at]!;
  halves[1] = data[at + 1]!;
  return float[0]!;
}
