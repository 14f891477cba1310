import { MAX_COORDINATE } from "../geometry/edges.js";
import { locate, relate } from "../geometry/relations.js";
import { UnionFind } from "../geometry/union-find.js";
import type { Network, NodeId } from "../ir/types.js";
import type { Drawing } from "./drawing.js";
import type { Layers } from "./layers.js";

/** The net of each polygon of a network's conductors. */
export class Nets {
  /** Polygons are numbered through all conductors. This has the first number of each. */
  private readonly starts = new Map<NodeId, number>();
  private readonly sets: UnionFind;

  constructor(network: Network, layers: Layers, drawing: Drawing) {
    let count = 0;
    for (const conductor of network.conductors) {
      this.starts.set(conductor, count);
      count += layers.get(conductor).polygonCount;
    }
    this.sets = new UnionFind(count);

    for (const [a, b] of network.links) {
      if (a === b) continue;
      const { pairs } = relate(layers.get(a), layers.get(b));
      for (let at = 0; at < pairs.length; at += 2) {
        this.sets.join(this.of(a, pairs[at]!), this.of(b, pairs[at + 1]!));
      }
    }

    const named = new Map<string, number>();
    for (const { conductor, texts: layer } of network.labels) {
      const texts = drawing
        .texts(layer)
        .filter(({ x, y }) => Math.max(Math.abs(x), Math.abs(y)) <= MAX_COORDINATE);
      const points = Int32Array.from(texts.flatMap(({ x, y }) => [x, y]));
      const { polygons } = locate(layers.get(conductor), points);
      for (const [k, { text }] of texts.entries()) {
        if (polygons[k]! < 0) continue;
        const net = this.of(conductor, polygons[k]!);
        named.set(text, this.sets.join(net, named.get(text) ?? net));
      }
    }
  }

  of(conductor: NodeId, polygon: number): number {
    const start = this.starts.get(conductor);
    if (start === undefined) throw new Error(`node ${conductor} is no conductor of its network`);
    return this.sets.find(start + polygon);
  }
}
