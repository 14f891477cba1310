import { isUtf8 } from "node:buffer";

/** A name or text in a binary file: UTF-8 if it can be, else Latin-1. */
export function decodeName(bytes: Buffer, from: number, to: number): string {
  let bits = 0;
  for (let i = from; i < to; i++) bits |= bytes[i]!;
  const utf8 = bits >= 0x80 && isUtf8(bytes.subarray(from, to));
  return bytes.toString(utf8 ? "utf8" : "latin1", from, to);
}
