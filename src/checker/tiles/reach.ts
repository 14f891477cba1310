// How far a deck's operations look.

import { inputsOf, nodesUnder, operandsOf, subjectsOf } from "../../ir/graph.js";
import type { Deck, Primitive } from "../../ir/types.js";

/** In working units. */
export interface Reaches {
  /** Of each sizing and each search that has something to work on. */
  sizings: number[];
  searches: number[];
  /** No layer reaches farther than this past what is drawn, nor any check. */
  growth: number;
}

export function reachesOf(deck: Deck, blank: readonly boolean[], perDeckUnit: number): Reaches {
  const checks = deck.rules.flatMap((rule) => rule.checks);
  const growths: number[] = [];
  const sizings: number[] = [];
  const used = new Set(
    nodesUnder(
      deck,
      checks.flatMap((check) => inputsOf(deck, check)),
    ),
  );
  for (const [id, node] of deck.nodes.entries()) {
    const by = "by" in node ? node.by : node.op === "wider" ? node.than : 0;
    const isLive = used.has(id) && !blank[id];
    if (isLive && by > 0) sizings.push(by * perDeckUnit);
    const own = isLive ? 2 * by * perDeckUnit : 0;
    growths.push(own + Math.max(0, ...operandsOf(node).map((operand) => growths[operand]!)));
  }
  const live = checks.filter((check) => !blank[subjectsOf(check)[0]!]);
  for (const check of live) if (check.kind === "maxWidth") sizings.push(check.max * perDeckUnit);
  const searches = live.map((check) => reachOf(check) * perDeckUnit);
  return {
    sizings,
    searches,
    growth: largest(growths) + 2 * largest([...sizings, ...searches]) + 4,
  };
}

function reachOf(check: Primitive): number {
  return "min" in check ? check.min : 0;
}

function largest(values: number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
}

/** How much a window must show around its tiles. */
export class Halos {
  /** The largest that is small beside a tile. Windows with it serve all that need no more. */
  readonly usual: number;
  /** The largest under half a tile. */
  readonly common: number;
  /** Up to this, a search looks along the seams of tiles rather than around each. */
  readonly seam: number;

  constructor(
    { sizings, searches }: Reaches,
    private readonly hasSlants: boolean,
    tileSide: number,
    hasLargeTiles: boolean,
  ) {
    const all = [
      ...sizings.map((by) => this.forSizing(by)),
      ...searches.map((reach) => this.forSearch(reach)),
    ];
    const upTo = (limit: number): number =>
      Math.max(this.forSearch(0), largest(all.filter((halo) => halo <= limit)));
    // An even halo keeps diagonals tame in a window that starts so far from a line.
    this.usual = 2 * Math.ceil(upTo(tileSide / (hasLargeTiles ? 80 : 12)) / 2);
    this.seam = hasLargeTiles ? upTo(tileSide / 4) : 0;
    this.common = upTo(tileSide / 2);
  }

  /** A corner between slanted edges moves up to the square root of 2 times as far, and is rounded. */
  forSizing(by: number): number {
    return this.hasSlants ? Math.ceil(1.5 * by) + 4 : by;
  }

  /**
   * What the window's own edge causes must stay clear of the tiles. A diagonal that passes behind an
   * edge faces it only if it comes out in front, which it does within twice the reach.
   */
  forSearch(reach: number): number {
    return (this.hasSlants ? 2 * reach : reach) + 4;
  }
}
