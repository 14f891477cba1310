import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { UserError } from "./errors.js";

/** A file or a pipe, which may never end. `kind` is for the message, as in "a file of rules". */
export function readAtMost(path: string, megabytes: number, kind: string): Buffer {
  const file = openSync(path, "r");
  try {
    const pieces: Buffer[] = [];
    const { size } = fstatSync(file);
    for (let total = 0; Math.max(size, total) <= 1e6 * megabytes;) {
      const piece = Buffer.allocUnsafe(1 << 16);
      const count = readSync(file, piece);
      if (count === 0) return Buffer.concat(pieces);
      pieces.push(piece.subarray(0, count));
      total += count;
    }
    throw new UserError(`${path} is over the limit of ${megabytes} MB for ${kind}`);
  } finally {
    closeSync(file);
  }
}
