import { IntList } from "../records.js";
import { Region } from "../region.js";
import { UnionFind } from "../union-find.js";
import type { Star, Visitor } from "./star.js";

/** Builds a region. It tags each ray with its start vertex, and each sector with its polygon. */
export class SlantedTracer implements Visitor {
  private readonly coordinates: IntList;
  private readonly previous: IntList;
  private readonly labels: IntList;
  private readonly pieces = new UnionFind();
  /** The rays of the current star that bound the result. */
  private borders = new Int32Array(4);

  constructor(
    private readonly truth: number,
    private readonly negativeCounts: boolean,
    expectedVertices: number,
  ) {
    this.coordinates = new IntList(4 * expectedVertices);
    this.previous = new IntList(expectedVertices);
    this.labels = new IntList(expectedVertices);
  }

  visit(star: Star): void {
    const { count, up, rayTags, sectorTags } = star;
    if (count > this.borders.length) this.borders = new Int32Array(2 * count);
    const { borders } = this;
    const startsInside = this.holds(star, count - 1);
    let borderCount = 0;
    let label = -1;
    for (let ray = 0, before = startsInside; ray < count; ray++) {
      const inside = this.holds(star, ray);
      if (inside !== before) borders[borderCount++] = ray;
      before = inside;
      if (!inside || (ray > 0 && ray < up)) continue;
      // All that meets at a point is one polygon.
      const tag = sectorTags[ray]!;
      label = label < 0 || label === tag ? tag : this.pieces.join(label, tag);
    }
    if (label < 0) {
      if (borderCount === 0) return;
      label = this.pieces.add();
    }
    for (let ray = 1; ray < up; ray++) sectorTags[ray] = label;

    if (borderCount === 2 && star.areInLine(borders[0]!, borders[1]!)) {
      if (borders[0] === 0) rayTags[up] = rayTags[0]!;
      else rayTags[borders[0]!] = rayTags[borders[1]!]!;
      return;
    }
    // Each empty wedge lies between an edge that comes in and one that goes out.
    for (let k = startsInside ? 0 : 1; k < borderCount; k += 2) {
      const incoming = borders[k]!;
      const outgoing = borders[k + 1 < borderCount ? k + 1 : 0]!;
      const vertex = this.labels.length;
      this.coordinates.push4(star.x, star.y, 0, 0);
      this.previous.push(0);
      this.labels.push(label);
      if (star.isBehind(incoming)) this.link(rayTags[incoming]!, vertex);
      else rayTags[incoming] = vertex;
      if (star.isBehind(outgoing)) this.link(vertex, rayTags[outgoing]!);
      else rayTags[outgoing] = vertex;
    }
  }

  finish(): Region {
    if (this.labels.length === 0) return Region.empty;
    const { numbers, count } = this.pieces.number();
    const polygons = this.labels.copy();
    for (let edge = 0; edge < polygons.length; edge++) polygons[edge] = numbers[polygons[edge]!]!;
    return new Region(this.coordinates.copy(), this.previous.copy(), polygons, count);
  }

  private holds(star: Star, sector: number): boolean {
    const a = star.a[sector]!;
    const inA = a > 0 || (a < 0 && this.negativeCounts);
    return ((this.truth >> ((inA ? 1 : 0) | (star.b[sector]! > 0 ? 2 : 0))) & 1) === 1;
  }

  private link(from: number, to: number): void {
    const c = this.coordinates.data;
    c[4 * from + 2] = c[4 * to]!;
    c[4 * from + 3] = c[4 * to + 1]!;
    this.previous.data[to] = from;
  }
}
