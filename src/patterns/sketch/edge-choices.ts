// What may give a layer an edge, or take one away, and the same for the polygons that are made from edges.

import { isEdges } from "../../ir/operations.js";
import type { Deck, NodeId, Operation, OperationOf, Side } from "../../ir/types.js";
import type { Box } from "../pattern.js";
import { and, type Area, areaOf, extentOf, HAIR, isEmpty, minus } from "./area.js";
import { around, beside, enlarged, grown, moved, roundUp, sideOf, touches } from "./boxes.js";
import { alongEdges } from "./edge-layers.js";
import { ahead, type Edge, edgeAt, edgesOf, onward, reversed, shifted } from "./edges.js";
import { clear, cover, type Need } from "./needs.js";
import { bodyOf, largestBelow, sizeFor } from "./sizes.js";
import type { Sketch } from "./sketch.js";

/** The edge that lies straight across from another, on the side on which it is measured. */
export function partnerOf(edge: Edge, side: Side, distance: number): Edge {
  const there = shifted(edge, side === "width" ? -distance : distance);
  return side === "overhang" ? there : reversed(there);
}

/** A layer of edges has this one, and it goes no further. */
export function wholeEdge({ grid }: Deck, node: NodeId, edge: Edge): Need[] {
  return [cover(node, edge), ...onward(edge, grid).map((more) => clear(node, more))];
}

/** Choices for the first edge of a need that is not as it should be. */
export function edgeChoices(sketch: Sketch, node: Operation, need: Need): Need[][] {
  const present = edgesOf(sketch.at(need.node));
  for (const edge of edgesOf(need.area)) {
    const alike = present.filter(({ outward }) => outward === edge.outward);
    const [wrong] = alongEdges([edge], alike, need.covered);
    if (wrong) return need.covered ? giving(sketch, node, edge) : taking(sketch, node, wrong);
  }
  return [];
}

function giving(sketch: Sketch, node: Operation, edge: Edge): Need[][] {
  const { deck } = sketch;
  const { grid } = deck;
  switch (node.op) {
    case "edges": {
      const isThere = isEmpty(minus(areaOf(ahead(edge, -HAIR)), sketch.at(node.a)));
      const depths = isThere ? [HAIR] : [sizeFor(deck, node.a).sides[0], grid];
      return depths.map((by) => [
        cover(node.a, ahead(edge, -by)),
        clear(node.a, ahead(edge, grid)),
      ]);
    }
    case "ends": {
      const depth = Math.max(roundUp(node.length, grid), grid);
      const line = ahead(edge, -depth);
      const rim = minus(areaOf(grown(line, grid)), areaOf(line));
      const near = [edge, ...onward(edge, grid)].flatMap((e) => [ahead(e, grid), ahead(e, -depth)]);
      return [[cover(node.a, line), clear(node.a, and(rim, areaOf(...near)))]];
    }
    case "edgeUnion":
      return [[cover(node.a, edge)], [cover(node.b, edge)]];
    case "edgePart":
    case "touching":
      return placing(sketch, node, edge, !node.negate).map((way) => [cover(node.a, edge), ...way]);
    case "withLength":
      return [wholeEdge(deck, node.a, edge)];
    case "atAngle":
      return (node.degrees === 90) === node.negate ? [] : [[cover(node.a, edge)]];
    case "facing": {
      const far = largestBelow(node.compare, node.distance, grid);
      return [[cover(node.a, edge), cover(node.b, partnerOf(edge, node.side, far))]];
    }
    default:
      return [];
  }
}

function taking(sketch: Sketch, node: Operation, edge: Edge): Need[][] {
  const { deck } = sketch;
  const { grid } = deck;
  switch (node.op) {
    case "edges":
      return [[clear(node.a, ahead(edge, -grid))], [cover(node.a, ahead(edge, grid))]];
    case "ends": {
      const [head, wide] = [
        ahead(edge, -sizeFor(deck, node.a).sides[0]),
        roundUp(node.width, grid),
      ];
      const heads = edge.axis === 0 ? enlarged(head, 0, wide) : enlarged(head, wide, 0);
      return heads.map((box) => [cover(node.a, box)]);
    }
    case "edgeUnion":
      return [[clear(node.a, edge), clear(node.b, edge)]];
    case "edgePart":
    case "touching":
      return [...placing(sketch, node, edge, node.negate), [clear(node.a, edge)]];
    case "withLength":
      return [
        ...onward(edge, roundUp(node.length, grid)).map((more) => [cover(node.a, more)]),
        [clear(node.a, edge)],
      ];
    case "atAngle":
      return [[clear(node.a, edge)]];
    case "facing": {
      const far = largestBelow(node.compare, node.distance, grid) + grid;
      return [...parting(deck, node, edge, far), [clear(node.a, edge)]];
    }
    default:
      return [];
  }
}

/** Choices that leave no edge of `b` across from one of `a` and nearer than `min`. */
export function parting(
  deck: Deck,
  { a, b, side }: Pick<OperationOf<"facing">, "a" | "b" | "side">,
  edge: Edge,
  min: number,
): Need[][] {
  if (side === "width") return [[cover(bodyOf(deck, a), ahead(edge, -min))]];
  return [[(side === "overhang" ? cover : clear)(bodyOf(deck, b), ahead(edge, min))]];
}

/** Choices for the second layer that make an edge match a test of where it lies, or fail it. */
function placing(
  sketch: Sketch,
  node: OperationOf<"edgePart" | "touching">,
  edge: Edge,
  match: boolean,
): Need[][] {
  const { deck } = sketch;
  const { b } = node;
  const where = node.op === "edgePart" ? node.where : "touching";
  if (isEdges(deck.nodes[b]!)) {
    const either = [edge, reversed(edge)];
    if (match === (where === "outside")) return [either.map((each) => clear(b, each))];
    return either.map((each) => [cover(b, each)]);
  }
  const astride = (by: number): Box => around([ahead(edge, by), ahead(edge, -by)]);
  const [size, step] = [sizeFor(deck, b).sides[0], deck.grid];
  const inside = [size, step].map((by) => [cover(b, astride(by))]);
  const outside = [[clear(b, where === "touching" ? grown(edge.line, step) : astride(step))]];
  const along = [-1, 1].map((way) => {
    const isThere = isEmpty(minus(areaOf(ahead(edge, way * HAIR)), sketch.at(b)));
    const body = cover(b, ahead(edge, way * (isThere ? HAIR : size)));
    return { isThere, needs: [body, clear(b, ahead(edge, -way * step))] };
  });
  const flanks = along.sort((p, q) => +q.isThere - +p.isThere).map(({ needs }) => needs);
  if (where === "touching") return match ? [...inside, ...flanks] : outside;
  const ways = { outside, inside, along: flanks };
  if (match) return ways[where];
  return Object.entries(ways).flatMap(([name, choices]) => (name === where ? [] : choices));
}

export function madeOfEdges(
  sketch: Sketch,
  node: OperationOf<"gaps" | "strips" | "corners">,
  area: Area,
  covered: boolean,
): Need[][] {
  const { deck } = sketch;
  const { grid } = deck;
  const box = extentOf(area);
  const sides = [0, 1, 2, 3].filter((side) => box[side]! % grid === 0);
  const depthAt = (side: number): number => sideOf(box, side % 2 === 0 ? 0 : 1);
  const edgesAt = (id: NodeId): Edge[] =>
    edgesOf(sketch.at(id)).filter(({ line }) => touches(line, box));
  switch (node.op) {
    case "gaps": {
      if (!covered) {
        const min = largestBelow(node.compare, node.distance, grid) + grid;
        const apart = edgesAt(node.a).flatMap((e) =>
          parting(deck, { ...node, side: "space" }, e, min),
        );
        return [[cover(bodyOf(deck, node.a), area)], ...apart];
      }
      return sides
        .filter((side) => depthAt(side) <= node.distance)
        .map((side) => [
          cover(node.a, reversed(edgeAt(box, side))),
          cover(node.b, reversed(edgeAt(box, (side + 2) % 4))),
        ]);
    }
    case "strips": {
      const toward = node.toward === "outward" ? node.by : -node.by;
      if (!covered) {
        const isCause = (edge: Edge): boolean => !isEmpty(and(areaOf(ahead(edge, toward)), area));
        return [edgesOf(sketch.at(node.a)).flatMap((e) => (isCause(e) ? clear(node.a, e) : []))];
      }
      return sides
        .filter((side) => depthAt(side) <= node.by)
        .map((side) => [
          cover(node.a, toward < 0 ? edgeAt(box, side) : reversed(edgeAt(box, side))),
        ]);
    }
    case "corners": {
      const side = sizeFor(deck, node.a).sides[0];
      if (!covered) return [[clear(node.a, grown(box, side))], [cover(node.a, grown(box, side))]];
      if (node.angle === "under" || node.angle === "over") return [];
      const [x, y] = [box[0], box[1]].map((at) => Math.round(at / grid) * grid) as [number, number];
      const quarter = moved([0, 0, side, side], x, y);
      const rest = (by: number): Area =>
        areaOf(beside(quarter, 0, by), beside(quarter, 1, by), [x - by, y - by, x, y]);
      const outer = [cover(node.a, quarter), clear(node.a, rest(grid))];
      const inner = [cover(node.a, rest(side)), clear(node.a, quarter)];
      return node.turn === "any" ? [outer, inner] : [node.turn === "outer" ? outer : inner];
    }
  }
}
