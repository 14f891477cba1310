import { expect, it } from "vitest";
import { checkLayout } from "../../src/checker/check.js";
import type { Deck } from "../../src/ir/types.js";
import type { Layout } from "../../src/layout/model.js";
import { chooseTop } from "../../src/layout/top.js";
import { run } from "../../src/targets/klayout/run.js";
import { deckOf } from "../support/compile.js";
import { scratchFolder } from "../support/scratch.js";
import { describeWithKLayout } from "../support/tools.js";
import { disagreements } from "../../src/verify/golden/agreement.js";
import { clipAt, flatSheet, hierarchicalSheet, randomClips, type Shape } from "./clips.js";
import { edgeDeck, HEAD, sheetDeck } from "./primitives.js";

const scratch = scratchFolder();
const seed = Number(process.env.SEED ?? 1);
const effort = Number(process.env.EFFORT ?? 1);

async function both(deck: Deck, layout: Layout, mode: "flat" | "deep" | "tiled") {
  const theirs = await run(deck, scratch.gds(layout), { mode });
  return [checkLayout(deck, layout, chooseTop(layout)), theirs] as const;
}

const poly = (layer: number, points: string): Shape => [layer, points.split(/[ ,]/).map(Number)];
const box = (layer: number, l: number, b: number, r: number, t: number): Shape => [
  layer,
  [l, b, r, b, r, t, l, t],
];

/** Where KLayout's own operations do not mean what docs/reference/checks.md says. */
const TRAPS: [name: string, check: string, fires: boolean, shapes: Shape[]][] = [
  ...(
    [
      ["space a >= 500", 1],
      ["space a >= 500 between nets", 1],
      ["space a to b >= 500", 2],
      ["space a to b >= 500 allow overlap", 2],
      ["space a to b >= 500 between nets", 2],
      ["space (a wider 20) to a >= 500", 1],
    ] as const
  ).map(([check, layer]): (typeof TRAPS)[number] => [
    `a short bump is 499.2 from a 45-degree edge: ${check}`,
    check,
    true,
    [poly(1, "-600,-600 600,600 600,-600"), poly(layer, "-353,353 -352,354 -452,454 -453,453")],
  ]),
  [
    "a square corner that touches a side is no neck",
    "width a >= 200",
    false,
    [box(1, -600, -500, -300, 500), poly(1, "-300,0 0,-300 300,0 0,300")],
  ],
  [
    "a spike without area touches nothing",
    "forbid a interacting b",
    false,
    [box(1, 0, 0, 200, 200), poly(2, "400,0 600,0 600,100 200,100 400,100")],
  ],
  [
    "a tip on an edge counts as a neighbour",
    "forbid a not interacting c count == 1",
    false,
    [box(1, -200, -600, 100, -100), poly(3, "-300,-500 -200,-500 -300,-600")],
  ],
  [
    "neighbours that are one unit apart count as two",
    "forbid a interacting c count == 2",
    true,
    [poly(1, "0,0 400,0 0,400"), box(3, 0, -100, 100, 0), box(3, 101, -100, 200, 0)],
  ],
  [
    "edges that touch with their backs to each other are no space",
    "space (edges of a) to (edges of b) >= 100",
    false,
    [box(1, -400, -400, 0, 400), poly(2, "0,0 -100,100 -100,-100")],
  ],
  [
    "two tips in line are too close",
    "space a to b >= 300",
    true,
    [poly(1, "0,0 -400,0 -400,-400"), poly(2, "200,0 600,0 600,-400")],
  ],
  [
    "two tips of two nets touch",
    "space a to b >= 100 between nets",
    true,
    [poly(2, "0,600 0,300 -500,-200 -500,100"), poly(1, "-500,-500 -500,-200 -200,-500")],
  ],
  [
    "steps shield a narrow wire from itself",
    "space a >= 300",
    false,
    [
      poly(
        1,
        "20,-600 20,-20 40,-20 40,0 80,0 80,20 120,20 120,60 180,60 180,600 160,600 160,80 " +
          "100,80 100,40 60,40 60,20 20,20 20,0 0,0 0,-600",
      ),
    ],
  ],
  [
    "a layer ends one unit inside another",
    "extension a past b >= 200",
    true,
    [box(1, -400, 0, 101, 100), box(2, 100, -300, 300, 300)],
  ],
  [
    "diagonals cross between the layout's points",
    "angle a in steps of 45",
    false,
    [poly(1, "0,0 100,0 600,500 500,500"), poly(1, "501,0 601,0 101,500 1,500")],
  ],
  [
    "slanted pieces of an overlap touch in a point",
    "area (a & b) >= 0.065um2",
    false,
    [
      poly(1, "-400,-600 -400,0 200,-600"),
      box(2, -400, -100, -200, 200),
      poly(2, "-100,-200 -100,300 -200,300 -200,-100 -100,-100"),
      poly(2, "-300,-100 0,-400 -100,-500 -400,-200"),
    ],
  ],
];

describeWithKLayout("the checker and the KLayout deck", () => {
  it.each([
    ["manhattan", "flat", 200, flatSheet, 1],
    ["manhattan", "deep", 60, hierarchicalSheet, 0],
    ["diagonal", "tiled", 150, flatSheet, 0],
    ["diagonal", "deep", 60, hierarchicalSheet, 0],
  ] as const)("agree on random %s clips in %s mode", async (style, mode, count, sheet, jitter) => {
    const deck = sheetDeck();
    const clips = randomClips(seed + count, count * effort, style, jitter);
    const [ours, theirs] = await both(deck, sheet(clips), mode);
    expect(disagreements(deck, ours, theirs)).toEqual([]);
    expect(theirs.unchecked.map(({ rule }) => rule)).toEqual(
      ours.unchecked.map(({ rule }) => rule),
    );
    const fired = new Set(ours.violations.map(({ rule }) => rule));
    expect(fired.size).toBeGreaterThanOrEqual(deck.rules.length - 5);
  });

  it.each([
    ["manhattan", "tiled", 80, flatSheet, 1],
    ["diagonal", "flat", 120, flatSheet, 0],
    ["diagonal", "deep", 25, hierarchicalSheet, 0],
  ] as const)(
    "agree on edges, distances and sums in random %s clips in %s mode",
    async (style, mode, count, sheet, jitter) => {
      const deck = edgeDeck();
      const clips = randomClips(seed + count, count * effort, style, jitter);
      const [ours, theirs] = await both(deck, sheet(clips), mode);
      expect(disagreements(deck, ours, theirs)).toEqual([]);
      const fired = new Set(ours.violations.map(({ rule }) => rule));
      expect(fired.size).toBeGreaterThanOrEqual(deck.rules.length - 10);
    },
  );

  it("both pass lone discs as wide metal, and flag a line beside one", async () => {
    const deck = deckOf(`${HEAD}rule S "" space (a wider 2um) to a >= 1.2um\n`);
    const disc = (x: number, radius: number, count: number): Shape => [
      1,
      Array.from({ length: count }, (_, k) => (2 * Math.PI * k) / count)
        .flatMap((angle) => [x + radius * Math.cos(angle), radius * Math.sin(angle)])
        .map(Math.round),
    ];
    const own = [
      ...[disc(0, 5000, 64), disc(50_000, 30_000, 1200), disc(100_000, 7000, 501)],
      box(1, 6100, -100, 6300, 100),
    ];
    for (const { violations } of await both(deck, flatSheet([{ own, parts: [] }]), "flat")) {
      expect(violations).not.toEqual([]);
      expect(violations.filter(({ bbox }) => bbox[0] < 4.9 || bbox[2] > 6.3)).toEqual([]);
    }
  });

  it("both judge the angles of very long edges", async () => {
    const deck = deckOf(`${HEAD}rule A "" angle a in steps of 45\n`);
    const far = 20_000_000;
    const own = [
      poly(1, `0,0 ${far},${far} ${far},0`),
      poly(1, `0,-9 ${far},-10 ${far},-99 0,-99`),
    ];
    for (const { violations } of await both(deck, flatSheet([{ own, parts: [] }]), "flat")) {
      expect(violations.map(({ bbox }) => bbox)).toEqual([[0, -0.01, far / 1000, -0.009]]);
    }
  });

  it("both judge rightly where KLayout's own operations do not", async () => {
    const rules = TRAPS.map(([, check], k) => `rule T${k} "" ${check}`).join("\n");
    const deck = deckOf(`${HEAD}connect a, b by c\nsection "All" in nm {\n${rules}\n}\n`);
    const layout = flatSheet(TRAPS.map(([, , , own]) => ({ own, parts: [] })));
    for (const { violations } of await both(deck, layout, "flat")) {
      const fired = violations
        .filter(({ rule, bbox }) => rule === `T${clipAt(bbox[0], bbox[1])}`)
        .map(({ rule }) => TRAPS[Number(rule.slice(1))][0]);
      expect([...new Set(fired)]).toEqual(TRAPS.filter((trap) => trap[2]).map(([name]) => name));
    }
  });
});
