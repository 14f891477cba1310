import { allUnchecked } from "../../ir/result.js";
import type { Deck, LayerId } from "../../ir/types.js";
import type { Planes } from "./planes.js";
import { isReadable, MAX_GDS_NUMBER, unsupported } from "./support.js";
import { commentLines } from "./text.js";

/** What both files say at their top about this deck, as paragraphs of comment lines. */
export function remarksOf(deck: Deck, { planes, leftOut, readsCifSynonyms }: Planes): string[][] {
  const nameOf = (id: LayerId): string => deck.layers[id]!.name;
  const inOne = (items: string[]): string[] => (items.length > 0 ? [items.join(", ")] : []);
  const shared = planes.filter(({ layers }) => layers.length > 1);
  const unreadable = deck.layers.filter(({ gds }) => !gds.every(isReadable));
  const paragraphs: [heading: string, items: string[]][] = [
    ["Options:", Object.entries(deck.options).map(([name, value]) => `${name} = ${value}`)],
    [
      "Not checked:",
      [
        ...allUnchecked(deck, unsupported(deck)).map(
          ({ rule, reason }) => `Rule ${rule}: ${reason}`,
        ),
        "Anything at a slanted edge. A run names the rules and layers concerned.",
      ],
    ],
    [
      "Layers that share a plane, without loss:",
      inOne(shared.map(({ layers }) => layers.map(nameOf).join(" & "))),
    ],
    ["Layers left out for want of planes, and lost on reading:", inOne(leftOut.map(nameOf))],
    [
      "CIF names that Magic has no room for, and does not read:",
      readsCifSynonyms ? [] : inOne(deck.layers.flatMap(({ cif }) => cif.slice(1))),
    ],
    [
      `Layers with a GDS number above ${MAX_GDS_NUMBER}, which Magic neither reads nor writes:`,
      inOne(unreadable.map(({ name }) => name)),
    ],
  ];
  return paragraphs
    .filter(([, items]) => items.length > 0)
    .map(([heading, items]) => [heading, ...items.flatMap((item) => commentLines(item, "  "))]);
}
