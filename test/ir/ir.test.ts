import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { inputsOf, operandsOf } from "../../src/ir/graph.js";
import { readIr } from "../../src/ir/read.js";
import { schedule } from "../../src/ir/schedule.js";
import { target } from "../../src/targets/ir/target.js";
import { SOURCE } from "../support/cases/primitives.js";
import { WHOLE_CASES } from "../support/cases/whole.js";
import { deckOf, shippedDecks } from "../support/compile.js";

const primitives = deckOf(SOURCE);
const decks = [
  primitives,
  ...WHOLE_CASES.map(({ source }) => deckOf(source)),
  ...shippedDecks("scmos"),
  ...shippedDecks("saed90"),
];

describe("an IR file", () => {
  it("matches the schema that is written beside it, and reads back as it was", async () => {
    const validators = new Map();
    for (const deck of decks) {
      const [file, { text: schema }] = await target.emit(deck);
      if (!validators.has(schema)) validators.set(schema, new Ajv().compile(JSON.parse(schema)));
      const matches = validators.get(schema);
      expect([matches(JSON.parse(file.text)), matches.errors]).toEqual([true, null]);
      expect(readIr(file.text, file.name)).toEqual(deck);
    }
  });

  const rule = (deck, id) => deck.rules.find((each) => each.id === id);
  it.each([
    ["a newer version", (deck) => (deck.version = 3), "upgrade rulec"],
    ["a path as its name", (deck) => (deck.technology = "../x"), "/technology must match"],
    ["a path as its variant", (deck) => (deck.variant = ".."), "/variant must match"],
    ["code as a rule id", (deck) => (deck.rules[0].id = '#{exit}"'), "/rules/0/id must match"],
    [
      "an unknown check",
      (deck) => (deck.rules[0].checks[0] = { kind: "new" }),
      "/rules/0/checks/0/kind",
    ],
    ["an unknown field", (deck) => (deck.rules[0].checks[0].tolerance = 1), "tolerance"],
    ["a fractional length", (deck) => (deck.rules[0].checks[0].min = 0.5), "must be integer"],
    ["a missing node", (deck) => (deck.rules[0].checks[0].layer = 999), "names no node"],
    ["a cycle", (deck) => (deck.nodes.at(-1).a = deck.nodes.length - 1), "must use earlier nodes"],
    ["a missing layer", (deck) => deck.layers.pop(), "names no layer"],
    ["a repeated id", (deck) => deck.rules.push(deck.rules[0]), 'repeats "width"'],
    [
      "a missing network",
      (deck) => (rule(deck, "other").checks[0].network = 99),
      "names no network",
    ],
    ["a layer without nets", (deck) => (rule(deck, "other").checks[0].a = 1), "not in its network"],
  ])("is refused with %s", (_, damage, cause) => {
    const deck = structuredClone(primitives);
    damage(deck);
    expect(() => readIr(JSON.stringify(deck), "x.json")).toThrow(cause);
  });

  it("is refused when cut short", () => {
    expect(() => readIr(JSON.stringify(primitives).slice(0, 99), "x.json")).toThrow(
      "x.json is not valid JSON",
    );
  });
});

it("schedules each layer once, before its first use, and frees it right after its last", () => {
  for (const deck of decks) {
    const alive = new Set<number>();
    const freed = new Set<number>();
    for (const { rule, derive, free } of schedule(deck)) {
      const used = rule.checks.flatMap((check) => inputsOf(deck, check));
      for (const id of derive) {
        const operands = operandsOf(deck.nodes[id]);
        expect([alive.has(id), freed.has(id), operands.every((each) => alive.has(each))]).toEqual([
          false,
          false,
          true,
        ]);
        used.push(...operands);
        alive.add(id);
      }
      expect([
        used.filter((id) => !alive.has(id)),
        free.filter((id) => !used.includes(id)),
      ]).toEqual([[], []]);
      for (const id of free) {
        alive.delete(id);
        freed.add(id);
      }
    }
    expect(alive.size).toBe(0);
  }
});
