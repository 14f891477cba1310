// Works out how far a deck's sizings and checks look, and from that the halos: how much a window must
// show around its tiles.

import { needsOf, reachOf } from "../../ir/describe.js";
import { growthsOf, nodesRead } from "../../ir/graph.js";
import type { Plan } from "../../ir/plan.js";

/** In working units. */
export interface Reaches {
  /** Of each sizing and each search that has something to work on. */
  sizings: number[];
  searches: number[];
  /** No layer reaches farther than this past what is drawn, nor any check. */
  growth: number;
}

export function reachesOf(plan: Plan, possible: readonly boolean[]): Reaches {
  const checks = plan.rules
    .flatMap((rule) => rule.checks)
    .filter((check) => needsOf(check).every((id) => possible[id]));
  const nodes = nodesRead(plan, checks).filter((id) => possible[id]);
  const sizings = nodes
    .map((id) => reachOf(plan.nodes[id]!))
    .filter((by) => by > 0 && by < Infinity);
  const searches = checks.map(reachOf).filter(Number.isFinite);
  const growths = growthsOf(plan);
  const growth = largest(nodes.map((id) => growths[id]!));
  return { sizings, searches, growth: 2 * (growth + largest([...sizings, ...searches])) + 4 };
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
    // An even halo keeps the crossings of diagonals on whole points of a window.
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
