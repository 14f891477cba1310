// Searches for edges that face each other.

import { type Box, boxAround } from "./boxes.js";
import type { Edges, Heading } from "./edges.js";
import { dotSign, isShorter } from "./exact.js";
import { joinBoxes } from "./join.js";
import { IntList } from "./records.js";
import { clip, type Range, Segment } from "./segment.js";

/** Edges, and whether distances are measured from their inner or their outer side. */
export interface Side<E extends Edges = Edges> {
  edges: E;
  inwards: boolean;
}

export function outside<E extends Edges>(edges: E): Side<E> {
  return { edges, inwards: false };
}

export function inside<E extends Edges>(edges: E): Side<E> {
  return { edges, inwards: true };
}

export function segmentOf({ edges, inwards }: Side, edge: number): Segment {
  return Segment.of(edges, edge, inwards);
}

/** A place where an edge of the first side and one of the second are too close. */
export interface Gap {
  first: number;
  second: number;
  box: Box;
  distance: number;
  /** The box around both edges, if one is slanted. The gap then depends on their far ends too. */
  span?: Box | undefined;
  /**
   * The ends of both edges, if one is slanted, since `box` then says little about where they are.
   */
  edges?: number[] | undefined;
}

export function spanOf(e: Segment, g: Segment): Box | undefined {
  return e.isSlanted || g.isSlanted ? boxAround([...e.box, ...g.box]) : undefined;
}

/**
 * The edges that face each other and touch, or are closer than `limit`, whatever lies between.
 * With `crossings`, also a slanted edge and any edge that it crosses.
 */
export function* eachFacingGap(a: Side, b: Side, limit: number, crossings = false): Iterable<Gap> {
  for (const gaps of gapBatches(a, b, limit, crossings)) yield* gaps;
}

const BATCH = 100_000;

/** Gives the gaps in batches to bound the memory, since two curves can have millions of them. */
export function* gapBatches(a: Side, b: Side, limit: number, crossings = false): Iterable<Gap[]> {
  const isClose = (e: Segment, g: Segment): boolean =>
    faceWithin(e, g, limit) || (crossings && e.crosses(g));
  const gapOf = (first: number, second: number): Gap | undefined => {
    const e = segmentOf(a, first);
    const g = segmentOf(b, second);
    if (!e.isSlanted && !g.isSlanted) return manhattanGap(first, second, e, g, limit);
    if (!isClose(e, g)) return undefined;
    const box = boxBetween(e, g, limit);
    const edges = [e.x1, e.y1, e.x2, e.y2, g.x1, g.y1, g.x2, g.y2];
    return { first, second, box, distance: distanceBetween(e, g), span: boxAround(edges), edges };
  };
  let gaps: Gap[] = [];
  // A search cannot pause, so the pairs past the first batch wait here.
  const waiting = new IntList();
  forEachCandidate(a, b, limit, (first, second) => {
    if (gaps.length < BATCH) {
      const gap = gapOf(first, second);
      if (gap) gaps.push(gap);
      return;
    }
    const [e, g] = [segmentOf(a, first), segmentOf(b, second)];
    if ((e.isSlanted || g.isSlanted) && !isClose(e, g)) return;
    waiting.push2(first, second);
  });
  for (let at = 0; at < waiting.length; at += 2) {
    if (gaps.length === BATCH) {
      yield gaps;
      gaps = [];
    }
    const gap = gapOf(waiting.data[at]!, waiting.data[at + 1]!);
    if (gap) gaps.push(gap);
  }
  if (gaps.length > 0) yield gaps;
}

/** The gap between two Manhattan edges that run in opposite directions and are not back to back. */
function manhattanGap(
  first: number,
  second: number,
  e: Segment,
  g: Segment,
  limit: number,
): Gap | undefined {
  // The box spans the stretch where the edges run side by side, or else the space between their
  // ends. Two corners are found through both pairs of their edges, and get the same box each time.
  const left = Math.max(Math.min(e.x1, e.x2), Math.min(g.x1, g.x2));
  const bottom = Math.max(Math.min(e.y1, e.y2), Math.min(g.y1, g.y2));
  const right = Math.min(Math.max(e.x1, e.x2), Math.max(g.x1, g.x2));
  const top = Math.min(Math.max(e.y1, e.y2), Math.max(g.y1, g.y2));
  const dx = Math.max(0, left - right);
  const dy = Math.max(0, bottom - top);
  const isInLine = (e.dx === 0 ? dx : dy) === 0;
  if (dx + dy > 0 && (isInLine || !isShorter(dx, dy, limit))) return undefined;
  const box: Box = [
    Math.min(left, right),
    Math.min(bottom, top),
    Math.max(left, right),
    Math.max(bottom, top),
  ];
  const distance = dx === 0 || dy === 0 ? dx + dy : Math.hypot(dx, dy);
  return { first, second, box, distance, span: undefined, edges: undefined };
}

/**
 * In each pair, the first heading has its outside towards larger x or y, and the second faces it.
 */
const OPPOSED: readonly (readonly [Heading, Heading])[] = [
  ["north", "south"],
  ["west", "east"],
];

/**
 * Visits, once each, the pairs that may face each other at less than `limit`. Manhattan edges
 * meet only those that are opposed to them; a slanted edge meets all that are near its box.
 */
export function forEachCandidate(
  a: Side,
  b: Side,
  limit: number,
  visit: (first: number, second: number) => void,
): void {
  if (a.edges.isEmpty || b.edges.isEmpty) return;
  const reach = Math.max(0, limit - 1);
  const isOneSide = a.edges === b.edges && a.inwards === b.inwards;
  const swapped = (second: number, first: number): void => visit(first, second);
  for (const [ahead, back] of OPPOSED) {
    const lookAhead = (side: Side): Int32Array => side.edges.heading(side.inwards ? back : ahead);
    const lookBack = (side: Side): Int32Array => side.edges.heading(side.inwards ? ahead : back);
    joinBoxes(lookAhead(a), lookBack(b), reach, visit, 0);
    if (!isOneSide) joinBoxes(lookAhead(b), lookBack(a), reach, swapped, 0);
  }

  if (a.edges.isManhattan && b.edges.isManhattan) return;
  const aSlanted = a.edges.heading("slanted");
  const bSlanted = b.edges.heading("slanted");
  joinBoxes(aSlanted, b.edges.manhattanNear(aSlanted, reach), reach, visit);
  if (!isOneSide) joinBoxes(bSlanted, a.edges.manhattanNear(bSlanted, reach), reach, swapped);
  joinBoxes(aSlanted, bSlanted, reach, (first, second) => {
    if (!isOneSide || first < second) visit(first, second);
  });
}

function faceWithin(e: Segment, g: Segment, limit: number): boolean {
  if (dotSign(e.dx, e.dy, g.dx, g.dy) >= 0) return false;
  if (!(e.sees(g) && g.sees(e))) return e.isInLineWith(g) && e.meets(g);
  return (
    e.isCloserThan(limit, g.x1, g.y1) ||
    e.isCloserThan(limit, g.x2, g.y2) ||
    g.isCloserThan(limit, e.x1, e.y1) ||
    g.isCloserThan(limit, e.x2, e.y2) ||
    e.meets(g)
  );
}

function distanceBetween(e: Segment, g: Segment): number {
  if (e.meets(g)) return 0;
  return Math.min(
    e.distanceTo(g.x1, g.y1),
    e.distanceTo(g.x2, g.y2),
    g.distanceTo(e.x1, e.y1),
    g.distanceTo(e.x2, e.y2),
  );
}

function boxBetween(e: Segment, g: Segment, limit: number): Box {
  const [p, q] = [e.part(nearRange(e, g, limit)), g.part(nearRange(g, e, limit))];
  return boxAround([p.x1, p.y1, p.x2, p.y2, q.x1, q.y1, q.x2, q.y2]);
}

/** The part of `g` that is in front of `e` and within `limit` of it. */
export function nearRange(g: Segment, e: Segment, limit: number): Range {
  const length = Math.hypot(e.dx, e.dy);
  const along = (x: number, y: number): number => ((x - e.x1) * e.dx + (y - e.y1) * e.dy) / length;
  const ahead = (x: number, y: number): number => ((x - e.x1) * e.dy - (y - e.y1) * e.dx) / length;
  const inFront = clip([0, 1], ahead(g.x1, g.y1), ahead(g.x2, g.y2), 0, limit);
  const ranges = [
    clip(inFront, along(g.x1, g.y1), along(g.x2, g.y2), 0, length),
    withinCircle(inFront, g, e.x1, e.y1, limit),
    withinCircle(inFront, g, e.x2, e.y2, limit),
  ].filter(([from, to]) => from <= to);
  // Floating point can miss a pair that is barely too close.
  if (ranges.length === 0) return [0, 1];
  return [Math.min(...ranges.map(([from]) => from)), Math.max(...ranges.map(([, to]) => to))];
}

function withinCircle(range: Range, g: Segment, x: number, y: number, radius: number): Range {
  const length = Math.hypot(g.dx, g.dy);
  const foot = ((x - g.x1) * g.dx + (y - g.y1) * g.dy) / length;
  const height = ((x - g.x1) * g.dy - (y - g.y1) * g.dx) / length;
  if (Math.abs(height) > radius) return [Infinity, -Infinity];
  const half = Math.sqrt(radius * radius - height * height);
  return clip(range, 0, length, foot - half, foot + half);
}
