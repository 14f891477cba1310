import { describe, expect, it } from "vitest";
import { loadProgram } from "../../../src/svrf/program.js";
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

it("keeps users' text in comments and descriptions", () => {
  const deck = deckOf('layer a gds 1\nrule one "" forbid a\nrule two "" forbid a');
  const text = 'µ & <b> */ } x { COPY a }\nINCLUDE "f"\r/* ^v $HOME // \\';
  const rules = deck.rules.map((rule) => ({ ...rule, description: text, section: text }));
  rules.push({ ...rules[0]!, id: "three", checks: [], unchecked: text });
  const files = emit({ ...deck, title: text, options: { o: text }, rules });
  expect(programOf(files).checks).toEqual(["R_one", "R_two"]);
  const quoting = files
    .flatMap((file) => file.text.split("\n"))
    .filter((line) => line.includes('INCLUDE "f"'));
  expect(quoting.length).toBeGreaterThan(5);
  for (const line of quoting) {
    expect(line).toMatch(/^(\/\/| {2}@) .*µ & <b>/);
    expect(line.slice(2)).not.toMatch(/[{}]|\/\*|\*\/|\/\/|[$^]\w|\\$/);
  }
});
