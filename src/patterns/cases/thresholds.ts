// A layer that is forbidden, at a length or an area by which its derivation selects.

import { compares } from "../../ir/operations.js";
import type { Comparison, Deck, NodeId } from "../../ir/types.js";
import { type Construction, type Figure } from "../construction.js";
import type { Box } from "../pattern.js";
import { areaOf } from "../sketch/area.js";
import { roundDown, roundUp } from "../sketch/boxes.js";
import { cover, type Need } from "../sketch/needs.js";
import { edgeLengthFor, groundsOf, rangeOf, sizeFor } from "../sketch/sizes.js";
import { edgeAt } from "../sketch/edges.js";
import { edgeFigure, EdgePair } from "./measures.js";
import { exactly, TOP } from "./parts.js";

interface Threshold {
  compare: Comparison;
  limit: number;
  negate: boolean;
  /** A figure on the operands with this value, and the part of it that is selected if the value fits. */
  figure(value: number): [Figure, Parameters<typeof cover>[1]];
}

function thresholdOf(deck: Deck, id: NodeId): Threshold | undefined {
  const node = deck.nodes[id]!;
  const block = (a: NodeId, box: Box): [Figure, Box] => [exactly(deck, a, areaOf(box)), box];
  switch (node.op) {
    case "withSide": {
      const [short, long] = sizeFor(deck, id).sides;
      const other = (value: number): number =>
        node.side === "width" ? Math.max(long, value) : Math.min(short, value);
      const figure = (value: number): [Figure, Box] => block(node.a, [0, 0, value, other(value)]);
      return { ...node, limit: node.length, figure };
    }
    case "withArea": {
      const height = Math.max(deck.grid, roundDown(Math.sqrt(node.area), deck.grid));
      const figure = (value: number): [Figure, Box] => block(node.a, [0, 0, value, height]);
      return { ...node, limit: node.area / height, figure };
    }
    case "withLength": {
      const depth = compares(0, node.compare, 1) === node.negate ? 0 : node.length + deck.grid;
      const figure: Threshold["figure"] = (value) => {
        const drawn = edgeFigure(deck, node.a, value, roundUp(depth, deck.grid));
        return [drawn, edgeAt(drawn.spot, TOP)];
      };
      return { ...node, limit: node.length, figure };
    }
    case "gaps":
    case "facing": {
      const length = edgeLengthFor(deck, node.a, 0);
      const pair = new EdgePair(deck, { side: "space", ...node }, length);
      const figure: Threshold["figure"] = (value) => {
        const drawn = pair.facing(value);
        return [drawn, node.op === "gaps" ? drawn.spot : pair.edges(value)[0]];
      };
      return { compare: node.compare, limit: node.distance, negate: false, figure };
    }
    default:
      return undefined;
  }
}

/** The failing twin comes first, so that the passing one starts from its surroundings. */
export function thresholdCases(deck: Deck, layer: NodeId): Construction[][] {
  const { grid } = deck;
  const thresholds = groundsOf(deck, layer).flatMap((id) => thresholdOf(deck, id) ?? []);
  return thresholds.flatMap((threshold, index) => {
    const [least, most] = rangeOf(threshold.compare, threshold.limit, threshold.negate, grid);
    const [within, without] = most < Infinity ? [most, most + grid] : [least, least - grid];
    if (Math.min(within, without) <= 0) return [];
    const name = thresholds.length > 1 ? `selection ${index + 1}` : "its selection";
    const [inside, part] = threshold.figure(within);
    const claims: Need[] = [...inside.claims, cover(layer, part)];
    return [
      [
        { name: `${name}, one step past`, fires: true, ...inside, claims },
        { name: `${name}, at the limit`, fires: false, ...threshold.figure(without)[0] },
      ],
    ];
  });
}
