// Names for the layers that a source leaves without one. Each says what the layer is, and depends on
// nothing else, so a new rule renames no other layer in a deck.

import { createHash } from "node:crypto";
import { operationOf } from "../ir/operations.js";
import type { Deck } from "../ir/types.js";
import { microns } from "../ir/units.js";

const LONGEST = 48;
const SYMBOLS: Record<string, string> = {
  "&": "and",
  "+": "or",
  "-": "not",
  "^": "xor",
  "<": "under",
  "<=": "up to",
  "==": "of",
  ">=": "from",
  ">": "over",
};

/** For each node, a name of letters, digits and "_". Those that it makes up differ from all others in any letter case. */
export function layerNames(deck: Deck): string[] {
  const given = deck.nodes.map(
    (node) => node.name ?? (node.op === "drawn" ? deck.layers[node.layer]!.name : undefined),
  );
  const taken = new Set(given.map((name) => name?.toLowerCase()));
  const names: string[] = [];
  for (const [id, node] of deck.nodes.entries()) {
    const words = operationOf(node).words(node, {
      node: (operand) => `(${names[operand]})`,
      layer: (layer) => deck.layers[layer]!.name,
      length: (units) => microns(deck, units),
      area: (units) => microns(deck, units, 2),
    });
    const spelt = words.replace(
      / ([&+^-]|[<>=]=?) /g,
      (_, symbol: string) => ` ${SYMBOLS[symbol]} `,
    );
    const plain = spelt
      .replace(/(\d)\.(\d)/g, "$1p$2")
      .match(/\w+/g)!
      .join("_");
    const digest = createHash("sha256").update(words).digest("hex").slice(0, 4);
    const isFit = plain.length <= LONGEST && !taken.has(plain.toLowerCase());
    let name =
      given[id] ?? (isFit ? plain : `${plain.slice(0, LONGEST).replace(/_[^_]*$/, "")}_${digest}`);
    while (!given[id] && taken.has(name.toLowerCase())) name += "_";
    taken.add(name.toLowerCase());
    names.push(name);
  }
  return names;
}
