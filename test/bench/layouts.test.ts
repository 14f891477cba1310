import { describe, expect, it } from "vitest";
import { generate, SAMPLE_NAMES } from "../../bench/layouts/samples.js";
import { plainDeck } from "../../bench/plain-deck.js";
import { differences, missedPlanted } from "../../bench/verdicts.js";
import { checkLayout } from "../../src/checker/check.js";
import { writeGds } from "../../src/layout/gds-writer.js";
import { hasSlant } from "../../src/layout/model.js";
import { chooseTop } from "../../src/layout/top.js";
import { deckOf, shippedDecks } from "../support/compile.js";

const decks = { scmos: shippedDecks("scmos", {})[0], saed90: shippedDecks("saed90", {})[0] };

describe("the benchmark's layouts", () => {
  it.each(SAMPLE_NAMES)("%s is legal but for its planted faults", async (name) => {
    const { rules, layout, planted } = generate(name, name === "violations" ? 0.001 : 0.02);
    const result = await checkLayout(decks[rules], layout, chooseTop(layout));
    const ids = (markers: { rule: string }[]) => new Set(markers.map(({ rule }) => rule));
    expect(planted).not.toEqual([]);
    expect(ids(result.violations)).toEqual(ids(planted));
    expect(missedPlanted(decks[rules], planted, result)).toEqual([]);
  });

  it("are the same on every run, and slanted only where they say so", () => {
    const [one, again, straight] = (["diagonal", "diagonal", "routed"] as const).map(
      (name) => generate(name, 0.01).layout,
    );
    expect(Buffer.compare(writeGds(one), writeGds(again))).toBe(0);
    const isSlanted = ({ cells }) => [...cells.at(-1).shapes.values()].some(hasSlant);
    expect([one, straight].map(isSlanted)).toEqual([true, false]);
  });
});

describe("the benchmark", () => {
  const deck = deckOf(`layer a gds 1/0\nlayer b gds 2
    rule w "" width a >= 1um
    rule e "" enclosure b by a >= 0.5um
    rule x "" extension a past b >= 1um`);
  const at = (x: number, unchecked: string[] = []) => ({
    violations: [{ rule: "w", bbox: [x, 0, x + 1, 1] }],
    unchecked: unchecked.map((rule) => ({ rule })),
  });
  const compare = (other) =>
    differences(deck, [
      ["one", at(0)],
      ["other", other],
    ]);

  it("fails on markers further apart than the rule's distance", () => {
    expect(compare(at(2))).toEqual([]);
    expect(compare(at(2.1))).toHaveLength(2);
  });

  it("excuses a miss on an unchecked rule, but no false alarm", () => {
    expect(compare(at(9, ["w"]))).toEqual(["rule w has 1 in other but not in one, as at 9 0 10 1"]);
  });

  it("puts one call for each width, space and enclosure in the plain deck", () => {
    expect(plainDeck(deck).match(/\w+\([^(]*\)\.output.*/g)).toEqual([
      'width(1.um).output("w")',
      'enclosing(l1, 0.5.um).output("e")',
    ]);
  });
});
