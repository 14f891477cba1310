// Users' text in Tcl and in a tech file.

import { oneLine } from "../../support/text.js";

const COMMENT_WIDTH = 98;
/** Magic reads a line of a tech file into 1024 bytes. */
const MAX_MESSAGE = 400;

/** One Tcl word in ASCII that substitutes nothing, and leaves the braces around it balanced. */
export function tclWord(text: string): string {
  if (/^[\w.+-]+$/.test(text)) return text;
  const escaped = oneLine(text)
    .replace(/["\\$[\]{}]/g, "\\$&")
    .replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return `"${escaped}"`;
}

export function tclList(words: string[]): string {
  return `{${words.join(" ")}}`;
}

/** Text for one comment line. A backslash would continue it, and Tcl counts braces even there. */
export function comment(text: string): string {
  return shortened(oneLine(text), 200)
    .replaceAll("\\", "/")
    .replaceAll("{", "(")
    .replaceAll("}", ")");
}

/** A paragraph as the lines of a comment. */
export function commentLines(text: string, indent = ""): string[] {
  const lines: string[] = [];
  for (const word of oneLine(text).trim().split(/ +/).map(comment)) {
    const last = lines.at(-1);
    if (last === undefined || last.length + word.length >= COMMENT_WIDTH) lines.push(indent + word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}

/** A tech file has no escapes, and Magic passes messages through printf and Tcl unquoted. */
const LOOKALIKES: Record<string, string> = { '"': "'", "\\": "/", "%": "％", $: "＄" };

export function techString(text: string): string {
  const plain = oneLine(text).replace(/["\\%$]/g, (character) => LOOKALIKES[character]!);
  return `"${shortened(plain, MAX_MESSAGE)}"`;
}

function shortened(text: string, bytes: number): string {
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(bytes));
  return read < text.length ? `${text.slice(0, read)}...` : text;
}
