// Constructions for the checks of edges.

import type { CheckOf, Deck, NodeId } from "../../ir/types.js";
import { type Construction, type Figure, passing, twins } from "../construction.js";
import type { Box } from "../pattern.js";
import { around, between, centred, grown, moved, roundDown, roundUp } from "../sketch/boxes.js";
import { wholeEdge } from "../sketch/edge-choices.js";
import { ahead, type Edge, edgeAt, onward } from "../sketch/edges.js";
import { clear, cover, type Need } from "../sketch/needs.js";
import { bodyOf, edgeLengthFor, groundsOf, sizeFor } from "../sketch/sizes.js";
import { ALL_SIDES, ending, legsOf, midline, TOP } from "./parts.js";

type Measured = Pick<CheckOf<"measure">, "a" | "b" | "side">;

/** An upright edge of the first layer at x = 0, and one of the second to its right. */
export class EdgePair {
  constructor(
    readonly deck: Deck,
    readonly check: Measured,
    wanted: number,
    readonly lengths = [check.a, check.b].map((id) => edgeLengthFor(deck, id, wanted)),
  ) {}

  /** The second edge is in the middle, unless its lower end is given. */
  edges(x: number, y?: number): [Edge, Edge] {
    const { side } = this.check;
    const line: Box = [0, 0, 0, this.lengths[0]!];
    const bottom = y ?? centred(line, [0, this.lengths[1]!], this.deck.grid)[1];
    const other: Box = [x, bottom, x, bottom + this.lengths[1]!];
    return [
      { line, axis: 0, outward: side === "width" ? -1 : 1 },
      { line: other, axis: 0, outward: side === "space" ? -1 : 1 },
    ];
  }

  /** The polygons alone, whether or not the layers select their edges. */
  bodies(x: number, y?: number): Figure {
    const { deck } = this;
    const { a, b, side } = this.check;
    const edges = this.edges(x, y);
    const layers = [a, b].map((id) => bodyOf(deck, id));
    const [own, other] = layers.map((id) => sizeFor(deck, id).sides[0]) as [number, number];
    const depths = { width: [x, x], space: [own, other], overhang: [own, x + own] }[side];
    const claims = edges.flatMap((edge, at) => [
      cover(layers[at]!, ahead(edge, -Math.max(depths[at]!, this.lineAt(at)))),
      clear(layers[at]!, ahead(edge, deck.grid)),
    ]);
    const spot = between(edges[0].line, edges[1].line);
    return { claims, spot, dimension: spot[1] < edges[0].line[3] ? midline(spot) : spot };
  }

  facing(x: number, y?: number, ...more: Need[]): Figure {
    const { claims, ...figure } = this.bodies(x, y);
    const [first, second] = this.edges(x, y);
    const edges = [cover(this.check.a, first), cover(this.check.b, second)];
    return { ...figure, claims: [...claims, ...edges, ...more] };
  }

  /** The first edge goes no higher, and the second no lower. */
  staggered(x: number, run: number): Figure {
    const { deck, check } = this;
    const y = this.lengths[0]! - run;
    const [first, second] = this.edges(x, y).map((edge) => onward(edge, deck.grid));
    return this.facing(x, y, clear(check.a, first![1]!), clear(check.b, second![0]!));
  }

  /** How long the line must be, if one of the two edges is a line end. */
  private lineAt(at: number): number {
    const end = lineEndOf(this.deck, at === 0 ? this.check.a : this.check.b);
    return roundUp(end?.length ?? 0, this.deck.grid);
  }
}

function lineEndOf(deck: Deck, id: NodeId): { width: number; length: number } | undefined {
  return groundsOf(deck, id)
    .map((ground) => deck.nodes[ground]!)
    .find((node) => node.op === "ends");
}

export function measureCases(deck: Deck, check: CheckOf<"measure">): Construction[][] {
  const { grid } = deck;
  const { min, run, side } = check;
  const limit = roundUp(min, grid);
  if (limit === grid && side === "width") return [];
  const short = roundDown(run ?? 0, grid);
  const pair = new EdgePair(
    deck,
    check,
    Math.max(side === "width" ? limit : 0, 2 * (short + grid)),
  );
  const tighter = { ...check, min: limit + grid };
  const legs = side === "space" ? legsOf(min, grid) : undefined;
  const cases = [twins("straight across", grid, (past) => pair.facing(limit - past), tighter)];

  if (run !== undefined && side !== "width") {
    const runs = twins("too close, with its run", grid, (past) => ({
      ...pair.staggered(limit - grid, short + past),
      dimension: undefined,
    }));
    cases.push(runs, legs ? passing("corner to corner", pair.staggered(legs[0], -grid)) : []);
  } else if (legs) {
    cases.push(twins("corner to corner", grid, (past) => pair.staggered(legs[0], past - legs[1])));
  }
  for (const [at, id] of [check.a, check.b].entries()) {
    const end = lineEndOf(deck, id);
    if (!end || (at === 1 && check.a === check.b)) continue;
    const wide = new EdgePair(deck, check, 0, pair.lengths.with(at, roundUp(end.width, grid)));
    cases.push(
      passing(`${at === 0 ? "a" : "to a"} line too wide to have an end`, wide.bodies(limit - grid)),
    );
  }
  return cases;
}

export function maxMeasureCases(deck: Deck, check: CheckOf<"maxMeasure">): Construction[][] {
  const { grid, nodes } = deck;
  const { a, b, side } = check;
  const limit = roundDown(check.max, grid);
  const isAllRound = nodes[a]!.op === "edges" && side !== "space";
  const pair = new EdgePair(deck, check, side === "width" ? limit : 0);
  const figure = (past: number): Figure => {
    const { claims, ...rest } = pair.facing(limit + past);
    if (side !== "overhang") return { claims, ...rest };
    const inner = ahead(pair.edges(0)[0], -sizeFor(deck, bodyOf(deck, a)).sides[0]);
    const level = grown(inner, limit, isAllRound ? limit : 0);
    const outer = around([level, moved(level, past, 0)]);
    const own = isAllRound ? ending(deck, bodyOf(deck, a), inner, ...ALL_SIDES) : [];
    return { claims: [cover(bodyOf(deck, b), outer), ...claims, ...own], ...rest };
  };
  const tighter = limit > grid ? { ...check, max: limit - grid } : undefined;
  return [twins("straight across", grid, figure, tighter)];
}

/** A level edge of just this length, with as much of its polygon behind it as `depth` and its rules ask for. */
export function edgeFigure(deck: Deck, layer: NodeId, length: number, depth = 0): Figure {
  const body = bodyOf(deck, layer);
  const box: Box = [0, -Math.max(depth, sizeFor(deck, body).sides[0]), length, 0];
  const edge = edgeAt(box, TOP);
  const claims = [cover(body, box), ...wholeEdge(deck, layer, edge)];
  return { claims, spot: box, dimension: edge.line };
}

export function edgeLengthCases(deck: Deck, check: CheckOf<"edgeLength">): Construction[][] {
  const { grid } = deck;
  const { layer, bound, length } = check;
  const [limit, outward] =
    bound === "min" ? [roundUp(length, grid), -grid] : [roundDown(length, grid), grid];
  if (limit + outward <= 0) return [];
  const depth = bound === "min" ? limit : 0;
  return [twins("one edge", outward, (past) => edgeFigure(deck, layer, limit + past, depth))];
}
