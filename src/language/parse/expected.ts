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
