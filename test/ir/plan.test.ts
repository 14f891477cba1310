import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import * as CHECKS from "../../src/ir/checks/all.js";
import { fieldsOf, valuesOf } from "../../src/ir/describe.js";
import { growthsOf, possibleNodes } from "../../src/ir/graph.js";
import { planOf } from "../../src/ir/plan.js";
import { readIr } from "../../src/ir/read.js";
import { withScaledLengths } from "../../src/ir/units.js";
import { storedForm } from "../../src/ir/upgrade.js";
import { PHRASES } from "../../src/language/phrases.js";
import { SOURCE } from "../support/cases/primitives.js";
import { deckOf } from "../support/compile.js";

const HEAD = "layer a gds 1/0\nlayer b gds 2/0\n";
const CORE = Object.fromEntries(Object.entries(CHECKS).filter(([, each]) => !("expand" in each)));

describe("the core plan", () => {
  const deck = deckOf(`${HEAD}
    rule 1 "" forbid a wider 1um
    rule 2 "" { space a >= 1um; width a <= 1um; area b >= 1um2 }`);

  it("expands what an engine lacks, shares equal nodes, and keeps each check's place", () => {
    const { nodes, rules } = planOf(deck, CORE);
    expect(nodes.slice(deck.nodes.length)).toMatchObject([{ op: "withArea", compare: "<" }]);
    expect(rules[1].checks).toMatchObject([
      { kind: "space", origin: 0 },
      { kind: "empty", origin: 1, layer: rules[0].checks[0].layer, text: "width a <= 1 um" },
      { kind: "empty", origin: 2, layer: deck.nodes.length },
    ]);
  });

  it("leaves a check that the engine has a way of its own for", () => {
    const { nodes, rules } = planOf(deck, { ...CORE, area: true });
    expect([nodes, rules[1].checks[2].kind]).toEqual([deck.nodes, "area"]);
  });

  it("scales every length, and nothing else", () => {
    const plan = planOf(deckOf(SOURCE), CORE);
    const items = ({ nodes, rules }) => [...nodes, ...rules.flatMap((rule) => rule.checks)];
    const others = (item) => fieldsOf(item).filter(({ field }) => field.kind !== "length");
    const [were, are] = [items(plan), items(withScaledLengths(plan, 3))];
    expect(are.flatMap((item) => valuesOf(item, "length"))).toEqual(
      were.flatMap((item) => valuesOf(item, "length")).map((length) => 3 * length),
    );
    expect(are.map(others)).toEqual(were.map(others));
  });
});

describe("a description", () => {
  it.each(PHRASES)("of $kind names only its own fields in its phrase", ({ kind, parts }) => {
    const named = parts.flatMap(({ name }) => name ?? []);
    expect(Object.keys(CHECKS[kind].fields)).toEqual(expect.arrayContaining(named));
  });

  it.each([
    ["a & b", false],
    ["a + b", true],
    ["a - b", true],
    ["b - a", false],
    ["a overlapping b", false],
    ["a outside b", true],
    ["a not interacting b", true],
    ["extent", true],
  ])("tells whether %s can have anything on it without b", (expression, expected) => {
    const deck = deckOf(`${HEAD}rule 1 "" forbid ${expression}\nrule 2 "" width a + b >= 1um`);
    expect(possibleNodes(deck, (layer) => layer === 0)[deck.rules[0].checks[0].layer]).toBe(
      expected,
    );
  });

  it("adds up growth along a derivation", () => {
    const deck = deckOf(
      `${HEAD}rule 1 "" forbid ((a grown 1um) + (b grown 3um)) shrunk 5um grown 2um`,
    );
    expect(growthsOf(deck).at(-1)).toBe(5000);
  });
});

describe("version 1 of the IR", () => {
  it("has the schema that it was released with", () => {
    const text = readFileSync(new URL("../../schema/ir-1.schema.json", import.meta.url));
    expect(createHash("sha256").update(text).digest("hex")).toBe(
      "ba14e8769a9ae14ddeb6780424aa7fb2385c27e675b8f75dfa4517fb11aefed4",
    );
  });

  it("is written while it can hold a deck, and is upgraded on reading", () => {
    const deck = deckOf(`${HEAD}rule 1 "" space a to b >= 1um`);
    const stored = storedForm(deck);
    expect([stored.version, deck.version]).toEqual([1, 2]);
    expect(readIr(JSON.stringify(stored), "x.json")).toEqual(deck);
  });
});
