import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { layOut } from "../../src/format/layout.js";
import { shippedPath, shippedTechnologies } from "../../src/language/load.js";
import { SourceFile } from "../../src/language/source.js";
import { deckOf } from "../support/compile.js";

const RUNS = Number(process.env.FORMAT_RUNS ?? 1);

const tidy = (text: string) => layOut(new SourceFile("a.rules", "a.rules", text));
const meaning = (text: string) =>
  JSON.stringify(deckOf(text), (key, value) => (key === "source" ? undefined : value));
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
  const pieces =
    /"(?:[^"\\\n]|\\.)*"|#.*|^variants[^]*?\n\}|\w\{[^}]*\}| *(?:[,&|(]|[<>=]=|\)|\n) *| +/gm;
  return text.replace(pieces, (found) => {
    const piece = found.trim();
    if (/^["#\w]/.test(piece)) return found;
    if (found.includes("\n")) return `${gap()}\n${gap()}`;
    if (piece === "") return blank();
    return gap() + piece + (/[&|]/.test(piece) ? wrap() : "") + gap();
  });
}

describe.each(shippedTechnologies())("%s, scrambled", (name) => {
  const source = readFileSync(shippedPath(name)!, "utf8");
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
      expect(meaning(result)).toBe(meaning(source));
      expect(comments(result)).toEqual(comments(given));
      expect(tidy(result)).toBe(result);
    });
    fc.assert(property, { seed: 8, numRuns: RUNS });
  });
});
