import type { Deck, NodeId } from "../../ir/types.js";
import { oneLine } from "../../support/text.js";

/** Ruby's keywords, and what the deck calls without arguments. */
const RESERVED =
  `alias and begin break case class def defined do else elsif end ensure false for if in
  module next nil not or redo rescue retry return self super then true undef unless until when while
  yield it extent_of finish_deck`.split(/\s+/);

/** A string literal in ASCII that interpolates nothing. */
export function literal(text: string): string {
  const escaped = oneLine(text)
    .replace(/["\\#]/g, "\\$&")
    .replace(/[^ -~]/gu, (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`);
  return `"${escaped}"`;
}

/** A local variable for each node that needs one: its own name where Ruby allows that. */
export function variableNames(
  { nodes, layers }: Deck,
  isNeeded: (id: NodeId) => boolean,
): (string | undefined)[] {
  const taken = new Set(RESERVED);
  const counts = new Map<string, number>();
  return nodes.map((node, id) => {
    if (!isNeeded(id)) return undefined;
    const name = node.name ?? (node.op === "drawn" ? layers[node.layer]!.name : "tmp");
    const base = name
      .toLowerCase()
      .replace(/\W/g, "_")
      .replace(/^(?![a-z])/, "layer");
    let count = counts.get(base) ?? (name === "tmp" ? 1 : 0);
    while (taken.has(count === 0 ? base : `${base}_${count}`)) count++;
    const variable = count === 0 ? base : `${base}_${count}`;
    counts.set(base, count);
    taken.add(variable);
    return variable;
  });
}
