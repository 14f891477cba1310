import { oneLine } from "../../support/text.js";

/** Hands out names that differ in more than letter case. Their prefixes keep them from keywords. */
export class Names {
  private readonly taken = new Set<string>();

  claim(wanted: string): string {
    const base = wanted.replace(/[^\w.]|\.$/g, "_");
    let name = base;
    for (let count = 2; this.taken.has(name.toLowerCase()); count++) name = `${base}_${count}`;
    this.taken.add(name.toLowerCase());
    return name;
  }
}

/**
 * Users' text for a comment or an `@` line. What Calibre might act on even there is defused: comment
 * brackets, braces, the mark of a variable, and a backslash that would continue the line.
 */
export function plain(text: string): string {
  return oneLine(text)
    .replace(/\/(?=[/*])|\*(?=\/)|[$^](?=\S)/g, "$& ")
    .replaceAll("{", "(")
    .replaceAll("}", ")")
    .trim()
    .replace(/\\$/, "\\.");
}
