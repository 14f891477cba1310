import { distance } from "fastest-levenshtein";

/** The candidate that `word` is most likely a slip for, if any is close. */
export function closestTo(word: string, candidates: Iterable<string>): string | undefined {
  const letters = (text: string): string => [...text].sort().join("");
  const typed = word.toLowerCase();
  let best: string | undefined;
  let least = Math.max(1, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    let slips = distance(typed, known);
    // Two swapped letters are one slip of the fingers.
    if (slips === 2 && letters(typed) === letters(known)) slips = 1;
    if (slips < least && candidate !== word) [best, least] = [candidate, slips];
  }
  return best;
}

export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const match = closestTo(word, candidates);
  return match === undefined ? undefined : `did you mean "${match}"?`;
}
