// Layers as they are while a rule file runs.

import type { Box } from "../geometry/boxes.js";
import type { Edges } from "../geometry/edges.js";
import type { Region } from "../geometry/region.js";
import { Segment } from "../geometry/segment.js";
import { piecesOf } from "./pieces.js";

/** The denominator is positive. */
export type Quotient = [numerator: bigint, denominator: bigint];

/** In the top cell's coordinates and the units of PRECISION. */
export interface PlacedText {
  text: string;
  x: number;
  y: number;
}

/** A node is a polygon of some layer in a CONNECT. `Nets` tells its net. */
export interface PolygonLayer {
  kind: "polygon";
  edges: Region;
  /** The node of its first piece; the others follow. */
  firstNode?: number;
  /** From ACCUMULATE: the sum for each piece of the layer that these polygons were selected from. */
  sums?: (Quotient | undefined)[];
  /** On a drawn layer, the texts of all cells. */
  texts?: () => PlacedText[];
}

export interface EdgeLayer {
  kind: "edge";
  edges: Edges;
  nodes?: Int32Array;
}

export type Outline = PolygonLayer | EdgeLayer;
export type Value = Outline | { kind: "error"; boxes: Box[] };

export function nodeOf(layer: Outline, edge: number): number | undefined {
  if (layer.kind === "edge") return layer.nodes?.[edge];
  const { firstNode, edges } = layer;
  return firstNode === undefined ? undefined : firstNode + piecesOf(edges).polygons[edge]!;
}

/** One box for each result that the layer gives as an output. */
export function boxesOf(value: Value): Box[] {
  switch (value.kind) {
    case "error":
      return value.boxes;
    case "edge":
      return Array.from({ length: value.edges.count }, (_, k) => Segment.of(value.edges, k).box);
    case "polygon": {
      const pieces = piecesOf(value.edges);
      return Array.from({ length: pieces.polygonCount }, (_, k) => pieces.boundsOf(k));
    }
  }
}
