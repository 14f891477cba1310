// Polygons as SVRF counts them, called pieces here. Shapes that touch only at a corner are one
// polygon of a Region, but separate pieces.

import { fill } from "../geometry/boolean.js";
import { crossSign, dotSign } from "../geometry/exact.js";
import { Region } from "../geometry/region.js";
import { numbered, polygonOf } from "../geometry/relations.js";
import { Segment } from "../geometry/segment.js";
import type { Star } from "../geometry/slanted/star.js";
import { sweep } from "../geometry/slanted/sweep.js";

const known = new WeakMap<Region, Region>();

/**
 * Renumbers a region's polygons as pieces. The result gives bounds and areas, but suits no boolean.
 */
export function piecesOf(region: Region): Region {
  let pieces = known.get(region);
  if (!pieces) known.set(region, (pieces = split(region)));
  return pieces;
}

export function selectPieces(region: Region, keep: (piece: number) => boolean): Region {
  const pieces = piecesOf(region);
  const kept = pieces.select(keep);
  if (kept === pieces) return region;
  return pieces === region ? kept : fill({ coordinates: kept.coordinates }, "positive");
}

/** For each point where an outline touches itself or another, the vertices there. */
export function singularVertices({ coordinates: c, count }: Region): number[][] {
  const groups: number[][] = [];
  for (let vertex = 1; vertex < count; vertex++) {
    const at = 4 * vertex;
    if (c[at] !== c[at - 4] || c[at + 1] !== c[at - 3]) continue;
    if (groups.at(-1)?.at(-1) === vertex - 1) groups.at(-1)!.push(vertex);
    else groups.push([vertex - 1, vertex]);
  }
  return groups;
}

function split(region: Region): Region {
  const groups = singularVertices(region);
  if (groups.length === 0) return region;
  // Outlines now turn around each wedge of the inside, so that each bounds a single piece.
  const previous = region.previous.slice();
  for (const group of groups) {
    for (const vertex of group) {
      const leaving = Segment.of(region, vertex);
      const order = (a: number, b: number): number =>
        compareTurns(leaving, Segment.of(region, a, true), Segment.of(region, b, true));
      previous[vertex] = group.map((other) => region.previous[other]!).sort(order)[0]!;
    }
  }

  const owners = region.polygons.slice();
  let next = region.polygonCount;
  const touched = new Set(groups.map(([vertex]) => region.polygons[vertex!]!));
  for (const loops of loopsOf(region, previous, touched)) {
    const hulls = loops.filter(({ area }) => area > 0).sort((a, b) => a.area - b.area);
    for (const loop of loops) {
      const hull = loop.area > 0 ? loop : hulls.find((each) => surrounds(region, each, loop));
      // Rounding can leave a sliver of a hole that nothing surrounds.
      const owner = ((hull ?? loop).number ??= next++);
      for (const edge of loop.edges) owners[edge] = owner;
    }
  }
  // A Region numbers its polygons by their first vertices.
  const numbers = new Int32Array(next).fill(-1);
  let count = 0;
  const polygons = owners.map((old) =>
    numbers[old]! < 0 ? (numbers[old] = count++) : numbers[old]!,
  );
  return new Region(region.coordinates, previous, polygons, count);
}

/** Orders two directions by how far they lie counterclockwise from a third. */
function compareTurns(from: Segment, a: Segment, b: Segment): number {
  const half = ({ dx, dy }: Segment): number => {
    const side = crossSign(from.dx, from.dy, dx, dy) || dotSign(from.dx, from.dy, dx, dy);
    return side > 0 ? 0 : 1;
  };
  return half(a) - half(b) || -crossSign(a.dx, a.dy, b.dx, b.dy);
}

interface Loop {
  edges: number[];
  /** Positive for a hull, negative for a hole. */
  area: number;
  number?: number;
}

/** The closed outlines of each of some polygons. */
function loopsOf(region: Region, previous: Int32Array, polygons: Set<number>): Loop[][] {
  const loops = new Map([...polygons].map((polygon) => [polygon, [] as Loop[]]));
  const seen = new Uint8Array(region.count);
  for (let start = 0; start < region.count; start++) {
    const list = seen[start] ? undefined : loops.get(region.polygons[start]!);
    if (!list) continue;
    const loop: Loop = { edges: [], area: 0 };
    const left = region.coordinates[4 * start]!;
    for (let edge = start; !seen[edge]; edge = previous[edge]!) {
      const { x1, x2, dy } = Segment.of(region, edge);
      seen[edge] = 1;
      loop.edges.push(edge);
      loop.area += (x1 + x2 - 2 * left) * dy;
    }
    list.push(loop);
  }
  return [...loops.values()];
}

/** Loops share only vertices, so the middle of an edge lies on no other loop. */
function surrounds(region: Region, hull: Loop, hole: Loop): boolean {
  const probe = Segment.of(region, hole.edges[0]!);
  const [x, y] = [probe.x1 + probe.x2, probe.y1 + probe.y2];
  const crossings = hull.edges.filter((edge) => {
    const { x1, y1, y2, dx, dy } = Segment.of(region, edge);
    const spans = 2 * y1 <= y !== 2 * y2 <= y;
    return spans && crossSign(dx, dy, x - 2 * x1, y - 2 * y1) === Math.sign(dy);
  });
  return crossings.length % 2 === 1;
}

/** The holes of each single piece, including any islands within them. */
export function holesOfPieces(region: Region): Region {
  const pieces = piecesOf(region);
  const all = new Set(pieces.polygons);
  const holeEdges = loopsOf(pieces, pieces.previous, all)
    .flat()
    .flatMap(({ edges, area }) => (area > 0 ? [] : edges))
    .flatMap((edge) => {
      const { x1, y1, x2, y2 } = Segment.of(pieces, edge, true);
      return [x1, y1, x2, y2];
    });
  return fill({ coordinates: Int32Array.from(holeEdges) }, "positive");
}

/** Visits, once each, the pieces of two layers that share area or, with `abutting`, some edge. */
export function forEachContact(
  a: Region,
  b: Region,
  abutting: boolean,
  visit: (inA: number, inB: number) => void,
): void {
  if (a.isEmpty || b.isEmpty) return;
  const [first, second] = [piecesOf(a), piecesOf(b)];
  const seen = new Set<number>();
  const meet = (aWinding: number, bWinding: number): void => {
    const [inA, inB] = [polygonOf(aWinding), polygonOf(bWinding)];
    if (inA < 0 || inB < 0) return;
    const key = inA * second.polygonCount + inB;
    if (seen.has(key)) return;
    seen.add(key);
    visit(inA, inB);
  };
  const atStar = (star: Star): void => {
    for (let sector = 0, before = star.count - 1; sector < star.count; before = sector++) {
      meet(star.a[sector]!, star.b[sector]!);
      if (!abutting) continue;
      meet(star.a[sector]!, star.b[before]!);
      meet(star.a[before]!, star.b[sector]!);
    }
  };
  sweep(numbered(first), numbered(second), { visit: atStar });
}
