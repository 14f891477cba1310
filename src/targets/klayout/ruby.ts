import { oneLine } from "../../support/text.js";

/** Ruby's keywords, what the deck calls without arguments, and the methods that every object has. */
const RESERVED =
  `alias and begin break case class def defined do else elsif end ensure false for if in
  module next nil not or redo rescue retry return self super then true undef unless until when while
  yield it extent_of initialize instance_eval instance_exec method_missing`.split(/\s+/);

/** A string literal in ASCII that interpolates nothing. */
export function literal(text: string): string {
  const escaped = oneLine(text)
    .replace(/["\\#]/g, "\\$&")
    .replace(/[^ -~]/gu, (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`);
  return `"${escaped}"`;
}

/** Hands out the names of a deck's layers and networks: the wanted one, where Ruby allows that. */
export class RubyNames {
  private readonly taken = new Set(RESERVED);

  claim(wanted: string): string {
    const base = wanted
      .toLowerCase()
      .replace(/\W/g, "_")
      .replace(/^(?![a-z])/, "layer");
    let name = base;
    for (let count = 1; this.taken.has(name); count++) name = `${base}_${count}`;
    this.taken.add(name);
    return name;
  }
}
