// Cuts slanted edges where others meet them, so that the sweep sees no crossing between vertices.
// This is the only place where a boolean rounds, and Manhattan edges never move.

import { Edges } from "../edges.js";
import { crossSign, roundedQuotient, roundedRatio, SAFE } from "../exact.js";
import { joinBoxes } from "../join.js";
import { IntList, sortRecords } from "../records.js";

/** Edges as x1, y1, x2 and y2, and for each the index of the edge that it is a piece of. */
export interface Pieces {
  coordinates: Int32Array;
  sources: Int32Array;
}

/**
 * Cuts `slanted` at each other and at the Manhattan edges among `others`.
 *
 * A rounded cut bends an edge, which may then cross a new one, so this repeats. It ends because
 * pieces stay within the box of their edge, and only get shorter.
 */
export function node(slanted: Int32Array, others: readonly Int32Array[]): Pieces {
  const sources = Int32Array.from({ length: slanted.length / 4 }, (_, edge) => edge);
  let pieces: Pieces = { coordinates: slanted, sources };
  let edges = new Edges(slanted);
  const manhattan = others.map((list) => new Edges(list).manhattanNear(edges.boxes, 0));
  for (;;) {
    const cuts = new Cuts(pieces.coordinates);
    const { coordinates } = pieces;
    for (const [k, boxes] of manhattan.entries()) {
      joinBoxes(edges.boxes, boxes, 0, (i, j) => cuts.add(i, others[k]!, j));
    }
    joinBoxes(edges.boxes, edges.boxes, 0, (i, j) => cuts.add(i, coordinates, j));
    pieces = cuts.apply(pieces.sources);
    if (!cuts.bent) return pieces;
    edges = new Edges(pieces.coordinates);
  }
}

class Cuts {
  /** Whether some cut lies beside its edge. */
  bent = false;
  /** The edge, and how far the cut is from its start in x and in y. */
  private readonly records = new IntList();

  constructor(private readonly edges: Int32Array) {}

  /** Cuts an edge where another crosses it, or ends on it. */
  add(edge: number, others: Int32Array, other: number): void {
    const x = this.edges[4 * edge]!;
    const y = this.edges[4 * edge + 1]!;
    const dx = this.edges[4 * edge + 2]! - x;
    const dy = this.edges[4 * edge + 3]! - y;
    // A piece that rounding made Manhattan needs no cuts.
    if (dx === 0 || dy === 0) return;
    const px = others[4 * other]! - x;
    const py = others[4 * other + 1]! - y;
    const qx = others[4 * other + 2]! - x;
    const qy = others[4 * other + 3]! - y;
    if (crossSign(dx, dy, px, py) * crossSign(dx, dy, qx, qy) > 0) return;
    const ux = qx - px;
    const uy = qy - py;
    if (crossSign(ux, uy, px, py) * crossSign(ux, uy, px - dx, py - dy) >= 0) return;

    let cutX: number;
    let cutY: number;
    if (
      Math.max(Math.abs(px * uy), Math.abs(py * ux), Math.abs(dx * uy), Math.abs(dy * ux)) < SAFE
    ) {
      cutX = roundedRatio(dx, px * uy - py * ux, dx * uy - dy * ux);
      cutY = roundedRatio(dy, px * uy - py * ux, dx * uy - dy * ux);
    } else {
      const along = BigInt(px) * BigInt(uy) - BigInt(py) * BigInt(ux);
      const whole = BigInt(dx) * BigInt(uy) - BigInt(dy) * BigInt(ux);
      cutX = roundedQuotient(BigInt(dx) * along, whole);
      cutY = roundedQuotient(BigInt(dy) * along, whole);
    }
    if (crossSign(dx, dy, cutX, cutY) !== 0) this.bent = true;
    this.records.push3(edge, Math.abs(cutX), Math.abs(cutY));
  }

  apply(sources: Int32Array): Pieces {
    const { edges } = this;
    if (this.records.length === 0) return { coordinates: edges, sources };
    const cuts = sortRecords(this.records.view(), 3, 3);
    const pieces = new IntList(edges.length + 2 * cuts.length);
    const origins = new IntList(sources.length + cuts.length);
    for (let edge = 0, at = 0; edge < sources.length; edge++) {
      const [x1, y1] = [edges[4 * edge]!, edges[4 * edge + 1]!];
      const [x2, y2] = [edges[4 * edge + 2]!, edges[4 * edge + 3]!];
      for (let x = x1, y = y1, last = false; !last;) {
        last = at === cuts.length || cuts[at] !== edge;
        const nextX = last ? x2 : x1 + Math.sign(x2 - x1) * cuts[at + 1]!;
        const nextY = last ? y2 : y1 + Math.sign(y2 - y1) * cuts[at + 2]!;
        if (!last) at += 3;
        if (nextX === x && nextY === y) continue;
        pieces.push4(x, y, nextX, nextY);
        origins.push(sources[edge]!);
        x = nextX;
        y = nextY;
      }
    }
    return { coordinates: pieces.view(), sources: origins.view() };
  }
}
