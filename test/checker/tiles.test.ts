import { afterEach, describe, expect, it, vi } from "vitest";
import { checkLayout } from "../../src/checker/check.js";
import { TiledEngine } from "../../src/checker/tiles/engine.js";
import { FlatEngine } from "../../src/checker/flat.js";
import type { Deck } from "../../src/ir/types.js";
import type { Layout } from "../../src/layout/model.js";
import { chooseTop } from "../../src/layout/top.js";
import { seeded } from "../geometry/oracle.js";
import { shippedDecks } from "../support/compile.js";
import { randomBlock } from "./blocks.js";
import { farDeck } from "./primitives.js";

const [scmos] = shippedDecks("scmos", {});
const [saed] = shippedDecks("saed90", {});
const far = farDeck();

const numbersOf = (deck: Deck, names: string) =>
  names.split(" ").map((name) => deck.layers.find((layer) => layer.name === name)!.gds[0].layer);

/** Checks a layout whole and in tiles, and tells whether the tiles did without a whole layer. */
function compare(deck: Deck, layout: Layout, tiles?: number) {
  const top = chooseTop(layout);
  const expected = checkLayout(deck, layout, top, { tiles: "none" });
  const whole = vi.spyOn(FlatEngine.prototype, "drawn").mockClear();
  const tiled = vi.spyOn(TiledEngine.prototype, "drawn").mockClear();
  const result = checkLayout(deck, layout, top, { tiles });
  expect(tiled).toHaveBeenCalled();
  // Comparing objects takes longer than checking, and is needed only to show a difference.
  if (JSON.stringify(result) !== JSON.stringify(expected)) expect(result).toEqual(expected);
  return { violations: result.violations, stayedTiled: whole.mock.calls.length === 0 };
}

afterEach(() => vi.restoreAllMocks());

describe.each([
  ["every primitive", far, [1, 1, 1, 2, 2, 3], 100],
  [
    "scmos",
    scmos,
    numbersOf(scmos, "metal1 nwell active active poly poly nselect pselect contact via1 metal2"),
    200,
  ],
  ["saed90", saed, numbersOf(saed, "M1 NWELL DIFF DIFF PO PO NIMP PIMP CO VIA1 M2 SBLK DNW"), 65],
])("tiles change no result of %s", (_, deck, layers, step) => {
  it.each([
    ["none", 2],
    ["diagonal", 1],
    ["few", 1],
  ] as const)("on random blocks with slants: %s", (slants, runs) => {
    const { seed, numRuns } = seeded(runs);
    for (let run = 0; run < numRuns; run++) {
      const { layout, tile } = randomBlock(1000 * seed + run, { layers, step }, slants);
      const { violations, stayedTiled } = compare(deck, layout, tile);
      expect(violations).not.toEqual([]);
      if (slants === "none") expect(stayedTiled).toBe(true);
    }
  });
});
