import { listOf } from "../../support/text.js";
import { LIMITS } from "../limits.js";
import { expectedWords, match } from "./match.js";
import { outlineOf } from "./pieces.js";

/** Ohm recurses, and completion must be quick. */
const LONGEST_START = 2_000;
const NOTHING = { keywords: [], takesName: false };

/** What the grammar allows after the start of a statement, which ends with a blank or a symbol. */
export function expectedAfter(start: string): { keywords: string[]; takesName: boolean } {
  if (start.length > LONGEST_START || outlineOf(start).deepest.depth > LIMITS.brackets)
    return NOTHING;
  // No keyword starts with q, and the grammar tries its filters only before such a letter.
  const probe = match(`${start}q\0`);
  if (!probe.failed()) return NOTHING;
  const takesName = probe.getRightmostFailurePosition() > start.length;
  const stopped = takesName ? match(`${start}\0`) : probe;
  const isReached = stopped.failed() && stopped.getRightmostFailurePosition() === start.length;
  const words = isReached ? expectedWords(stopped) : [];
  return { keywords: words.filter((word) => /^([a-z]{2,}|n\/a)$/.test(word)), takesName };
}

/** How Ohm shows a quote, and the ranges with which a name and a number start. */
const [QUOTE, LETTER, DIGIT] = ['\\"', 'a".."z', '0".."9'];

/** What the grammar expected, for a message. A whole family of tokens, such as the operators, goes by one name. */
export function inWords(expected: string[], checks: string[]): string {
  const starts = expectedAfter("let a = ").keywords;
  // A clause such as "with" may also start an operator. If nothing else can follow, it is the clause.
  const operators = expectedAfter("let a = b ").keywords;
  const isOpen = expected.some(
    (word) => /^([a-z]{2,}|;|>=|[),{])$/.test(word) && !operators.includes(word),
  );
  const families: [sign: string, name: string, members: string[]][] = [
    ["permitted", "a check", checks],
    ["n/a", "an expression", [...starts, "(", "{", QUOTE, LETTER, DIGIT]],
    ["lambda", "a unit", ["um", "nm", "mm"]],
    [LETTER, "a name", ["{", DIGIT]],
    [DIGIT, "a number", ["{"]],
    ["&", "an operator", [...operators.filter((word) => isOpen || word !== "with"), "/"]],
    [">=", "a comparison", []],
    [QUOTE, "a text in quotes", []],
  ];
  // Ohm lists the last alternative first.
  const left = new Set(expected.toReversed());
  const named = families.flatMap(([sign, name, members]) => {
    if (!left.delete(sign)) return [];
    for (const word of members) left.delete(word);
    return name;
  });
  const literal = [...left].filter((word) => /^([a-z]{2,}|\.\.|0x|[(){,:=|/])$/.test(word));
  const all = [...named, ...literal.map((word) => `"${word}"`)];
  if (left.has(";")) all.push("the end of the line");
  return all.length > 0 ? listOf(all, "or") : "";
}
