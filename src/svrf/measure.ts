// INTERNAL, EXTERNAL and ENCLOSURE. Where Calibre's default is not known, this reports less.

import { type Box, boxAround } from "../geometry/boxes.js";
import { narrowGaps } from "../geometry/distances.js";
import { Edges } from "../geometry/edges.js";
import { crossSign, dotSign } from "../geometry/exact.js";
import { eachFacingGap, type Gap, nearRange, segmentOf, type Side } from "../geometry/facing.js";
import { type Border, Cover, overlay } from "../geometry/overlay.js";
import { forEachParallelPair, partsOf } from "../geometry/parallel.js";
import { IntList } from "../geometry/records.js";
import type { Region } from "../geometry/region.js";
import { clip, Segment } from "../geometry/segment.js";
import { Shapes } from "../geometry/shapes.js";
import type { Star } from "../geometry/slanted/star.js";
import { sweep } from "../geometry/slanted/sweep.js";
import { joinEdges, Stretches } from "../geometry/stretches.js";
import { meetsRoughly, unitsOf } from "./constraints.js";
import { cornerEdges } from "./edges.js";
import type { Nets } from "./nets.js";
import { piecesOf, singularVertices } from "./pieces.js";
import type { Measurement, Operation } from "./syntax.js";
import { nodeOf, type Outline, type Value } from "./values.js";

type Passes = (first: number, second: number) => boolean;

export function measure(
  how: Operation & Measurement,
  layers: Outline[],
  precision: number,
  nets: Nets,
): Value {
  const limit = unitsOf(how.limit.value, precision, how.operands[0]!.at);
  const [a, b = a] = layers as [Outline, Outline?];
  if (how.intersecting) {
    const edges = cornerEdges(a.edges as Region, how.op === "INTERNAL", how.abut!, limit);
    return { kind: "edge", edges };
  }
  const isPair = layers.length === 2;
  const passes: Passes = (first, second) =>
    !how.nets || nets.passes(how.nets, nodeOf(a, first)!, nodeOf(b, second)!);
  const [from, to] = sidesOf(how, a, b, isPair);
  if (how.parallel && how.opposite)
    return straightAcross(how, [from, to], limit, precision, passes);
  const reach = how.limit.relation === "<=" ? limit + 1 : limit;
  const gaps = isPair ? eachFacingGap(from, to, reach) : gapsWithin(from as Side<Region>, limit);

  const boxes: Box[] = [];
  const edges: number[] = [];
  for (const { first, second } of gaps) {
    const [e, g] = [segmentOf(from, first), segmentOf(to, second)];
    if (!passes(first, second) || (e.meets(g) && !abuts(how, e, g))) continue;
    if (how.parallel && crossSign(e.dx, e.dy, g.dx, g.dy) !== 0) continue;
    if (reach > limit && !e.meets(g) && !hasEndNear(e, g, limit) && !hasEndNear(g, e, limit))
      continue;
    const parts = how.opposite
      ? partsAcross(e, g, limit)
      : [e.part(nearRange(e, g, limit)), g.part(nearRange(g, e, limit))];
    if (!parts) continue;
    const ends = parts.flatMap(({ x1, y1, x2, y2 }) => [x1, y1, x2, y2]);
    boxes.push(boxAround(ends));
    if (!how.keepsEdges) continue;
    // On one layer, both edges of a pair are that layer's.
    const kept = how.opposite
      ? parts
      : [e.partAround(nearRange(e, g, limit)), g.partAround(nearRange(g, e, limit))];
    for (const { x1, y1, x2, y2 } of kept.slice(0, isPair ? 1 : 2)) {
      if (x1 === x2 && y1 === y2) continue;
      edges.push(...(from.inwards ? [x2, y2, x1, y1] : [x1, y1, x2, y2]));
    }
  }
  if (how.keepsEdges) return { kind: "edge", edges: new Edges(Int32Array.from(edges)) };
  if (!how.singular) return { kind: "error", boxes };

  const region = a.edges as Region;
  const points = isPair
    ? pointContacts(region, b.edges as Region, to.inwards)
    : singularVertices(region)
        .filter((group) => group.slice(1).some((vertex) => passes(group[0]!, vertex)))
        .map(([vertex]) => boxAround(region.coordinates.subarray(4 * vertex!, 4 * vertex! + 2)));
  return { kind: "error", boxes: boxes.concat(points) };
}

function hasEndNear({ x1, y1, x2, y2 }: Segment, other: Segment, limit: number): boolean {
  return other.isWithin(limit, x1, y1) || other.isWithin(limit, x2, y2);
}

/** OPPOSITE with PARALLEL ONLY. */
function straightAcross(
  how: Measurement,
  [from, to]: [Side, Side],
  limit: number,
  precision: number,
  passes: Passes,
): Value {
  const [stretches, shapes] = [new Stretches(from.edges), new Shapes()];
  const boxes: Box[] = [];
  forEachParallelPair(from, to, limit, how.limit.relation === "<=", (pair) => {
    const [e, g] = [segmentOf(from, pair.first), segmentOf(to, pair.second)];
    if (!passes(pair.first, pair.second) || (e.meets(g) && !abuts(how, e, g))) return;
    const [p, q] = partsOf(from.edges, to.edges, pair);
    if (!meetsRoughly(how.projecting ?? [], Math.hypot(p.dx, p.dy) / precision)) return;
    const far = from.inwards === to.inwards ? [q.x1, q.y1, q.x2, q.y2] : [q.x2, q.y2, q.x1, q.y1];
    const outline = [p.x1, p.y1, p.x2, p.y2, ...far];
    if (how.keepsEdges) stretches.add(pair.first, pair.ranges[0]);
    else if (how.region) shapes.addPolygon(outline);
    else boxes.push(boxAround(outline));
  });
  if (how.keepsEdges) return { kind: "edge", edges: stretches.toEdges() };
  return how.region ? { kind: "polygon", edges: shapes.merge() } : { kind: "error", boxes };
}

/** Between two polygon layers, an edge on the wrong side of the other layer is not measured. */
const MEASURED: Record<"EXTERNAL" | "ENCLOSURE", Border[]> = {
  EXTERNAL: [
    { left: Cover.a, right: [Cover.neither, Cover.b] },
    { left: Cover.b, right: [Cover.neither, Cover.a] },
  ],
  ENCLOSURE: [
    { left: Cover.both, right: [Cover.b, Cover.neither] },
    { left: Cover.b, right: [Cover.neither] },
    { left: Cover.both, right: [Cover.neither] },
  ],
};

function sidesOf({ op }: Measurement, a: Outline, b: Outline, isPair: boolean): [Side, Side] {
  // The search would treat the same object on both sides as a measurement within one layer.
  let first: Edges = a.edges;
  let second: Edges = a.edges === b.edges ? new Edges(b.edges.coordinates) : b.edges;
  if (isPair && op !== "INTERNAL" && a.kind === "polygon" && b.kind === "polygon") {
    const apart = a.edges.isEmpty || b.edges.isEmpty;
    const [own, ...others] = apart ? [] : overlay(a.edges, b.edges, MEASURED[op]).stretches;
    first = own ?? joinEdges();
    const both = new IntList();
    for (const { coordinates } of others) both.append(coordinates);
    second = new Edges(both.view());
  }
  return [
    { edges: first, inwards: op === "INTERNAL" },
    { edges: second, inwards: op !== "EXTERNAL" },
  ];
}

/** The gaps of one layer that nothing shields. A width is measured within one piece. */
function* gapsWithin(side: Side<Region>, limit: number): Iterable<Gap> {
  const pieces = side.inwards ? piecesOf(side.edges).polygons : undefined;
  for (const [gap, shielded] of narrowGaps(side, limit)) {
    if (!shielded && pieces?.[gap.first] === pieces?.[gap.second]) yield gap;
  }
}

/** Edges that touch count only under ABUT, and those that meet end to end in a line never do. */
function abuts({ abut }: Measurement, e: Segment, g: Segment): boolean {
  if (!abut) return false;
  if (crossSign(e.dx, e.dy, g.dx, g.dy) === 0) return liesAcross(e, g) && meetsRoughly(abut, 0);
  const angle = Math.atan2(Math.abs(e.dx * g.dy - e.dy * g.dx), -(e.dx * g.dx + e.dy * g.dy));
  return meetsRoughly(abut, (angle * 180) / Math.PI);
}

/** Whether some length of g, which runs against e, projects onto e. */
function liesAcross(e: Segment, g: Segment): boolean {
  return (
    dotSign(e.dx, e.dy, g.x1 - e.x1, g.y1 - e.y1) > 0 &&
    dotSign(e.dx, e.dy, g.x2 - e.x2, g.y2 - e.y2) < 0
  );
}

/** The parts of both edges that are nearer than `limit`, measured at a right angle to the first. */
function partsAcross(e: Segment, g: Segment, limit: number): Segment[] | undefined {
  if (!liesAcross(e, g)) return undefined;
  const length = Math.hypot(e.dx, e.dy);
  const share = (x: number, y: number): number =>
    ((x - e.x1) * e.dx + (y - e.y1) * e.dy) / length ** 2;
  const height = (x: number, y: number): number => ((x - e.x1) * e.dy - (y - e.y1) * e.dx) / length;
  const [start, end] = [share(g.x1, g.y1), share(g.x2, g.y2)];
  let range = clip([0, 1], start, end, 0, 1);
  // The search has already compared the distance of parallel edges, and exactly.
  if (crossSign(e.dx, e.dy, g.dx, g.dy) !== 0) {
    range = clip(range, height(g.x1, g.y1), height(g.x2, g.y2), 0, limit);
    // Where g only reaches the limit, rounding can leave a range that should be one point.
    if ((range[1] - range[0]) * Math.hypot(g.dx, g.dy) < 1e-6) return undefined;
  }
  const onE = (t: number): number => start + t * (end - start);
  return [e.part([onE(range[1]), onE(range[0])]), g.part(range)];
}

/** The points at which a and b, or a and what is outside b, touch without a common edge or area. */
function pointContacts(a: Region, b: Region, outsideB: boolean): Box[] {
  const points: Box[] = [];
  if (a.isEmpty || b.isEmpty) return points;
  const visit = (star: Star): void => {
    const inB = (sector: number): boolean => star.b[sector % star.count]! > 0 !== outsideB;
    let [hasA, hasB] = [false, false];
    for (let sector = 0; sector < star.count; sector++) {
      hasB ||= inB(sector);
      if (star.a[sector]! <= 0) continue;
      if (inB(sector) || inB(sector + 1) || inB(sector + star.count - 1)) return;
      hasA = true;
    }
    if (hasA && hasB) points.push([star.x, star.y, star.x, star.y]);
  };
  sweep(a, b, { visit });
  return points;
}
