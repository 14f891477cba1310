import type { CheckOf, Deck } from "../../ir/types.js";
import { type Construction, twins } from "../construction.js";
import type { Box } from "../pattern.js";
import { areaOf } from "../sketch/area.js";
import { roundDown } from "../sketch/boxes.js";
import { cover } from "../sketch/needs.js";
import { chainsFrom } from "../sketch/nets.js";
import { sizeFor } from "../sketch/sizes.js";
import { exactly } from "./parts.js";

/** A gate, short wires and cuts that climb from it, and one long wire whose area is the limit. */
export function antennaCases(deck: Deck, check: CheckOf<"antenna">): Construction[][] {
  const { layer, gate, ratio } = check;
  const chain = chainsFrom(deck.networks[check.network]!, gate).find((c) => c.at(-1) === layer);
  if (!chain) return [];
  const steps = chain.slice(1, -1);
  const side = sizeFor(deck, gate).sides[0];
  const margin = Math.max(...chain.map((node) => sizeFor(deck, node).sides[1]));

  let y = 0;
  const climb = steps.map((node) => {
    const { sides, exact } = sizeFor(deck, node);
    if (exact) return cover(node, [0, y, sides[0], y + sides[1]]);
    y += 4 * margin;
    return cover(node, [0, y - 4 * margin, sides[0], y + sides[1]]);
  });
  // With nothing to climb, the long wire is what the gate is made of.
  const [left, right] = steps.length > 0 ? [-margin, 2 * margin] : [0, side];
  const area = (side * side * ratio.numerator) / ratio.denominator;
  const length = roundDown(area / (right - left), deck.grid);
  const { claims } = exactly(deck, gate, areaOf([0, 0, side, side]));
  return [
    twins("one gate", deck.grid, (past) => {
      const wire: Box = [left, y - 2 * margin, right, y - 2 * margin + length + past];
      return {
        claims: [...claims, ...climb, ...exactly(deck, layer, areaOf(wire)).claims],
        spot: wire,
      };
    }),
  ];
}
