import { joinedBlocks } from "../report/text.js";
import type { Colours } from "../support/colour.js";
import { oneLine, printable, table } from "../support/text.js";
import { type Comparison, hasFailed } from "./compare.js";
import { differs } from "./comparison.js";
import * as words from "./wording.js";

/** `most` bounds the places that are listed for each rule and side. */
export function textOf(comparison: Comparison, { bold, red, green }: Colours, most = 5): string {
  const plain = (text: string): string => printable(oneLine(text));
  const marked = words.markedRules(comparison);
  const rows = marked.map((entry) => {
    const counts = [entry.both, entry.onlyRulec.length, entry.onlyDeck.length];
    return [entry.id, ...counts.map(String), words.remarkOf(entry)];
  });
  const places = marked.filter(differs).map((entry) => {
    const lines = [entry.onlyRulec, entry.onlyDeck].flatMap((side) => [
      ...words.sampleOf(side, most).map((each) => ["", ...words.rowOf(comparison, entry, each)]),
      ...(side.length > most ? [["", "", `and ${side.length - most} more`]] : []),
    ]);
    const heading = `${bold(red(plain(entry.id)))} ${plain(words.descriptionOf(entry))}`;
    return `${heading.trimEnd()}\n${printable(table(lines))}`;
  });
  return joinedBlocks([
    bold(plain(words.titleOf(comparison))),
    rows.length > 0 ? printable(table([["rule", "both", "only rulec", "only deck"], ...rows])) : "",
    ...places,
    ...words
      .lackLines(comparison)
      .map(([heading, ids]) => `${bold(`${heading}:`)}\n  ${plain(ids)}`),
    comparison.notes.map((note) => plain(`note: ${note}`)).join("\n"),
    bold((hasFailed(comparison) ? red : green)(words.summaryOf(comparison))),
  ]);
}
