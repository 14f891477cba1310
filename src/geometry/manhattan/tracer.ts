import { Scratch } from "../memory.js";
import { Region, regionInts } from "../region.js";
import { FIRST_TAG as VERTEX, SECOND_TAG as PIECE, type ManhattanVisitor } from "./sweep.js";
import { UnionFind } from "../union-find.js";

const SOUTH_WEST = 1;
const SOUTH_EAST = 2;
const NORTH_WEST = 4;
const NORTH_EAST = 8;

// These bits describe a vertex: where its two edges lie, and which of them leaves it.
const SOUTH = 1;
const WEST = 2;
const LEAVES_HORIZONTALLY = 4;
const VERTEX_BIT = 8;

/**
 * For each set of covered quadrants, its vertices in four bits each, in `SlantedTracer`'s order.
 */
const VERTICES = new Uint8Array(16);
VERTICES[NORTH_EAST] = VERTEX_BIT | LEAVES_HORIZONTALLY;
VERTICES[SOUTH_EAST] = VERTEX_BIT | SOUTH;
VERTICES[SOUTH_WEST] = VERTEX_BIT | SOUTH | WEST | LEAVES_HORIZONTALLY;
VERTICES[NORTH_WEST] = VERTEX_BIT | WEST;
for (const quadrant of [SOUTH_WEST, SOUTH_EAST, NORTH_WEST, NORTH_EAST]) {
  VERTICES[15 - quadrant] = VERTICES[quadrant]! ^ LEAVES_HORIZONTALLY;
}
VERTICES[SOUTH_WEST | NORTH_EAST] = VERTICES[15 - SOUTH_EAST]! | (VERTICES[15 - NORTH_WEST]! << 4);
VERTICES[SOUTH_EAST | NORTH_WEST] = VERTICES[15 - NORTH_EAST]! | (VERTICES[15 - SOUTH_WEST]! << 4);

/** A vertex is recorded as x, y, the vertex before it, and its piece. */
const STRIDE = 4;
const vertexSpace = new Scratch();
const pieceSpace = new UnionFind();

/** Builds a region. Tags a line with the vertex that it left, and with the piece above it. */
export class ManhattanTracer implements ManhattanVisitor {
  private vertices: Int32Array;
  private count = 0;
  private readonly pieces = pieceSpace.clear();
  /** The piece at the previous point. */
  private piece = 0;
  /** Where the vertical edge of the result began. */
  private foot = 0;

  /** Bit n of `truth` keeps the winding number n, and bit 3 all that are higher. */
  constructor(
    private readonly truth: number,
    expectedVertices: number,
  ) {
    this.vertices = vertexSpace.take(STRIDE * (expectedVertices + 2));
  }

  visit(
    x: number,
    y: number,
    southWest: number,
    southEast: number,
    northWest: number,
    northEast: number,
    lines: Int32Array,
    line: number,
    below: number,
  ): void {
    const { truth } = this;
    const inside =
      holds(truth, southWest) |
      (holds(truth, southEast) << 1) |
      (holds(truth, northWest) << 2) |
      (holds(truth, northEast) << 3);
    if (inside === 0) return;

    // All that meets at a point is one polygon.
    let piece = -1;
    if (inside & (SOUTH_WEST | SOUTH_EAST)) piece = below < 0 ? this.piece : lines[below + PIECE]!;
    if (inside & NORTH_WEST && northWest !== southWest) {
      const other = lines[line + PIECE]!;
      piece = piece < 0 || piece === other ? other : this.pieces.join(piece, other);
    }
    if (piece < 0) piece = this.pieces.add();
    this.piece = lines[line + PIECE] = piece;

    const west = lines[line + VERTEX]!;
    const south = this.foot;
    for (let kind = VERTICES[inside]!; kind !== 0; kind >>= 4) {
      const vertex = this.count++;
      if (STRIDE * vertex + STRIDE > this.vertices.length) this.enlarge();
      const { vertices } = this;
      const at = STRIDE * vertex;
      vertices[at] = x;
      vertices[at + 1] = y;
      vertices[at + 3] = piece;
      if (!(kind & WEST)) lines[line + VERTEX] = vertex;
      else if (kind & LEAVES_HORIZONTALLY) vertices[STRIDE * west + 2] = vertex;
      else vertices[at + 2] = west;
      if (!(kind & SOUTH)) this.foot = vertex;
      else if (kind & LEAVES_HORIZONTALLY) vertices[at + 2] = south;
      else vertices[STRIDE * south + 2] = vertex;
    }
  }

  finish(): Region {
    const { count, vertices, pieces } = this;
    if (count === 0) return Region.empty;
    const { numbers, count: polygonCount } = pieces.number();
    const coordinates = regionInts(4 * count);
    const previous = regionInts(count);
    const polygons = regionInts(count);
    for (let vertex = 0, at = 0; vertex < count; vertex++, at += STRIDE) {
      const before = (previous[vertex] = vertices[at + 2]!);
      coordinates[4 * before + 2] = coordinates[4 * vertex] = vertices[at]!;
      coordinates[4 * before + 3] = coordinates[4 * vertex + 1] = vertices[at + 1]!;
      polygons[vertex] = numbers[vertices[at + 3]!]!;
    }
    return new Region(coordinates, previous, polygons, polygonCount, true);
  }

  private enlarge(): void {
    const larger = vertexSpace.take(2 * this.vertices.length);
    larger.set(this.vertices);
    this.vertices = larger;
  }
}

/**
 * Gives 1 if `truth` keeps this winding number. It avoids branches, which would be mispredicted.
 */
function holds(truth: number, winding: number): number {
  return (truth >> ((winding | ((3 - winding) >> 31)) & 3)) & ~(winding >> 31) & 1;
}
