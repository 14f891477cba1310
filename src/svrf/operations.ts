// What each operation gives. Its operands have the types that types.ts asks for.

import { combine } from "../geometry/boolean.js";
import { dotSign } from "../geometry/exact.js";
import type { Region } from "../geometry/region.js";
import { Segment } from "../geometry/segment.js";
import { boxRegion } from "../geometry/shapes.js";
import { grow, shrink } from "../geometry/sizing.js";
import { meets, meetsRoughly, unitsOf } from "./constraints.js";
import { density } from "./density.js";
import {
  angleOf,
  coincidentEdges,
  expandEdges,
  offGrid,
  outsideEdges,
  selectEdges,
} from "./edges.js";
import { measure } from "./measure.js";
import type { Nets } from "./nets.js";
import { forEachContact, holesOfPieces, piecesOf, selectPieces } from "./pieces.js";
import { type Operation, type Rectangle, refuse } from "./syntax.js";
import type { Outline, PolygonLayer, Value } from "./values.js";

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
      return measure(how, layers, unitsOf(how.limit.value, precision, at), nets);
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
      if (how.underOver && by <= 0) refuse(at, "UNDEROVER takes a length above 0");
      if (how.underOver) return polygons(grow(shrink(a, by), by));
      return polygons(by < 0 ? shrink(a, -by) : grow(a, by));
    }
    case "HOLES":
      return polygons(holesOfPieces(a));
    case "EXTENT":
      return polygons(boxRegion(a.extent()));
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
      return polygons(
        nets.selectByArea(
          conductors,
          ([area, per = doubleSquareMicron]) => per > 0n && meets(how.constraint, area!, per),
        ),
      );
    case "NOT RECTANGLE":
      return polygons(notRectangles(how, a, precision));
    case "DENSITY":
      return polygons(density(how, regions, precision));
    case "ANGLE":
      return selectEdges(first, (edge) => meetsRoughly(how.constraint, angleOf(edge)));
    case "LENGTH":
      return selectEdges(first, ({ dx, dy }) =>
        meetsRoughly(how.constraint, Math.hypot(dx, dy) / precision),
      );
    case "COINCIDENT EDGE":
      return { kind: "edge", edges: coincidentEdges(a, b) };
    case "OUTSIDE EDGE":
      return { kind: "edge", edges: outsideEdges(a, b) };
    case "EXPAND EDGE":
      return polygons(expandEdges(a, unitsOf(how.by, precision, at) * (how.inwards ? -1 : 1)));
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

function notRectangles({ sides, option }: Rectangle, region: Region, precision: number): Region {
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
  const fitsEitherWay = (p: number, q: number): boolean => fits(p, q) || fits(q, p);
  return selectPieces(region, (piece) => {
    if (option === "MEASURE EXTENTS") {
      const [left, bottom, right, top] = pieces.boundsOf(piece);
      return !fitsEitherWay(right - left, top - bottom);
    }
    const isRectangle = corners[piece] === 4 && !isSkew[piece];
    return !(isRectangle && fitsEitherWay(lengths[2 * piece]!, lengths[2 * piece + 1]!));
  });
}
