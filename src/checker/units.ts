// Chooses the working unit, in which the checker holds all coordinates and rule values as integers.

import type { Plan } from "../ir/plan.js";
import { halvedLengths } from "../ir/units.js";
import { flatTotals } from "../layout/flatten.js";
import { hasSlant, type Cell, type CellIndex, type Layout } from "../layout/model.js";
import { unitIn } from "../layout/unit.js";
import { memoized } from "../support/memo.js";

const halvedLengthsOf = memoized(halvedLengths);

/** The working unit, in which every coordinate and every rule value is whole. */
export interface Units {
  /** Working units in one database unit of the layout. */
  perLayoutUnit: number;
  /** Working units in one database unit of the deck. */
  perDeckUnit: number;
  perMicron: number;
}

export function unitsFor(deck: Plan, layout: Layout, top: CellIndex): Units {
  const { n, d } = unitIn(deck.unitsPerMicron, layout);
  const [perLayoutUnit, perDeckUnit] = [Number(n), Number(d)];
  // Two diagonals may cross halfway between the layout's points.
  const needsHalves =
    halvedLengthsOf(deck).some((width) => (width * perDeckUnit) % 2 === 1) ||
    (perLayoutUnit % 2 === 1 && hasSlants(layout, top));
  const factor = needsHalves ? 2 : 1;
  return {
    perLayoutUnit: perLayoutUnit * factor,
    perDeckUnit: perDeckUnit * factor,
    perMicron: deck.unitsPerMicron * perDeckUnit * factor,
  };
}

/** Twice an area of the deck, as regions give theirs. */
export function doubleArea(area: number, { perDeckUnit }: Units): number | bigint {
  const doubled = 2n * BigInt(area) * BigInt(perDeckUnit) ** 2n;
  return doubled <= Number.MAX_SAFE_INTEGER ? Number(doubled) : doubled;
}

export function hasSlants(layout: Layout, top: CellIndex): boolean {
  return flatTotals(layout, top, (cell) => Number(drawsSlant(layout.cells[cell]!)))[top]! > 0;
}

function drawsSlant({ shapes, instances }: Cell): boolean {
  return [...shapes.values()].some(hasSlant) || instances.some(({ angle }) => angle % 90 !== 0);
}
