// What each layer operation gives in a sketch, by the definitions of docs/reference/checks.md.

import { compares, isEdges, operationOf } from "../../ir/operations.js";
import { EXPANSIONS } from "../../ir/operations/expansions.js";
import { applyOperation, type OperationTable } from "../../ir/plan.js";
import type { Deck, LayerId, Node, NodeId, OperationOf, Shape } from "../../ir/types.js";
import {
  and,
  type Area,
  areaOf,
  boxesOf,
  extentOf,
  grow,
  holesOf,
  isEmpty,
  isRectangle,
  meets,
  minus,
  NOTHING,
  or,
  polygonsOf,
  shrink,
  sidesOf,
  sizeOf,
  wider,
} from "./area.js";
import { boundsOf, grown, touches } from "./boxes.js";
import * as lines from "./edge-layers.js";
import { ahead, type Edge, edgesOf, lengthOf, linesOf } from "./edges.js";

/** What an operation reads of a sketch. */
export interface Drawing {
  deck: Deck;
  texts: readonly Shape[];
  on(layer: LayerId): Area;
  at(node: NodeId): Area;
  everything(): Area;
  withNodes(nodes: Node[]): Drawing;
}

type Selector = { a: NodeId; negate?: boolean };

/** A selection that keeps everything gives its operand itself, so that what was found for that is reused. */
function polygons<N extends Selector>(test: (polygon: Area, node: N, s: Drawing) => boolean) {
  return (node: N, s: Drawing): Area => {
    const all = polygonsOf(s.at(node.a));
    const kept = all.filter((polygon) => test(polygon, node, s) !== (node.negate ?? false));
    return kept.length === all.length ? s.at(node.a) : kept.reduce(or, NOTHING);
  };
}

function edges<N extends Selector>(test: (edge: Edge, node: N, s: Drawing) => boolean) {
  return (node: N, s: Drawing): Area =>
    linesOf(edgesOf(s.at(node.a)).filter((edge) => test(edge, node, s) !== node.negate));
}

export function matchesText(pattern: string, text: string): boolean {
  const source = [...pattern].map((c) =>
    c === "*" ? ".*" : c === "?" ? "." : `\\u{${c.codePointAt(0)!.toString(16)}}`,
  );
  return new RegExp(`^${source.join("")}$`, "su").test(text);
}

export function grownWithin(start: Area, within: Area, by: number, step: number): Area {
  let area = and(start, within);
  for (let left = by, size = 0; left > 0 && sizeOf(area) > size; left -= step) {
    size = sizeOf(area);
    area = and(grow(area, Math.min(step, left)), within);
  }
  return area;
}

const OPERATIONS: OperationTable<Drawing, Area> = {
  drawn: ({ layer }, s) => s.on(layer),
  and: ({ a, b }, s) => and(s.at(a), s.at(b)),
  or: ({ a, b }, s) => or(s.at(a), s.at(b)),
  not: ({ a, b }, s) => minus(s.at(a), s.at(b)),
  xor: ({ a, b }, s) => or(minus(s.at(a), s.at(b)), minus(s.at(b), s.at(a))),
  grow: ({ a, by }, s) => grow(s.at(a), by),
  shrink: ({ a, by }, s) => shrink(s.at(a), by),
  wider: ({ a, than }, s) => wider(s.at(a), than),
  holes: ({ a }, s) => holesOf(s.at(a)),
  extent({ a }, s) {
    const area = a === undefined ? s.everything() : s.at(a);
    return isEmpty(area) ? area : areaOf(extentOf(area));
  },
  boxes: ({ a }, s) => areaOf(...polygonsOf(s.at(a)).map(extentOf)),
  growWithin: ({ a, b, by, step }, s) => grownWithin(s.at(a), s.at(b), by, step),

  interacting: polygons((polygon, { b, min, max = Infinity }, s) => {
    const count = polygonsOf(s.at(b)).filter((other) => meets(polygon, other)).length;
    return count >= min && count <= max;
  }),
  inside: polygons((polygon, { b }, s) => isEmpty(minus(polygon, s.at(b)))),
  outside: polygons((polygon, { b }, s) => isEmpty(and(polygon, s.at(b)))),
  withArea: polygons((polygon, { compare, area }) => compares(sizeOf(polygon), compare, area)),
  withSide: polygons((polygon, { side, compare, length }) =>
    compares(sidesOf(polygon)[side === "width" ? 0 : 1], compare, length),
  ),
  rectangles: polygons(isRectangle),
  squares: polygons((polygon) => isRectangle(polygon) && new Set(sidesOf(polygon)).size === 1),
  labelled: polygons((polygon, { pattern, texts }, s) =>
    s.texts.some(
      ({ layer, points, text }) =>
        layer === texts &&
        matchesText(pattern, text!) &&
        boxesOf(polygon).some((box) => touches(box, boundsOf(points))),
    ),
  ),

  edges: ({ a }, s) => linesOf(edgesOf(s.at(a))),
  ends: (node, s) => linesOf(lines.endsOf(s.at(node.a), node)),
  edgeUnion: ({ a, b }, s) => linesOf(lines.merged([...edgesOf(s.at(a)), ...edgesOf(s.at(b))])),
  edgePart(node, s) {
    const [own, other] = [edgesOf(s.at(node.a)), s.at(node.b)];
    if (!isEdges(s.deck.nodes[node.b]!)) return linesOf(lines.partsOf(own, other, node));
    const others = node.where === "inside" ? [] : edgesOf(other);
    return linesOf(lines.alongEdges(own, others, node.negate !== (node.where === "outside")));
  },
  touching: edges((edge, { b }, s) => {
    const boxes = isEdges(s.deck.nodes[b]!)
      ? edgesOf(s.at(b)).map(({ line }) => line)
      : boxesOf(s.at(b));
    return boxes.some((box) => touches(box, edge.line));
  }),
  withLength: edges((edge, { compare, length }) => compares(lengthOf(edge), compare, length)),
  atAngle: edges(
    ({ line }, { degrees }) => degrees === 90 || (degrees === 0 && line[1] === line[3]),
  ),
  facing: (node, s) => linesOf(lines.facingOf(edgesOf(s.at(node.a)), edgesOf(s.at(node.b)), node)),
  gaps(node, s) {
    const pairs = lines.pairsAcross("space", edgesOf(s.at(node.a)), edgesOf(s.at(node.b)), node);
    return areaOf(...pairs.map(({ box }) => box));
  },
  strips: ({ a, toward, by }, s) =>
    areaOf(...edgesOf(s.at(a)).map((edge) => ahead(edge, toward === "outward" ? by : -by))),
  corners({ a, turn, angle, by }, s) {
    if (angle === "under" || angle === "over") return NOTHING;
    const corners = edgesOf(s.at(a))
      .flatMap((edge) => (edge.axis === 0 ? lines.cornersAt(edge, s.at(a)) : []))
      .filter(({ isOuter }) => turn === "any" || isOuter === (turn === "outer"));
    return areaOf(...corners.map(({ point }) => grown(point, by)));
  },
};

function arraysOf(node: Node & OperationOf<"inArray">, sketch: Drawing): Area {
  if (polygonsOf(sketch.at(node.a)).length < node.count ** 2) return NOTHING;
  const nodes = [...sketch.deck.nodes];
  const last = EXPANSIONS.inArray(node, (step) => nodes.push({ ...step, source: node.source }) - 1);
  return applyOperation(OPERATIONS, last, sketch.withNodes(nodes));
}

const needed = new WeakMap<Node, NodeId[][]>();

export function evaluate(node: Node, sketch: Drawing): Area {
  let ways = needed.get(node);
  if (!ways) needed.set(node, (ways = operationOf(node).needs(node)));
  if (!ways.some((ids) => ids.every((id) => !isEmpty(sketch.at(id))))) return NOTHING;
  return node.op === "inArray" ? arraysOf(node, sketch) : applyOperation(OPERATIONS, node, sketch);
}
