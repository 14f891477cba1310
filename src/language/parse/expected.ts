import grammar from "../../../grammar/rules.ohm-bundle.js";

/** What the grammar allows after the start of a statement, which ends with a blank or a symbol. */
export function expectedAfter(start: string): { keywords: string[]; takesName: boolean } {
  // No keyword starts with q, and the grammar tries its filters only before such a letter.
  const probe = failureOf(`${start}q\0`);
  const takesName = probe.offset > start.length;
  const { offset, words } = takesName ? failureOf(`${start}\0`) : probe;
  return offset < start.length
    ? { keywords: [], takesName: false }
    : { keywords: words, takesName };
}

function failureOf(text: string): { offset: number; words: string[] } {
  const match = grammar.match(text);
  if (!match.failed()) return { offset: -1, words: [] };
  // Ohm has this method, but leaves it out of its types.
  const failed = match as unknown as { getRightmostFailures(): { toString(): string }[] };
  const words = failed
    .getRightmostFailures()
    .flatMap((failure) => /^"([a-z]{2,}|n\/a)"$/.exec(failure.toString())?.[1] ?? []);
  return { offset: match.getRightmostFailurePosition(), words };
}
