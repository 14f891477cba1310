import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { layOut } from "../../src/format/layout.js";
import { Diagnostics } from "../../src/language/diagnostics.js";
import { parseFile } from "../../src/language/parse/parse.js";
import { shippedPath, shippedTechnologies } from "../../src/language/load.js";
import { SourceFile } from "../../src/language/source.js";
import { deckOf } from "../support/compile.js";

const RUNS = Number(process.env.FORMAT_RUNS ?? 1);

const tidy = (text: string) => layOut(new SourceFile("a.rules", "a.rules", text));
const meaning = (text: string, path?: string) =>
  JSON.stringify(deckOf(text, {}, path), (key, value) => (key === "source" ? undefined : value));
const comments = (text: string) =>
  [...text.matchAll(/"(?:[^"\\\n]|\\.)*"|#.*/g)].flatMap(([found]) =>
    found[0] === "#" ? found.trimEnd() : [],
  );

/** Changes blanks and, if `rewrap`, line breaks and comments. It does not use the formatter's tokens. */
function scrambled(text: string, seed: number, rewrap: boolean) {
  const dice = fc.sample(fc.noBias(fc.nat(999)), { seed, numRuns: 997 });
  let throws = 0;
  const pick = (...choices: string[]) => choices[dice[throws++ % dice.length]! % choices.length]!;
  const blank = () => pick(" ", " ", "   ", "\t", " \u00a0");
  const gap = () => pick("", blank());
  const wrap = () => (rewrap ? pick("", "", "", "\n", ` # wrap ${throws}\n\n`) : "");
  // A call has no blank before its parenthesis, and two numbers need one after their comma.
  const pieces =
    /"(?:[^"\\\n]|\\.)*"|#.*|^variants[^]*?\n\}|\w\{[^}]*\}|\w\(|\d, (?=\d)| *(?:[,&|(]|[<>=]=|\)|\n) *| +/gm;
  return text.replace(pieces, (found) => {
    const piece = found.trim();
    if (/^["#\w]/.test(piece)) return found;
    if (found.includes("\n")) return `${gap()}\n${gap()}`;
    if (piece === "") return blank();
    return gap() + piece + (/[&|]/.test(piece) ? wrap() : "") + gap();
  });
}

describe.each(shippedTechnologies())("%s, scrambled", (name) => {
  const path = shippedPath(name)!;
  const source = readFileSync(path, "utf8");
  const seeds = fc.noShrink(fc.noBias(fc.integer()));

  it("comes back to one layout, whatever its blanks", () => {
    const wanted = tidy(source);
    const property = fc.property(seeds, (seed) => {
      expect(tidy(scrambled(source, seed, false))).toBe(wanted);
    });
    fc.assert(property, { seed: 8, numRuns: RUNS });
  });

  it("keeps its IR and its comments, and a second run changes nothing", () => {
    const property = fc.property(seeds, (seed) => {
      const given = scrambled(source, seed, true);
      const result = tidy(given);
      expect(result).not.toBe(given);
      expect(meaning(result, path)).toBe(meaning(source, path));
      expect(comments(result)).toEqual(comments(given));
      expect(tidy(result)).toBe(result);
    });
    fc.assert(property, { seed: 8, numRuns: RUNS });
  });
});

const EVERY_FORM = `option f: A | B = A "x"
variants f | g { V A | 1 um }
layer m{n + 1} gds {n}/0 also 1, 2 cif C marker
section "{n * 2}" in um, columns (A, not B) {
  rule r.{n} "d" space (a & b) to other c >= 1 | 2 between nets when A or B
  note "a" "b"
  example "e" at limit { draw a (-1, 0) to (1, 1); draw a (0, 0), (1, 0), (1, 1) }
  rule 2 "d" { use t(a, 1 x 2) } severity warning
  if A { let a = b grown 1 } else if B { } else { require A "m" }
}
template t(a, b) { for n in a, b { connect a, b by c } }
`;

it("takes a line break, a comment or a semicolon wherever the grammar does", () => {
  const extras = fc.constantFrom("\n", " # c\n", "\n\n  # { c\n", ";", " ; ;\n", "\t");
  const insertions = fc.array(fc.tuple(fc.nat(), extras), { minLength: 12, maxLength: 12 });
  let taken = 0;
  for (const each of fc.sample(fc.noBias(insertions), { seed: 8, numRuns: 8 * RUNS })) {
    let given = EVERY_FORM;
    for (const [place, extra] of each) {
      const gaps = [...given.matchAll(/(?<=[{}(),&|="])|(?=[)}])/g)];
      const { index } = gaps[place % gaps.length]!;
      const changed = given.slice(0, index) + extra + given.slice(index);
      if (parseFile(new SourceFile("", "", changed), new Diagnostics()).length === 0) continue;
      given = changed;
      taken++;
    }
    const result = tidy(given);
    expect(tidy(result), given).toBe(result);
    expect(result.split("#").length, given).toBe(given.split("#").length);
  }
  expect(taken).toBeGreaterThan(20);
});
