// Selects edges, or stretches of them. The results are in no particular order.

import { Edges } from "./edges.js";
import { crossSign, dotSign } from "./exact.js";
import { joinBoxes } from "./join.js";
import { type Border, Cover, overlay } from "./overlay.js";
import { IntList, sortRecords } from "./records.js";
import { Region } from "./region.js";
import { locate } from "./relations.js";
import { type Range, Segment } from "./segment.js";
import { requireInRange } from "./shapes.js";

/** Some ranges of each edge, by its number. They may overlap. */
export class Stretches {
  private readonly ranges: (Range[] | undefined)[];

  constructor(private readonly edges: Edges) {
    this.ranges = new Array<undefined>(edges.count);
  }

  add(edge: number, range: Range): void {
    (this.ranges[edge] ??= []).push(range);
  }

  /** The stretches as edges or, with `negate`, all the rest. */
  toEdges(negate = false): Edges {
    const { edges } = this;
    const found = new IntList();
    for (let edge = 0; edge < edges.count; edge++) {
      const ranges = this.ranges[edge];
      if (!ranges && !negate) continue;
      const e = Segment.of(edges, edge);
      const steps = stepsOf(e);
      const joined = joinedRanges(
        (ranges ?? []).map(([from, to]) => [Math.round(from * steps), Math.round(to * steps)]),
      );
      const ends = negate ? [0, ...joined, steps] : joined;
      for (let at = 0; at < ends.length; at += 2) {
        if (ends[at]! < ends[at + 1]!)
          push(found, e.part([ends[at]! / steps, ends[at + 1]! / steps]));
      }
    }
    return new Edges(found.view());
  }
}

/** Places on an edge are rounded to whole steps along its longer axis. */
function stepsOf({ dx, dy }: Segment): number {
  return Math.max(Math.abs(dx), Math.abs(dy));
}

/** The starts and ends of the union of some ranges, in one ascending list. */
function joinedRanges(ranges: Range[]): number[] {
  const ends: number[] = [];
  for (const [from, to] of ranges.sort((a, b) => a[0] - b[0])) {
    if (from >= to) continue;
    if (ends.length > 0 && from <= ends.at(-1)!) ends[ends.length - 1] = Math.max(ends.at(-1)!, to);
    else ends.push(from, to);
  }
  return ends;
}

function push(list: IntList, { x1, y1, x2, y2 }: Segment): void {
  list.push4(x1, y1, x2, y2);
}

export function selectEdges(
  edges: Edges,
  keeps: (segment: Segment, edge: number) => boolean,
): Edges {
  const found = new IntList();
  for (let edge = 0; edge < edges.count; edge++) {
    const segment = Segment.of(edges, edge);
    if (keeps(segment, edge)) push(found, segment);
  }
  return new Edges(found.view());
}

/** The stretches that lie along edges of `other`, in either direction. */
export function along(edges: Edges, other: Edges): Stretches {
  const stretches = new Stretches(edges);
  joinBoxes(edges.boxes, other.boxes, 0, (edge, second) => {
    const [e, g] = [Segment.of(edges, edge), Segment.of(other, second)];
    if (e.isInLineWith(g)) stretches.add(edge, e.beside(g));
  });
  return stretches;
}

/** The stretches that lie strictly inside a region, or strictly outside it. */
export function strictly(where: "inside" | "outside", edges: Edges, region: Region): Stretches {
  const cuts: (number[] | undefined)[] = new Array<undefined>(edges.count);
  const shared = new Map<number, Range[]>();
  joinBoxes(edges.boxes, region.boxes, 0, (edge, second) => {
    const [e, g] = [Segment.of(edges, edge), Segment.of(region, second)];
    if (e.isInLineWith(g)) {
      (cuts[edge] ??= []).push(...e.beside(g));
      shared.set(edge, [...(shared.get(edge) ?? []), e.beside(g)]);
    } else if (e.meets(g)) {
      (cuts[edge] ??= []).push(
        ((g.x1 - e.x1) * g.dy - (g.y1 - e.y1) * g.dx) / (e.dx * g.dy - e.dy * g.dx),
      );
    }
  });

  // Between two cuts an edge is on one side throughout, so its middle decides. That may lie between
  // whole points, which is why everything is doubled.
  const pieces: [number, Range][] = [];
  const middles = new IntList();
  for (let edge = 0; edge < edges.count; edge++) {
    const { x1, y1, dx, dy } = Segment.of(edges, edge);
    const ends = [0, ...(cuts[edge]?.sort((a, b) => a - b) ?? []), 1];
    for (let at = 1; at < ends.length; at++) {
      const [from, to] = [ends[at - 1]!, ends[at]!];
      if (from >= to || shared.get(edge)?.some((range) => range[0] <= from && to <= range[1]))
        continue;
      pieces.push([edge, [from, to]]);
      middles.push2(2 * x1 + Math.round((from + to) * dx), 2 * y1 + Math.round((from + to) * dy));
    }
  }
  for (const { coordinates } of [edges, region])
    requireInRange(2 * coordinates.reduce((most, value) => Math.max(most, Math.abs(value)), 0));
  const { coordinates, previous, polygons, polygonCount, isManhattan } = region;
  const doubled = new Region(
    coordinates.map((value) => 2 * value),
    previous,
    polygons,
    polygonCount,
    isManhattan,
  );
  const owners = locate(doubled, middles.view()).polygons;
  const stretches = new Stretches(edges);
  for (const [k, piece] of pieces.entries())
    if (owners[k]! >= 0 === (where === "inside")) stretches.add(...piece);
  return stretches;
}

const PLACES: Record<"outside" | "inside" | "along", Border[]> = {
  outside: [{ left: Cover.a, right: [Cover.neither] }],
  inside: [{ left: Cover.both, right: [Cover.b] }],
  along: [
    { left: Cover.both, right: [Cover.neither] },
    { left: Cover.a, right: [Cover.b] },
  ],
};

/** The same as `along` and `strictly` give, for all edges of a Manhattan region and another, in one sweep. */
export function outlineParts(
  a: Region,
  b: Region,
  where: keyof typeof PLACES,
  negate: boolean,
): Edges {
  const borders = Object.entries(PLACES).flatMap(([place, some]) =>
    (place === where) !== negate ? some : [],
  );
  const found = overlay(a, b, borders).stretches.filter(({ isEmpty }) => !isEmpty);
  return found.length === 1 ? found[0]! : joinEdges(...found);
}

/** For each edge, 1 if it has a point in common with other edges or, if those are a region, with its inside. */
export function touches(edges: Edges, other: Edges, isFilled: boolean): Uint8Array {
  const touching = new Uint8Array(edges.count);
  joinBoxes(edges.boxes, other.boxes, 0, (edge, second) => {
    if (Segment.of(edges, edge).meets(Segment.of(other, second))) touching[edge] = 1;
  });
  if (!isFilled) return touching;
  const { polygons } = locate(
    other as Region,
    edges.coordinates.filter((_, at) => (at & 2) === 0),
  );
  return touching.map((does, edge) => does | Number(polygons[edge]! >= 0));
}

/** All edges of some lists, in which those that overlap or continue each other in one direction are one. */
export function joinEdges(...lists: Edges[]): Edges {
  const all = new IntList();
  for (const { coordinates } of lists) all.append(coordinates);
  const edges = new Edges(all.view());
  if (edges.isManhattan) return joinManhattan(edges);
  const partners = new Map<number, number[]>();
  joinBoxes(edges.boxes, edges.boxes, 0, (edge, second) => {
    if (edge === second) return;
    const [e, g] = [Segment.of(edges, edge), Segment.of(edges, second)];
    if (!e.isInLineWith(g) || dotSign(e.dx, e.dy, g.dx, g.dy) < 0) return;
    if (!partners.get(edge)?.push(second)) partners.set(edge, [second]);
  });

  const joined = new IntList();
  const isDone = new Uint8Array(edges.count);
  for (let edge = 0; edge < edges.count; edge++) {
    if (isDone[edge]) continue;
    const group = new Set([edge]);
    const own = Segment.of(edges, edge);
    let [first, last] = [own, own];
    for (const member of group) {
      isDone[member] = 1;
      for (const partner of partners.get(member) ?? []) group.add(partner);
      const e = Segment.of(edges, member);
      if (dotSign(e.dx, e.dy, e.x1 - first.x1, e.y1 - first.y1) < 0) first = e;
      if (dotSign(e.dx, e.dy, e.x2 - last.x2, e.y2 - last.y2) > 0) last = e;
    }
    joined.push4(first.x1, first.y1, last.x2, last.y2);
  }
  return new Edges(joined.view());
}

function joinManhattan({ coordinates: c }: Edges): Edges {
  // Each record has the heading, the line that it lies on, and its two ends along that, the lower first.
  const records = new IntList(c.length);
  for (let at = 0; at < c.length; at += 4) {
    const axis = c[at] === c[at + 2] ? 1 : 0;
    const [from, to] = [c[at + axis]!, c[at + 2 + axis]!];
    records.push4(
      2 * axis + Number(from > to),
      c[at + 1 - axis]!,
      Math.min(from, to),
      Math.max(from, to),
    );
  }
  const r = sortRecords(records.view(), 4, 3);
  const joined = new IntList(c.length);
  for (let at = 0; at < r.length;) {
    const [heading, line, low] = [r[at]!, r[at + 1]!, r[at + 2]!];
    let high = low;
    for (; r[at] === heading && r[at + 1] === line && r[at + 2]! <= high; at += 4)
      high = Math.max(high, r[at + 3]!);
    const [from, to] = heading & 1 ? [high, low] : [low, high];
    if (heading < 2) joined.push4(from, line, to, line);
    else joined.push4(line, from, line, to);
  }
  return new Edges(joined.view(), true);
}

/** A region's edge is cut in two where a slanted corner touches it. Here it is whole. */
export function edgesOf(region: Region): Edges {
  const { coordinates: c } = region;
  for (let at = 4; at < c.length && !region.isManhattan; at += 4) {
    if (c[at] === c[at - 4] && c[at + 1] === c[at - 3]) return joinEdges(region);
  }
  return region;
}

/** Selects a region's edges, each from corner to corner, by themselves and the edges before and after them. */
export function selectBySides(
  region: Region,
  keeps: (before: Segment, own: Segment, after: Segment) => boolean,
): Edges {
  const { previous, coordinates: c } = region;
  // Where a tip touches an edge, the outline can have a vertex at which it goes straight on.
  const cornerBefore = (vertex: number): number => {
    do vertex = previous[vertex]!;
    while (!region.isManhattan && region.turnAt(vertex) === 0);
    return vertex;
  };
  const between = (from: number, to: number): Segment =>
    new Segment(c[4 * from]!, c[4 * from + 1]!, c[4 * to]!, c[4 * to + 1]!);
  const found = new IntList();
  for (let last = 0; last < region.count; last++) {
    if (region.turnAt(last) === 0) continue;
    const second = cornerBefore(last);
    const first = cornerBefore(second);
    const own = between(first, second);
    if (keeps(between(cornerBefore(first), first), own, between(second, last))) push(found, own);
  }
  return new Edges(found.view());
}

/** Edges shorter than `width` between two convex right angles, whose other edges have at least `length`. */
export function lineEnds(region: Region, width: number, length: number): Edges {
  const isSide = (side: Segment, from: Segment, to: Segment): boolean =>
    dotSign(from.dx, from.dy, to.dx, to.dy) === 0 &&
    crossSign(from.dx, from.dy, to.dx, to.dy) > 0 &&
    side.lengthSign(length) >= 0;
  return selectBySides(
    region,
    (before, end, after) =>
      end.lengthSign(width) < 0 && isSide(before, before, end) && isSide(after, end, after),
  );
}
