import { ints } from "../memory.js";
import { IntList } from "../records.js";
import type { Region } from "../region.js";
import { FIRST_TAG, type ManhattanVisitor, SECOND_TAG } from "./sweep.js";

/** Relates two Manhattan regions. It tags each line with the polygons of a and b just above it. */
export class ManhattanRelater implements ManhattanVisitor {
  readonly pairs: IntList;
  private readonly lastPartner: Int32Array;
  private readonly aVertices: VertexCursor;
  private readonly bVertices: VertexCursor;
  /** The polygons of a and of b at the previous point. */
  private inA = 0;
  private inB = 0;

  constructor(
    a: Region,
    b: Region,
    private readonly overlaps: Uint8Array,
    private readonly sticksOut: Uint8Array,
  ) {
    this.pairs = new IntList(2 * Math.max(a.polygonCount, b.polygonCount));
    this.lastPartner = ints(a.polygonCount).fill(-1);
    this.aVertices = new VertexCursor(a);
    this.bVertices = new VertexCursor(b);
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
    const south = southWest | southEast;
    let inA = -1;
    if (south & 1) inA = below < 0 ? this.inA : lines[below + FIRST_TAG]!;
    else if (northWest & 1) inA = lines[line + FIRST_TAG]!;
    else if (northEast & 1) inA = this.aVertices.polygonAt(x, y);
    let inB = -1;
    if (south & 2) inB = below < 0 ? this.inB : lines[below + SECOND_TAG]!;
    else if (northWest & 2) inB = lines[line + SECOND_TAG]!;
    else if (northEast & 2) inB = this.bVertices.polygonAt(x, y);
    this.inA = lines[line + FIRST_TAG] = inA;
    this.inB = lines[line + SECOND_TAG] = inB;

    // Every face lies north-east of some point.
    if (northEast === 3) this.overlaps[inA] = 1;
    else if (northEast === 1) this.sticksOut[inA] = 1;
    if (inA < 0 || inB < 0 || this.lastPartner[inA] === inB) return;
    this.lastPartner[inA] = inB;
    this.pairs.push2(inA, inB);
  }
}

/** Finds vertices that are asked for in their order. */
class VertexCursor {
  private at = 0;

  constructor(private readonly region: Region) {}

  polygonAt(x: number, y: number): number {
    const { coordinates: c, polygons } = this.region;
    let { at } = this;
    while (c[at]! < x || c[at + 1]! < y) at += 4;
    this.at = at;
    return polygons[at >> 2]!;
  }
}
