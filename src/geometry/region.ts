import { type Box, boxAt } from "./boxes.js";
import { Edges } from "./edges.js";
import { crossSign, ExactSums } from "./exact.js";
import { ints, Scratch, Slab } from "./memory.js";

const placeSpace = new Scratch();
const lasting = new Slab(1 << 15);

/** A new array of zeros, for a region. */
export function regionInts(length: number): Int32Array {
  return lasting.ints(length);
}

/** Numbered polygons, of which only the bounding boxes and areas are known. */
export interface Polygons {
  readonly polygonCount: number;
  boundsOf(polygon: number): Box;
  /** Twice the polygon's area, which is always a whole number. */
  doubleAreaOf(polygon: number): number | bigint;
}

/** A region whose origin lies at x and y. */
export interface PlacedRegion {
  region: Region;
  x: number;
  y: number;
}

/**
 * A set of points, as the edges of its merged polygons, each with the inside on its left.
 *
 * Vertex i is the start of edge i, and vertices are sorted by x, then y, so a sweep needs no sort.
 * Where pieces touch, a point is a vertex once for each wedge of empty space around it. Polygons
 * are numbered by their first vertices. Equal sets have equal coordinates.
 */
export class Region extends Edges implements Polygons {
  static readonly empty = new Region(new Int32Array(), new Int32Array(), new Int32Array(), 0);

  private bounds?: Int32Array;
  private areas?: ExactSums;
  private box?: Box;
  private total?: number | bigint;

  constructor(
    coordinates: Int32Array,
    /** For each vertex, the edge that ends there. */
    readonly previous: Int32Array,
    /** For each edge, its polygon. */
    readonly polygons: Int32Array,
    readonly polygonCount: number,
    /** If this is left out, it is computed on first use. */
    isManhattan?: boolean,
  ) {
    super(coordinates, isManhattan);
  }

  /** 1 at a convex corner, -1 at a concave one. */
  turnAt(vertex: number): number {
    const { coordinates: c } = this;
    const from = 4 * this.previous[vertex]!;
    const at = 4 * vertex;
    const x = c[at]!;
    const y = c[at + 1]!;
    return crossSign(x - c[from]!, y - c[from + 1]!, c[at + 2]! - x, c[at + 3]! - y);
  }

  /** How many vertices come before a point. */
  countBefore(x: number, y = -(2 ** 30)): number {
    const { coordinates: c } = this;
    let low = 0;
    for (let high = c.length >> 2; low < high;) {
      const middle = (low + high) >> 1;
      if (c[4 * middle] === x ? c[4 * middle + 1]! < y : c[4 * middle]! < x) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  boundsOf(polygon: number): Box {
    return boxAt((this.bounds ??= this.findBounds()), polygon);
  }

  extent(): Box | undefined {
    if (this.box || this.isEmpty) return this.box;
    const { coordinates: c } = this;
    let bottom = c[1]!;
    let top = bottom;
    for (let at = 1; at < c.length; at += 4) {
      bottom = Math.min(bottom, c[at]!);
      top = Math.max(top, c[at]!);
    }
    return (this.box = [c[0]!, bottom, c[c.length - 4]!, top]);
  }

  doubleAreaOf(polygon: number): number | bigint {
    return (this.areas ??= this.findAreas()).get(polygon);
  }

  area(): number {
    return Number(this.doubleArea()) / 2;
  }

  doubleArea(): number | bigint {
    if (this.total !== undefined) return this.total;
    const { coordinates: c } = this;
    const sum = new ExactSums(1);
    for (let at = 0; at < c.length; at += 4)
      sum.add(0, c[at]! + c[at + 2]!, c[at + 3]! - c[at + 1]!);
    return (this.total = sum.get(0));
  }

  /** The polygons that pass a test. */
  select(keep: (polygon: number) => boolean): Region {
    const { polygonCount, count: edges } = this;
    const numbers = ints(polygonCount);
    let kept = 0;
    for (let polygon = 0; polygon < polygonCount; polygon++) {
      numbers[polygon] = keep(polygon) ? kept++ : -1;
    }
    if (kept === this.polygonCount) return this;
    if (kept === 0) return Region.empty;

    const places = placeSpace.take(edges);
    let count = 0;
    for (let edge = 0; edge < edges; edge++) {
      places[edge] = numbers[this.polygons[edge]!]! < 0 ? -1 : count++;
    }
    const coordinates = regionInts(4 * count);
    const previous = regionInts(count);
    const polygons = regionInts(count);
    for (let edge = 0; edge < edges; edge++) {
      const place = places[edge]!;
      if (place < 0) continue;
      for (let k = 0; k < 4; k++) coordinates[4 * place + k] = this.coordinates[4 * edge + k]!;
      previous[place] = places[this.previous[edge]!]!;
      polygons[place] = numbers[this.polygons[edge]!]!;
    }
    return new Region(coordinates, previous, polygons, kept, this.isManhattan || undefined);
  }

  private findBounds(): Int32Array {
    const bounds = regionInts(4 * this.polygonCount);
    for (let vertex = 0, seen = 0; vertex < this.polygons.length; vertex++) {
      const x = this.coordinates[4 * vertex]!;
      const y = this.coordinates[4 * vertex + 1]!;
      const at = 4 * this.polygons[vertex]!;
      if (at === 4 * seen) {
        seen++;
        bounds[at] = x;
        bounds[at + 1] = bounds[at + 3] = y;
      }
      bounds[at + 1] = Math.min(bounds[at + 1]!, y);
      bounds[at + 2] = x;
      bounds[at + 3] = Math.max(bounds[at + 3]!, y);
    }
    return bounds;
  }

  private findAreas(): ExactSums {
    const { coordinates: c, polygons } = this;
    const areas = new ExactSums(this.polygonCount);
    for (let edge = 0, at = 0; edge < polygons.length; edge++, at += 4) {
      areas.add(polygons[edge]!, c[at]! + c[at + 2]!, c[at + 3]! - c[at + 1]!);
    }
    return areas;
  }
}
