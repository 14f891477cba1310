import { describe, expect, it } from "vitest";
import { loadProgram } from "../../../src/svrf/program.js";
import { simulate } from "../../../src/svrf/simulate.js";
import { emit } from "../../../src/targets/calibre/emit.js";
import { deckOf, shippedDecks } from "../../support/compile.js";
import { draw } from "../../support/draw.js";
import { compared } from "./compare.js";

function programOf(files: ReturnType<typeof emit>) {
  return loadProgram(new Map(files.map(({ name, text }) => [name, text])), files[1]!.name);
}

describe.each(["scmos", "saed90"])("the files for %s", (technology) => {
  const decks = shippedDecks(technology);

  it("have a check with its text for each rule, and name the rest, in every variant", () => {
    for (const deck of decks) {
      const [{ text }] = emit(deck);
      const lacking = deck.rules.filter(({ id, checks, unchecked }) => {
        if (unchecked && !text.includes(`// Rule ${id} is not checked: `)) return true;
        const name = `R_${id.replaceAll("-", "_")}`;
        return !text.includes(checks.length > 0 ? `\n${name} {\n  @ ${id}: ` : `// Rule ${id}: `);
      });
      expect(lacking).toEqual([]);
    }
  });

  it("are the same each time, and say that Calibre has not run them", () => {
    const files = emit(decks[0]!);
    expect(emit(structuredClone(decks[0]!))).toEqual(files);
    expect(files.map(({ name }) => name)).toEqual([`${technology}.svrf`, `${technology}.run.svrf`]);
    for (const { text } of files) {
      expect(text).toContain(
        "written from openly licensed examples and has not been run in Calibre",
      );
    }
  });
});

it("keeps apart names that are keywords, or differ only in case or punctuation", async () => {
  const deck = deckOf(`
    layer area gds 1  drc BACKUP
    layer AREA gds 2
    layer area_2 gds 3
    layer all gds 4
    let Ext = area + AREA
    let EXT = area_2 + all
    rule w.a "" forbid area
    rule W.A "" forbid AREA
    rule w-a "" forbid area_2
    rule w_a "" forbid all
    rule size "" forbid Ext
    rule SIZE. "" forbid EXT & extent`);
  const boxes = [1, 2, 3, 4].map((n) => [[n, 0], 2000 * n, 0, 2000 * n + 1000, 1000] as const);
  const { result, differences } = await compared(deck, draw({ top: { boxes } }));
  expect(result.violations.map(({ rule, bbox }) => `${rule} ${bbox[0]}`)).toEqual([
    ...["w.a 2", "W.A 4", "w-a 6", "w_a 8"],
    ...["size 2", "size 4", "SIZE. 6", "SIZE. 8"],
  ]);
  expect(differences).toEqual([]);
});

it("flags a layout that has no mask layer, when the files run by themselves", () => {
  const deck = deckOf('layer a gds 1/0\nlayer mark gds 2 marker\nrule 1 "" space a to mark >= 1um');
  const program = programOf(emit(deck));
  const flagged = (layer: number, datatype: number, x = 0) => {
    const layout = draw({ TOP: { boxes: [[[layer, datatype], x, 0, x + 500, 500]] } });
    return simulate(program, layout).checks.flatMap(({ name, found }) => (found ? name : []));
  };
  expect([flagged(1, 0), flagged(1, 0, -9000)]).toEqual([[], []]);
  expect([flagged(1, 1), flagged(2, 0), flagged(7, 0)]).toEqual(Array(3).fill(["NO_LAYERS"]));
  expect(simulate(program, draw({ TOP: {} })).checks[0]!.found).toBe(1);
});

it.each([
  ...["&", "+", "-", "^", "inside", "outside", "interacting", "overlapping"].map(
    (operator) => `forbid a ${operator} a`,
  ),
  "forbid a interacting a count >= 2",
  "space a to a >= 1um",
  "space a to a >= 1um between nets",
  "enclosure a by a >= 1um",
  "enclosure a by a >= 1um on opposite sides",
  "extension a past a >= 1um",
  "overlap a with a >= 1um",
  "density a >= 30% in 1um excluding a",
  "antenna a to a <= 0.5",
])("repeats no operand for %s", async (check) => {
  const deck = deckOf(
    `layer a gds 1\nlayer b gds 2\nconnect a, a\nconnect a, b\nrule 1 "" ${check}`,
  );
  const boxes = [0, 2500].map((x) => [[1, 0], x, 0, x + 2000, 2000] as const);
  expect((await compared(deck, draw({ top: { boxes } }))).differences).toEqual([]);
});

it("keeps users' text in comments and descriptions", () => {
  const deck = deckOf('layer a gds 1\nrule one "" forbid a\nrule two "" forbid a');
  const text = 'µ & <b> */ } x { COPY a }\nINCLUDE "f"\r/* ^v $HOME // \\';
  const rules = deck.rules.map((rule) => ({ ...rule, description: text, section: text }));
  rules.push({ ...rules[0]!, id: "three", checks: [], unchecked: text });
  const files = emit({ ...deck, title: text, options: { o: text }, rules });
  expect(programOf(files).checks).toEqual(["NO_LAYERS", "R_one", "R_two"]);
  const quoting = files
    .flatMap((file) => file.text.split("\n"))
    .filter((line) => line.includes('INCLUDE "f"'));
  expect(quoting.length).toBeGreaterThan(5);
  for (const line of quoting) {
    expect(line).toMatch(/^(\/\/| {2}@) .*µ & <b>/);
    expect(line.slice(2)).not.toMatch(/[{}]|\/\*|\*\/|\/\/|[$^]\w|\\$/);
  }
});
