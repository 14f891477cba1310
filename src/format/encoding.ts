import { UserError } from "../support/errors.js";
import { decodeText } from "../support/text.js";

type Encoder = (text: string) => Buffer;

const ALL_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const WINDOWS_1252 = new TextDecoder("windows-1252").decode(ALL_BYTES, { stream: true });

const ENCODERS: Record<string, Encoder> = {
  "utf-8": (text) => Buffer.from(text, "utf8"),
  "utf-16le": (text) => Buffer.from(text, "utf16le"),
  "utf-16be": (text) => Buffer.from(text, "utf16le").swap16(),
  "windows-1252": (text) => Buffer.from([...text].map((letter) => WINDOWS_1252.indexOf(letter))),
};

/** A file's text, and how to save a text like it: same encoding, byte-order mark and first line end. */
export function openText(bytes: Buffer, name: string): { text: string; save: Encoder } {
  const text = decodeText(bytes, name);
  for (const [label, encode] of Object.entries(ENCODERS)) {
    const raw = new TextDecoder(label, { ignoreBOM: true }).decode(bytes, { stream: true });
    const mark = raw.startsWith("\ufeff") ? "\ufeff" : "";
    if (raw.replace(/\r\n?/g, "\n") !== mark + text || !encode(raw).equals(bytes)) continue;
    const lineEnd = /\r\n?|\n/.exec(raw)?.[0] ?? "\n";
    return { text, save: (other) => encode(mark + other.replaceAll("\n", lineEnd)) };
  }
  throw new UserError(`${name} has bytes that could not be written back; save it as UTF-8`);
}
