import { isUtf8 } from "node:buffer";
import { UserError } from "./errors.js";

const UTF8_MARK = "\xef\xbb\xbf";

/**
 * Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, else Windows-1252.
 * Every line end becomes "\n". `name` is for the message.
 */
export function decodeText(bytes: Uint8Array, name: string): string {
  const text = decode(bytes);
  if (text.includes("\0")) throw new UserError(`${name} is not a text file`);
  return text.replace(/\r\n?/g, "\n");
}

/** What to tell the user if the text rests on a guess: nothing tells legacy encodings apart. */
export function encodingNote(bytes: Uint8Array, name: string): string | undefined {
  if (utf16Of(bytes) || isUtf8(bytes)) return undefined;
  const lines = latin1(bytes).split(/\r\n?|\n/);
  const index = lines.findIndex((line) => !isUtf8(Buffer.from(line, "latin1")));
  const line = oneLine(decode(bytes).split(/\r\n?|\n/)[index]!).trim();
  const sample = /.{0,20}\P{ASCII}.{0,30}/u.exec(line)?.[0] ?? line;
  return (
    `${name}:${index + 1}: this is not UTF-8, so it was read as Windows-1252, which gives ` +
    `"${sample}"; if that is garbled, save the file as UTF-8`
  );
}

function utf16Of([first, second]: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return undefined;
}

function decode(bytes: Uint8Array): string {
  const utf16 = utf16Of(bytes);
  if (utf16 || isUtf8(bytes)) return new TextDecoder(utf16).decode(bytes);
  if (latin1(bytes.subarray(0, 3)) !== UTF8_MARK) return windows1252(bytes);
  // The file says that it is UTF-8, so only the stray bytes are guessed at.
  return latin1(bytes.subarray(3)).replace(/[\x80-\xff]+/g, (found) => {
    const run = Buffer.from(found, "latin1");
    return isUtf8(run) ? run.toString() : windows1252(run);
  });
}

function windows1252(bytes: Uint8Array): string {
  // Node 20 decodes a whole buffer of this encoding as Latin-1; a stream gets it right.
  return new TextDecoder("windows-1252").decode(bytes, { stream: true });
}

function latin1(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
}

/** "a, b or c" */
export function listOf(items: readonly string[], conjunction: "and" | "or"): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** "1 rule", "2 rules" */
export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Users' text for a one-line comment or message. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028\u2029\ufffe\uffff]/gu, " ");
}

/** Text for a terminal. Control characters but line feeds and tabs are spelt out, as JSON may. */
export function printable(text: string): string {
  const spelt = (found: string): string =>
    `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(/(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, spelt);
}

/** Users' text for an XML element. */
export function xmlText(text: string): string {
  const legal = text.replace(/[^\t\n\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, " ");
  return legal.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

/** Rows of cells in aligned columns. */
export function table(rows: string[][]): string {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, cell.length)));
  const line = (row: string[]): string => row.map((cell, i) => cell.padEnd(widths[i]!)).join("  ");
  return rows.map((row) => oneLine(line(row)).trimEnd()).join("\n");
}

/** JSON with one item of each list a line, so that a diff shows what changed. */
export function rowPerItem(document: object): string {
  return [...jsonLines(document)].join("");
}

/** The same, piece by piece. A list may be any iterable, and is read only as far as it is written. */
export function* jsonLines(document: object): Iterable<string> {
  let comma = "";
  yield "{";
  for (const [key, value] of Object.entries(document) as [string, unknown][]) {
    yield printable(`${comma}\n  ${JSON.stringify(key)}: `);
    comma = ",";
    if (typeof value !== "object" || value === null || !(Symbol.iterator in value)) {
      yield printable(`${JSON.stringify(value)}`);
      continue;
    }
    let before = "[";
    for (const item of value as Iterable<unknown>) {
      yield printable(`${before}\n    ${JSON.stringify(item)}`);
      before = ",";
    }
    yield before === "[" ? "[]" : "\n  ]";
  }
  yield "\n}\n";
}
