// Edges are computed window by window, and sums part by part. Neither may show where tiles end.

import { expect, it } from "vitest";
import { checkLayout } from "../../src/checker/check.js";
import { chooseTop } from "../../src/layout/top.js";
import { seeded } from "../geometry/oracle.js";
import { deckOf } from "../support/compile.js";
import { randomBlock } from "./blocks.js";
import { HEAD } from "./primitives.js";

const CHECKS = [
  "forbid (edges of a) inside b",
  "forbid ((edges of a) - b) having length > 900",
  "forbid ((edges of b) along a) + ((edges of c) not outside a)",
  "length ((edges of c) + (edges of b)) >= 200",
  "forbid (edges of c) interacting b",
  "width (edges of a) inside b >= 300",
  "space (edges of a) having length < 300 to b >= 200",
  "space (a wider 200) to a >= 300 where run > 400",
  "enclosure c by (ends of a narrower 400 at least 200 long) >= 300",
  "enclosure c by a <= 200",
  "forbid c enclosed by a < 200",
  "forbid gaps of a < 300",
  "forbid gaps from b to c <= 200",
  "forbid (strips of ((edges of b) having length >= 500) outward 100) & c",
  "forbid (inner corners of b) inside a",
  "forbid (boxes of b) - b",
  "forbid squares of c",
  "size (rectangles of c) >= 200 x 300",
  "forbid (a & c) in array 2 x 2 spaced <= 900",
  "distance a to b & c <= 900",
  "distance a to c <= 500 within a + b step 200 from every point",
  "density a >= 90%",
  "density b >= 20% per a",
  "area c <= 0.05um2 per a",
  "antenna sides of b to (a - c) + 2 * (a inside b) <= 1",
  "antenna area of c, b to a - c <= 0.4 where (a inside b) < 0.1um2",
];
const rules = CHECKS.map((check, k) => `rule ${k} "" ${check}`).join("\n");
const deck = deckOf(
  `${HEAD}connect a, b by c\nconductor b thickness 100nm\nsection "" in nm {\n${rules}\n}`,
);

it.each(["none", "diagonal", "few"] as const)(
  "tiles change no result, with slants: %s",
  (slants) => {
    const { seed, numRuns } = seeded(1);
    for (let run = 0; run < numRuns; run++) {
      const { layout, tile } = randomBlock(
        1000 * seed + run,
        { layers: [1, 1, 1, 2, 2, 3], step: 100 },
        slants,
      );
      const [flat, tiled] = (["none", tile] as const).map((tiles) =>
        checkLayout(deck, layout, chooseTop(layout), { tiles }).violations.map(
          ({ rule, bbox, measured }) => `${CHECKS[+rule]}: ${bbox} ${measured?.toPrecision(9)}`,
        ),
      );
      expect(tiled).toEqual(flat);
      expect(new Set(flat.map((line) => line.split(":")[0])).size).toBeGreaterThan(
        CHECKS.length / 2,
      );
    }
  },
);
