import type { Deck, NetworkId, NodeId } from "../../ir/types.js";
import type { Figure } from "../construction.js";
import type { Box } from "../pattern.js";
import { around, between, centred, moved, roundDown, roundUp } from "../sketch/boxes.js";
import { clear, cover, type Need } from "../sketch/needs.js";
import { chainsFrom } from "../sketch/nets.js";
import { sizeFor } from "../sketch/sizes.js";
import { BOTTOM, ending, figureOn, LEFT, midline, RIGHT, TOP } from "./parts.js";

/** Two figures: the first ends at x = `edge`, and the second is placed to its right. */
export class Pair {
  readonly first: Box;
  readonly second: Box;
  /** Where the second figure starts, at the limit. */
  readonly limit: number;

  constructor(
    readonly deck: Deck,
    readonly a: NodeId,
    readonly b: NodeId,
    readonly min: number,
    boxes: [Box, Box] = [figureOn(deck, a, min), figureOn(deck, b, min)],
  ) {
    const edge = overhangOf(deck, a);
    this.first = moved(boxes[0], edge - boxes[0][2], 0);
    this.second = boxes[1];
    this.limit = roundUp(edge + min, deck.grid);
  }

  facing(x: number, ...more: Need[]): Figure {
    const { deck, a, b, first } = this;
    const second = moved(this.second, x, 0);
    const spot = between(first, second);
    const claims = [...ending(deck, a, first, RIGHT), ...ending(deck, b, second, LEFT), ...more];
    return { claims, spot, dimension: midline(spot) };
  }

  cornered(x: number, y: number): Figure {
    const { deck, a, b } = this;
    const [first, second] = [moved(this.first, 0, -this.first[3]), moved(this.second, x, y)];
    const spot = between(first, second);
    const claims = [
      ...ending(deck, a, first, RIGHT, TOP),
      ...ending(deck, b, second, LEFT, BOTTOM),
    ];
    return { claims, spot, dimension: spot };
  }

  /** Each figure has a stack of cuts up to the nearest wiring layer, where a strap may join them. */
  wired(x: number, id: NetworkId): { tied: Figure; untied: Figure } | undefined {
    const { deck, a, b } = this;
    const network = deck.networks[id]!;
    for (const up of chainsFrom(network, a)) {
      const hub = up.at(-1)!;
      const down = chainsFrom(network, b).find((chain) => chain.at(-1) === hub);
      const cut = [...up, ...(down ?? [])].map((node) => sizeFor(deck, node)).find((s) => s.exact);
      const isWire = deck.nodes[hub]!.op === "drawn" && !sizeFor(deck, hub).exact;
      if (!down || !cut || !isWire || hub === a || hub === b) continue;

      // Far enough from the gap for what must surround a cut, even if a figure has to grow for it.
      const figures = [this.first, moved(this.second, x, 0)];
      const [left, right] = figures.map((box) => centred(box, cut.sides, deck.grid)) as [Box, Box];
      const [room, edge] = [2 * cut.sides[0], roundDown(this.first[2], deck.grid)];
      const places = [
        moved(left, Math.min(0, edge - room - left[2]), 0),
        moved(right, Math.max(0, x + room - right[0]), 0),
      ];
      const stacks = [up, down].flatMap((chain, end) =>
        chain.slice(1).map((node) => {
          const { sides, exact } = sizeFor(deck, node);
          return cover(node, exact ? centred(places[end]!, sides, deck.grid) : places[end]!);
        }),
      );
      stacks.push(...[a, b].map((node, end) => cover(node, around([figures[end]!, places[end]!]))));
      const tied = this.facing(x, ...stacks, cover(hub, around(places)));
      return { tied, untied: this.facing(x, ...stacks, clear(hub, tied.spot)) };
    }
    return undefined;
  }
}

/** How far past the grid a layer's edges lie, if it is grown by a length that is off the grid. */
function overhangOf(deck: Deck, id: NodeId): number {
  const node = deck.nodes[id]!;
  if (node.op === "grow") return node.by % deck.grid;
  if (node.op === "and") return overhangOf(deck, node.a) || overhangOf(deck, node.b);
  return node.op === "or" ? overhangOf(deck, node.a) : 0;
}
