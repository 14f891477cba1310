import { combine } from "../geometry/boolean.js";
import type { Region } from "../geometry/region.js";
import { UnionFind } from "../geometry/union-find.js";
import { forEachContact, piecesOf, selectPieces } from "./pieces.js";
import type { NetFilter } from "./syntax.js";
import type { PolygonLayer } from "./values.js";

/** The nets that the CONNECT statements so far have made. */
export class Nets {
  private readonly sets = new UnionFind();
  private readonly named = new Map<string, number>();

  /** Only overlap connects, because it is not known whether Calibre also connects what abuts. */
  connect(a: PolygonLayer, b: PolygonLayer): void {
    const [inA, inB] = [this.enter(a), this.enter(b)];
    forEachContact(a.edges, b.edges, false, (p, q) => this.sets.join(inA + p, inB + q));
  }

  /** Joins a node to the others that carry the text. */
  label(node: number, text: string): void {
    this.named.set(text, this.sets.join(node, this.named.get(text) ?? node));
  }

  passes(filter: NetFilter, a: number, b: number): boolean {
    return (this.sets.find(a) === this.sets.find(b)) === (filter === "CONNECTED");
  }

  /** The overlaps of two layers whose polygons pass the filter. */
  overlaps(a: PolygonLayer, b: PolygonLayer, filter: NetFilter): Region {
    const shared = combine(a.edges, "and", b.edges);
    const [inA, inB] = [a, b].map(({ edges, firstNode }) => {
      const nodes = new Int32Array(piecesOf(shared).polygonCount).fill(-1);
      forEachContact(shared, edges, false, (piece, owner) => (nodes[piece] = firstNode! + owner));
      return nodes;
    }) as [Int32Array, Int32Array];
    return selectPieces(
      shared,
      (k) => inA[k]! < 0 || inB[k]! < 0 || this.passes(filter, inA[k]!, inB[k]!),
    );
  }

  /** The net of one piece of a layer. */
  netOf({ firstNode }: PolygonLayer, piece: number): number {
    return this.sets.find(firstNode! + piece);
  }

  private enter(layer: PolygonLayer): number {
    if (layer.firstNode === undefined) {
      layer.firstNode = this.sets.size;
      for (let left = piecesOf(layer.edges).polygonCount; left > 0; left--) this.sets.add();
    }
    return layer.firstNode;
  }
}
