// What each operation gives. Its operands have the types that types.ts asks for.

import { combine } from "../geometry/boolean.js";
import { MAX_COORDINATE } from "../geometry/edges.js";
import { dotSign } from "../geometry/exact.js";
import type { Region } from "../geometry/region.js";
import { locate } from "../geometry/relations.js";
import { Segment } from "../geometry/segment.js";
import { boxesRegion, boxRegion } from "../geometry/shapes.js";
import { grow, shrink } from "../geometry/sizing.js";
import { joinEdges } from "../geometry/stretches.js";
import { meets, meetsRoughly, unitsOf } from "./constraints.js";
import { density } from "./density.js";
import {
  angleOf,
  convexEdges,
  edgeParts,
  expandEdges,
  offGrid,
  selectEdges,
  wholeEdges,
} from "./edges.js";
import { measure } from "./measure.js";
import { byNetArea } from "./net-area.js";
import type { Nets } from "./nets.js";
import { forEachContact, holesOfPieces, piecesOf, selectPieces } from "./pieces.js";
import { type Operation, type Place, type Rectangle, refuse } from "./syntax.js";
import type { Outline, PlacedText, PolygonLayer, Value } from "./values.js";

const BOOLEANS = { OR: "or", XOR: "xor", NOT: "not" } as const;

const polygons = (edges: Region): Value => ({ kind: "polygon", edges });

export function evaluate(how: Operation, layers: Outline[], precision: number, nets: Nets): Value {
  const { at } = how.operands[0]!;
  const first = layers[0]!;
  const conductors = layers as [PolygonLayer, PolygonLayer];
  const regions = conductors.map(({ edges }) => edges);
  const [a, b] = regions as [Region, Region];
  const doubleSquareMicron = 2n * BigInt(precision) ** 2n;
  switch (how.op) {
    case "INTERNAL":
    case "EXTERNAL":
    case "ENCLOSURE":
      return measure(how, layers, precision, nets);
    case "COPY":
      return first.kind === "edge" ? { kind: "edge", edges: first.edges } : polygons(a);
    case "AND":
      return polygons(how.nets ? nets.overlaps(...conductors, how.nets) : combine(a, "and", b));
    case "OR":
    case "XOR":
    case "NOT":
      return polygons(combine(a, BOOLEANS[how.op], b));
    case "SIZE": {
      const by = unitsOf(how.by, precision, at);
      if (how.step) return polygons(grownInside(a, b, by, unitsOf(how.step, precision, at), at));
      if (how.underOver && by <= 0) refuse(at, "UNDEROVER takes a length above 0");
      if (how.underOver) return polygons(grow(shrink(a, by), by));
      return polygons(by < 0 ? shrink(a, -by) : grow(a, by));
    }
    case "HOLES":
      return polygons(holesOfPieces(a));
    case "EXTENT":
      return polygons(boxRegion(a.extent()));
    case "EXTENTS": {
      const pieces = piecesOf(a);
      const boxes = Array.from({ length: pieces.polygonCount }, (_, k) => pieces.boundsOf(k));
      return polygons(boxesRegion(boxes));
    }
    case "WITH TEXT":
      return polygons(withText(a, conductors[1].texts!(), how.pattern));
    case "INSIDE":
    case "NOT INSIDE": {
      const sticksOut = contactCounts(a, combine(a, "not", b), false);
      return polygons(selectPieces(a, (k) => (sticksOut[k] === 0) === (how.op === "INSIDE")));
    }
    case "INTERACT":
    case "NOT INTERACT": {
      const counts = contactCounts(a, b, true);
      const matches = (k: number): boolean => counts[k]! > 0 && meets(how.constraint, counts[k]!);
      return polygons(selectPieces(a, (k) => matches(k) === (how.op === "INTERACT")));
    }
    case "AREA": {
      const areaOf = (k: number): number | bigint => piecesOf(a).doubleAreaOf(k);
      return polygons(selectPieces(a, (k) => meets(how.constraint, areaOf(k), doubleSquareMicron)));
    }
    case "NET AREA":
    case "NET AREA RATIO":
      return byNetArea(how, conductors, precision, nets);
    case "RECTANGLE":
      return polygons(rectangles(how, a, precision));
    case "DENSITY":
      return polygons(density(how, regions, precision));
    case "ANGLE":
    case "LENGTH":
      return selectEdges(wholeEdges(first), (edge) => {
        const value = how.op === "ANGLE" ? angleOf(edge) : Math.hypot(edge.dx, edge.dy) / precision;
        return meetsRoughly(how.constraint, value) !== how.negate;
      });
    case "COINCIDENT EDGE":
    case "INSIDE EDGE":
    case "OUTSIDE EDGE":
    case "TOUCH INSIDE EDGE":
      return { kind: "edge", edges: edgeParts(how.op, how.negate, first, layers[1]!) };
    case "OR EDGE":
      return { kind: "edge", edges: joinEdges(a, b) };
    case "CONVEX EDGE":
      return { kind: "edge", edges: convexEdges(how, a, precision) };
    case "EXPAND EDGE": {
      const by = unitsOf(how.by, precision, at);
      const past = how.extend ? unitsOf(how.extend, precision, at) : 0;
      const [outside, inside] = [how.side === "INSIDE" ? 0 : by, how.side === "OUTSIDE" ? 0 : by];
      return polygons(expandEdges(a, outside, inside, past));
    }
    case "OFFGRID":
      if (how.step === 0) refuse(at, "OFFGRID takes a step above 0");
      return { kind: "error", boxes: offGrid(a, how.step) };
  }
}

function contactCounts(a: Region, b: Region, abutting: boolean): Int32Array {
  const counts = new Int32Array(piecesOf(a).polygonCount);
  forEachContact(a, b, abutting, (piece) => counts[piece]!++);
  return counts;
}

function grownInside(start: Region, within: Region, by: number, step: number, at: Place): Region {
  if (step === 0) refuse(at, "STEP must be above 0");
  let grown = start;
  for (let left = by; left > 0; left -= step) {
    grown = combine(grow(grown, Math.min(step, left)), "and", within);
  }
  return grown;
}

/** In the pattern, "?" stands for any characters. */
function withText(region: Region, texts: PlacedText[], pattern: string): Region {
  const parts = pattern.split("?");
  const matches = (text: string): boolean => {
    if (parts.length === 1) return text === pattern;
    let from = parts[0]!.length;
    for (const part of parts.slice(1, -1)) {
      const found = text.indexOf(part, from);
      if (found < 0) return false;
      from = found + part.length;
    }
    return text.startsWith(parts[0]!) && text.slice(from).endsWith(parts.at(-1)!);
  };
  const points = texts
    .filter(
      ({ text, x, y }) => Math.max(Math.abs(x), Math.abs(y)) <= MAX_COORDINATE && matches(text),
    )
    .flatMap(({ x, y }) => [x, y]);
  const named = new Set(locate(piecesOf(region), Int32Array.from(points)).polygons);
  return selectPieces(region, (piece) => named.has(piece));
}

function rectangles(
  { sides, aspect, option, negate }: Rectangle,
  region: Region,
  precision: number,
): Region {
  const pieces = piecesOf(region);
  const corners = new Int32Array(pieces.polygonCount);
  const isSkew = new Uint8Array(pieces.polygonCount);
  /** Two neighbouring sides of each piece. */
  const lengths = new Float64Array(2 * pieces.polygonCount);
  for (let edge = 0; edge < pieces.count; edge++) {
    const piece = pieces.polygons[edge]!;
    const [u, v] = [Segment.of(pieces, pieces.previous[edge]!), Segment.of(pieces, edge)];
    const isTurned = v.isSlanted && option === "ORTHOGONAL ONLY";
    if (isTurned || dotSign(u.dx, u.dy, v.dx, v.dy) !== 0) isSkew[piece] = 1;
    if (corners[piece]!++ > 0) continue;
    lengths.set([Math.hypot(u.dx, u.dy), Math.hypot(v.dx, v.dy)], 2 * piece);
  }
  const fits = (p: number, q: number): boolean =>
    !sides || (meetsRoughly(sides[0], p / precision) && meetsRoughly(sides[1], q / precision));
  const fitsEitherWay = (p: number, q: number): boolean =>
    (fits(p, q) || fits(q, p)) &&
    (!aspect || meetsRoughly(aspect, Math.max(p, q) / Math.min(p, q)));
  return selectPieces(region, (piece) => {
    if (option === "MEASURE EXTENTS") {
      const [left, bottom, right, top] = pieces.boundsOf(piece);
      return fitsEitherWay(right - left, top - bottom) !== negate;
    }
    const isRectangle = corners[piece] === 4 && !isSkew[piece];
    return (isRectangle && fitsEitherWay(lengths[2 * piece]!, lengths[2 * piece + 1]!)) !== negate;
  });
}
