// The operations that make or read layers of edges. An edge keeps the direction that it has in its
// polygon, so it has an inside and an outside. Edges that continue each other in line are one edge.

import {
  BELOW,
  COMPARISON,
  EDGES,
  FLAG,
  LENGTH,
  LENGTH_OR_ZERO,
  NODE,
  oneOf,
  POLYGONS_OR_EDGES,
  SIDE,
} from "../fields.js";
import { both, describe, either, IN_PLACE, infix, not, onlyA, PART_OF_A } from "./description.js";

const SOME_EDGES = { ...PART_OF_A, gives: "edges" } as const;
const FACING = { space: "facing", width: "opposite", overhang: "enclosed by" };

export const EDGE_OPERATIONS = {
  edges: describe({ a: NODE }, { ...SOME_EDGES, words: ({ a }, say) => `edges of ${say.node(a)}` }),
  /** Edges shorter than `width` between two convex right angles, whose other edges are at least `length` long. */
  ends: describe(
    { a: NODE, width: LENGTH, length: LENGTH_OR_ZERO },
    {
      ...SOME_EDGES,
      words: ({ a, width, length }, say) =>
        `ends of ${say.node(a)} narrower ${say.length(width)}${length > 0 ? ` at least ${say.length(length)} long` : ""}`,
      reach: ({ width, length }) => width + length,
    },
  ),
  edgeUnion: describe(
    { a: EDGES, b: EDGES },
    {
      ...IN_PLACE,
      gives: "edges",
      symmetric: true,
      words: infix("+"),
      needs: either,
      within: both,
    },
  ),
  /** The stretches strictly inside b, strictly outside it, or along its edges in either direction. */
  edgePart: describe(
    { a: EDGES, b: POLYGONS_OR_EDGES, where: oneOf("inside", "outside", "along"), negate: FLAG },
    {
      ...SOME_EDGES,
      words: ({ a, b, where, negate }, say) =>
        `${say.node(a)} ${not(negate)}${where} ${say.node(b)}`,
      needs: (node) => (node.negate === (node.where === "outside") ? both(node) : onlyA(node)),
    },
  ),
  /** The whole edges that have a point in common with b. */
  touching: describe(
    { a: EDGES, b: POLYGONS_OR_EDGES, negate: FLAG },
    {
      ...SOME_EDGES,
      words: ({ a, b, negate }, say) => `${say.node(a)} ${not(negate)}interacting ${say.node(b)}`,
      needs: (node) => (node.negate ? onlyA(node) : both(node)),
    },
  ),
  withLength: describe(
    { a: EDGES, compare: COMPARISON, length: LENGTH, negate: FLAG },
    {
      ...SOME_EDGES,
      words: ({ a, compare, length, negate }, say) =>
        `${say.node(a)} ${not(negate)}having length ${compare} ${say.length(length)}`,
      reach: ({ length }) => length,
    },
  ),
  /** 90 selects the Manhattan edges, 45 the diagonal ones, and 0 those along the top cell's x axis. */
  atAngle: describe(
    { a: EDGES, degrees: oneOf(0, 45, 90), negate: FLAG },
    {
      ...SOME_EDGES,
      words: ({ a, degrees, negate }, say) => `${say.node(a)} ${not(negate)}at ${degrees}`,
    },
  ),
  /** The stretches of a that have a parallel edge of b straight across, at a distance that compares so. */
  facing: describe(
    { a: EDGES, b: EDGES, side: SIDE, compare: BELOW, distance: LENGTH },
    {
      ...SOME_EDGES,
      words: ({ a, b, side, compare, distance }, say) =>
        `${say.node(a)} ${FACING[side]} ${say.node(b)} ${compare} ${say.length(distance)}`,
      needs: both,
      reach: ({ distance }) => distance,
    },
  ),

  // These give polygons.

  /** The rectangles between parallel edges that face each other through space, whatever lies between. */
  gaps: describe(
    { a: EDGES, b: EDGES, compare: BELOW, distance: LENGTH },
    {
      symmetric: true,
      words: ({ a, b, compare, distance }, say) =>
        `gaps from ${say.node(a)} to ${say.node(b)} ${compare} ${say.length(distance)}`,
      needs: both,
      within: () => [],
      reach: ({ distance }) => distance,
      growth: ({ distance }) => distance,
    },
  ),
  /** A rectangle on one side of each edge. */
  strips: describe(
    { a: EDGES, toward: oneOf("outward", "inward"), by: LENGTH },
    {
      words: ({ a, toward, by }, say) => `strips of ${say.node(a)} ${toward} ${say.length(by)}`,
      needs: onlyA,
      within: () => [],
      reach: ({ by }) => by,
      growth: ({ by }) => by,
    },
  ),
  /** A square around each such vertex, which reaches `by` to each side. The angle is the smaller one between its edges. */
  corners: describe(
    {
      a: NODE,
      turn: oneOf("any", "outer", "inner"),
      angle: oneOf("any", "under", "at", "over"),
      by: LENGTH,
    },
    {
      words: ({ a, turn, angle }, say) =>
        `${turn === "any" ? "" : `${turn} `}corners of ${say.node(a)}${angle === "any" ? "" : ` ${angle} 90`}`,
      needs: onlyA,
      within: () => [],
      reach: ({ by }) => by,
      growth: ({ by }) => by,
    },
  ),
};
