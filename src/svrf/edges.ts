// Operations on single edges and vertices.

import type { Box } from "../geometry/boxes.js";
import { Edges } from "../geometry/edges.js";
import { Cover, overlay } from "../geometry/overlay.js";
import { IntList } from "../geometry/records.js";
import type { Region } from "../geometry/region.js";
import { Segment } from "../geometry/segment.js";
import { Shapes } from "../geometry/shapes.js";
import { type EdgeLayer, nodeOf, type Outline } from "./values.js";

/** Selects the edges that pass a test. They keep their nets. */
export function selectEdges(layer: Outline, keep: (edge: Segment) => boolean): EdgeLayer {
  const [coordinates, nodes] = [new IntList(), new IntList()];
  for (let index = 0; index < layer.edges.count; index++) {
    const edge = Segment.of(layer.edges, index);
    if (!keep(edge)) continue;
    coordinates.push4(edge.x1, edge.y1, edge.x2, edge.y2);
    const node = nodeOf(layer, index);
    if (node !== undefined) nodes.push(node);
  }
  return { kind: "edge", edges: new Edges(coordinates.copy()), nodes: nodes.copy() };
}

/** From 0 for horizontal to 90 for vertical, and exact at 45. */
export function angleOf({ dx, dy }: Segment): number {
  if (Math.abs(dx) === Math.abs(dy)) return 45;
  return dx === 0 ? 90 : (Math.atan(Math.abs(dy / dx)) * 180) / Math.PI;
}

/** The stretches of a's edges that lie on b's, whichever way those face. */
export function coincidentEdges(a: Region, b: Region): Edges {
  const borders = [
    { left: Cover.both, right: [Cover.neither] },
    { left: Cover.a, right: [Cover.b] },
  ];
  return joinEdges(overlay(a, b, borders).stretches);
}

/** The stretches of a's edges that lie neither in b nor on its edges. */
export function outsideEdges(a: Region, b: Region): Edges {
  return overlay(a, b, [{ left: Cover.a, right: [Cover.neither] }]).stretches[0]!;
}

export function joinEdges(lists: Edges[]): Edges {
  const coordinates = new IntList();
  for (const list of lists) coordinates.append(list.coordinates);
  return new Edges(coordinates.view());
}

/** Puts a rectangle on each edge: outside for a positive depth, and inside for a negative one. */
export function expandEdges(edges: Edges, depth: number): Region {
  const strips = new Shapes();
  const rounded = (value: number): number => Math.sign(value) * Math.round(Math.abs(value));
  for (let index = 0; index < edges.count; index++) {
    const { x1, y1, x2, y2, dx, dy } = Segment.of(edges, index);
    const scale = depth / Math.hypot(dx, dy);
    const [x, y] = [rounded(dy * scale), rounded(-dx * scale)];
    strips.addPolygon([x1, y1, x1 + x, y1 + y, x2 + x, y2 + y, x2, y2]);
  }
  return strips.merge();
}

export function offGrid({ coordinates: c }: Region, step: number): Box[] {
  const points: Box[] = [];
  for (let at = 0; at < c.length; at += 4) {
    const [x, y] = [c[at]!, c[at + 1]!];
    if (x % step !== 0 || y % step !== 0) points.push([x, y, x, y]);
  }
  return points;
}
