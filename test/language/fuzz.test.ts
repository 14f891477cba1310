// Damaged copies of the project's own files. FUZZ_RUNS and FUZZ_SEED give a longer run.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { diffDecks } from "../../src/ir/diff/diff.js";
import { readIr } from "../../src/ir/read.js";
import type { Deck } from "../../src/ir/types.js";
import { storedTrees } from "../../src/language/built.js";
import { compile } from "../../src/language/compile.js";
import { CompileError, formatDiagnostic } from "../../src/language/diagnostics.js";
import { packedPieces } from "../../src/language/parse/stored.js";
import { UserError } from "../../src/support/errors.js";
import { parse as parseSvrf } from "../../src/svrf/parse.js";
import { Expressions } from "../../src/targets/manual/expressions.js";
import { ROOT } from "../support/cli.js";
import { deckOf } from "../support/compile.js";

const RUNS = Number(process.env.FUZZ_RUNS ?? 250);
const NO_TIMEOUT_FOR_LONG_RUNS = process.env.FUZZ_RUNS ? 0 : undefined;
const read = (path: string) => readFileSync(ROOT + path, "utf8");

let state = 0;
function below(limit: number): number {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * limit);
}
const pick = <T>(items: readonly T[]): T => items[below(items.length)]!;
const tokensOf = (text: string) => text.match(/\d+(?:\.\d+)?|\w+|\s+|./gsu) ?? [];

const ODD = [
  ...'{}()[]"\\#|,;-/*.%\n\r\0\u200b\ud800“”λ😀',
  ...["0", "-1", "0.0001", "1e999", "4294967296", "9".repeat(70), "n/a", "limit", "unset", "null"],
  ...["__proto__", "constructor"],
];

/** Replaces a token by one of its kind, or else inserts, drops, repeats or cuts off. */
function damaged(text: string, donors: string[]): string {
  const tokens = tokensOf(text);
  const kindOf = (token = "") =>
    token
      .replace(/^\d.*/, "0")
      .replace(/^[a-z_].*/i, "a")
      .replace(/^[^\w\s]/, "+");
  for (let edits = 1 + (below(3) === 0 ? below(3) : 0); edits > 0; edits--) {
    const at = below(tokens.length);
    const how = below(10);
    const alike = () =>
      Array.from({ length: 20 }, () => pick(donors)).find(
        (donor) => kindOf(donor) === kindOf(tokens[at]),
      );
    if (how < 5) tokens[at] = alike() ?? "";
    else if (how < 7) tokens.splice(at, below(2), pick(ODD));
    else if (how === 7) tokens.splice(at, 1 + below(4));
    else if (how === 8) tokens.splice(at, 0, ...tokens.slice(at, at + 1 + below(8)));
    else tokens.splice(at, below(3) ? 0 : Infinity, ` ${pick(donors)} `);
  }
  return tokens.join("");
}

/** Each input must be taken, or refused with a UserError; and some must go each way. */
function fuzz(name: string, next: () => string, take: (input: string) => void): void {
  test(
    `damaged ${name} are read or refused`,
    () => {
      state = Number(process.env.FUZZ_SEED ?? 1);
      const faults = new Map<string, string>();
      let taken = 0;
      for (let run = 0; run < RUNS; run++) {
        const input = next();
        try {
          take(input);
          taken++;
        } catch (error) {
          if (error instanceof CompileError) error.diagnostics.forEach(formatDiagnostic);
          if (!(error instanceof UserError)) faults.set(String(error), input);
        }
      }
      expect([...faults]).toEqual([]);
      expect(taken / RUNS).toBeGreaterThan(0.05);
      expect(taken / RUNS).toBeLessThan(0.95);
    },
    NO_TIMEOUT_FOR_LONG_RUNS,
  );
}

const words = (deck: Deck) => new Expressions(deck);
const SAMPLE = read("test/formats/v1/sample.rules");
const EXAMPLES = read("test/formats/v1/examples.rules");
const [HEADING, SECTION] = SAMPLE.split(/^section .*\n/m) as [string, string];
const SHIPPED = (read("tech/scmos.rules") + read("tech/saed90.rules")).match(
  /^ *[a-z].{0,100}$/gm,
)!;
const STATEMENTS = [
  ...SECTION.match(/^ {2}[a-z].*(?<!\{)$/gm)!,
  ...SECTION.match(/(?<=^ {4})(?!note).*/gm)!.map((check) => `rule 1 "" ${check}`),
  ...EXAMPLES.match(/^ {2}rule .*\n(?: {4}.*\n)+/gm)!,
];
const DONORS = tokensOf(SAMPLE + EXAMPLES);
// The lines that stay whole need not be matched again for each input.
for (const [piece, tree] of packedPieces(HEADING)) storedTrees().set(piece, tree);

fuzz(
  "sources",
  () => {
    const part = below(10);
    if (part === 0) return damaged(pick(SHIPPED), DONORS);
    if (part < 4) return damaged(HEADING, DONORS);
    return `${HEADING}section "" in lambda, columns (BASIC, DENSE) {\n${damaged(pick(STATEMENTS), DONORS)}\n}`;
  },
  (text) => {
    const [deck] = compile(text, "fuzz.rules").decks;
    // A refusal of the compiler's own IR is a fault.
    expect(() => readIr(JSON.stringify(deck), "fuzz.json")).not.toThrow();
  },
);

const DECKS = [SAMPLE, EXAMPLES].map((source) => deckOf(source));
const IR_DONORS = tokensOf(JSON.stringify(DECKS));

fuzz(
  "IR files",
  () => {
    const deck = pick(DECKS);
    const rules = [pick(deck.rules)];
    const lines = JSON.stringify({ ...deck, rules }).split(/(?<=},)/);
    const at = below(2) ? below(lines.length) : lines.length - 1 - below(5);
    return lines.with(at, damaged(lines[at]!, IR_DONORS)).join("");
  },
  (text) => {
    const deck = readIr(text, "fuzz.json");
    expect(diffDecks(deck, deck, words).same).toBe(true);
    diffDecks(
      { ...DECKS[0]!, rules: DECKS[0]!.rules.filter(({ id }) => id === deck.rules[0]?.id) },
      deck,
      words,
    );
  },
);

const SVRF = read("out/scmos/SCN4M_SUBM.TSMC035/calibre/scmos.svrf");
const SVRF_PARTS = SVRF.match(/^\S.*\{\n[^}]{0,200}\}|^[^\s/}].*(?<!\{)$/gm)!;
const SVRF_DONORS = tokensOf(SVRF_PARTS.join("\n"));

fuzz(
  "SVRF statements",
  () => damaged(pick(SVRF_PARTS), SVRF_DONORS),
  (text) => parseSvrf(text, "fuzz.svrf"),
);
