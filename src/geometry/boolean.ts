import { hasSlantedEdge } from "./edges.js";
import { CORNER_STRIDE, type Operand, manhattanCornersOf } from "./events.js";
import { IntList } from "./records.js";
import { Region } from "./region.js";
import { sweepCorners, sweepPair } from "./manhattan/sweep.js";
import { ManhattanTracer } from "./manhattan/tracer.js";
import type { Star, Visitor } from "./slanted/star.js";
import { sweep } from "./slanted/sweep.js";
import { UnionFind } from "./union-find.js";

/** `not` is a minus b. */
export type BooleanOperation = "and" | "or" | "not" | "xor";

/** Bit 1 keeps what is in a alone, bit 2 what is in b alone, and bit 3 what is in both. */
const TRUTH: Record<BooleanOperation, number> = { and: 0b1000, or: 0b1110, not: 0b10, xor: 0b110 };

export function combine(a: Region, operation: BooleanOperation, b: Region): Region {
  const truth = TRUTH[operation];
  if (b.isEmpty) return truth & 0b10 ? a : b;
  if (a.isEmpty) return truth & 0b100 ? b : a;
  if (!a.isManhattan || !b.isManhattan) return trace(a, b, truth, false);
  const tracer = new ManhattanTracer(truth, a.count + b.count);
  sweepPair(a, b, tracer);
  return tracer.finish();
}

/** The points that outlines wind around: counterclockwise, or either way. */
export function fill(outlines: Operand, rule: "positive" | "nonzero"): Region {
  if (rule === "nonzero" || hasSlantedEdge(outlines.coordinates)) {
    return trace(outlines, Region.empty, TRUTH.or, rule === "nonzero");
  }
  const corners = manhattanCornersOf(outlines);
  return fillCorners(corners, corners.length);
}

/** As `fill`, from the sorted events of horizontal edges. */
export function fillCorners(corners: Int32Array, end: number): Region {
  if (end === 0) return Region.empty;
  const tracer = new ManhattanTracer(TRUTH.or, end / CORNER_STRIDE);
  sweepCorners(corners, end, tracer);
  return tracer.finish();
}

function trace(a: Operand, b: Operand, truth: number, negativeCounts: boolean): Region {
  const vertices =
    (a.coordinates.length + b.coordinates.length) / 4 + (a.corners?.length ?? 0) / CORNER_STRIDE;
  const tracer = new Tracer(truth, negativeCounts, vertices);
  sweep(a, b, tracer);
  return tracer.finish();
}

/** Tags a ray with the vertex that it left, and an inside sector with its polygon. */
class Tracer implements Visitor {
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
