// Edges, reach and sums, on random clips and on what clips do not have.

import { describe, expect, it } from "vitest";
import { emit } from "../../../src/targets/calibre/emit.js";
import { target } from "../../../src/targets/calibre/target.js";
import { flatSheet, randomClips } from "../../checker/clips.js";
import { deckOf } from "../../support/compile.js";
import { draw } from "../../support/draw.js";
import { compared, LONG_RUN, simulated } from "./compare.js";

const HEAD = `layer a gds 1/0\nlayer b gds 2/0\nlayer c gds 3/0
connect a, b by c\nconductor b thickness 100nm`;

const deckWith = (checks: string[]) =>
  deckOf(`${HEAD}\nsection "" in nm {\n${checks.map((c, k) => `rule ${k} "" ${c}`).join("\n")}\n}`);

const RELATIONS = ["<", "<=", "==", ">=", ">"];
const CHECKS = [
  ...["inside", "outside", "along", "interacting"].flatMap((where) => [
    `forbid (edges of a) ${where} b`,
    `forbid (edges of c) not ${where} a`,
  ]),
  "forbid (edges of c) interacting ((edges of a) inside b)",
  "forbid c interacting ((edges of a) along b)",
  "length ((edges of c) + (edges of b)) >= 200",
  "forbid ((edges of a) - b) not having length <= 500",
  "forbid (edges of b) not at 45",
  "forbid (edges of b) at 90",
  "forbid (edges of b) not at 0",
  "forbid ends of a narrower 300",
  "enclosure c by (ends of a narrower 400 at least 200 long) >= 300",
  "width (edges of a) inside b >= 300",
  "width edges of b >= 100",
  "space edges of b >= 100",
  "space (edges of a) having length < 300 to b >= 200",
  "space (a wider 200) to a >= 300 where run > 200",
  "space b to c >= 200 where run >= 200",
  "width a >= 300 where run > 0",
  "enclosure c by a <= 200",
  "extension a past b <= 200",
  "forbid (edges of a) facing b < 200",
  "forbid (edges of a) opposite a <= 200",
  "forbid c enclosed by a < 200",
  "forbid gaps of a < 300",
  "forbid gaps from b to c <= 200",
  "forbid (strips of ((edges of b) having length >= 500) outward 100) & c",
  "forbid (inner corners of b) inside a",
  "forbid (outer corners of c at 90) outside a",
  "forbid (corners of a) interacting c",
  "forbid (boxes of b) - b",
  "forbid rectangles of c",
  "forbid squares of c",
  ...RELATIONS.flatMap((is) => [
    `forbid b having width ${is} 300`,
    `forbid b having length ${is} 400`,
  ]),
  "forbid (c grown 500 inside of a step 200) & b",
  "forbid (c shrunk 20) in array 2 x 2 spaced <= 2500",
  "distance a to c <= 300",
  "distance a to c <= 500 within a + b step 100",
  "distance c to b <= 500 from every point",
  "density a >= 90%",
  "density b >= 25% per a",
  "density b <= 50% per c",
  "area c <= 0.04um2 per a",
  "area c <= 1um2 in all",
  "antenna sides of b to (a - c) + 2 * (a inside b) <= 1",
  "antenna area of c, b to a - c <= 0.5 where (a inside b) < 0.1um2",
  "antenna area of c, b to a - c <= 0.5 where (a inside b) >= 0.02um2",
];

describe.each(Array.from({ length: LONG_RUN || 1 }, (_, k) => k + 1))("with seed %i", (seed) => {
  it("the simulator and the checker agree on Manhattan clips", async () => {
    const layout = flatSheet(randomClips(seed, LONG_RUN ? 1500 : 150, "manhattan"));
    const { result, differences } = await compared(deckWith(CHECKS), layout);
    expect(differences.map((line) => line.replace(/^\d+/, (id) => CHECKS[+id]))).toEqual([]);
    const fired = new Set(result.violations.map(({ rule }) => rule));
    expect(fired.size).toBeGreaterThan(CHECKS.length - 3);
  });
});

describe("a selection by text", () => {
  const TEXTS = ["npn", "npn13", "NPN1", "xnpn", "n'p", ""];
  const layout = draw({
    cell: { texts: TEXTS.map((text, k) => [[2, 0], text, 0, 2000 * k] as const) },
    top: {
      boxes: TEXTS.map((_, k) => [[1, 0], 2000 * k, 0, 2000 * k + 1000, 1000] as const),
      instances: [{ cell: "cell", angle: 270 }],
    },
  });

  it.each([
    ["npn", [0]],
    ["npn*", [0, 2]],
    ["*n*n", [0, 6]],
    ["n'*", [8]],
    ["*", [0, 2, 4, 6, 8, 10]],
  ])("finds %j at a corner, from a turned cell", async (pattern, lefts) => {
    const deck = deckWith([`forbid a labelled "${pattern}" on b`]);
    const { result, differences } = await compared(deck, layout);
    expect(result.violations.map(({ bbox }) => bbox[0])).toEqual(lefts);
    expect(differences).toEqual([]);
  });
});

it.each([
  ['forbid a labelled "np?" on b', "no wildcard for a single character"],
  ['forbid a labelled "$HOME" on b', "not safe in an SVRF string"],
  ["antenna area of b, c to a <= 1", "from the lowest layer upward"],
])("names %s as unchecked, and keeps the rule's other checks", async (check, reason) => {
  const deck = deckWith([`{ ${check}; forbid c }`]);
  const unchecked = [{ rule: "0", reason: expect.stringContaining(reason) }];
  expect(target.unsupported!(deck)).toEqual(unchecked);
  expect(emit(deck)[0].text).toMatch(new RegExp(`Rule 0 is not checked: .*${reason}`));
  const result = await simulated(deck, draw({ top: { boxes: [[[3, 0], 0, 0, 100, 100]] } }));
  expect(result.unchecked).toEqual(unchecked);
  expect(result.violations).toHaveLength(1);
});
