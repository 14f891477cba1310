import { constants } from "node:buffer";
import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { errorCode, reasonOf, UserError } from "../support/errors.js";
import { decodeText } from "../support/text.js";
import { isCif, readCif } from "./cif-reader.js";
import type { ReadAt } from "./gds-input.js";
import { isGds, readGds } from "./gds-reader.js";
import { gunzip, gzipHead, isGzip } from "./gzip.js";
import { withGunzipped } from "./gzip-stream.js";
import { inflationOf, LIMITS } from "./limits.js";
import type { Layout } from "./model.js";
import { isOasis, readOasis } from "./oasis-reader.js";
import { grouped } from "./wording.js";

/** A file packed twice is a common slip; one that unpacks to itself must not loop. */
const GZIP_LAYERS = 3;
/** So many bytes are enough to refuse most of what is no layout, without reading the rest. */
const HEAD = 256;
/** From this size on, gzipped GDSII is unpacked in pieces. Below it a thread is not worth starting. */
const LARGE_GZIP = 1 << 20;
const UNPACKED = " of the decompressed data";

/** Reads a GDSII, OASIS or CIF file, gzipped or not, whatever its name. */
export function readLayout(path: string): Layout {
  const access = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      if (errorCode(error) === "ERR_FS_FILE_TOO_LARGE") throw tooLarge(path, LIMITS.bytes);
      throw new UserError(`cannot read ${path}: ${reasonOf(error)}`);
    }
  };
  const file = access(() => openSync(path, "r"));
  try {
    const stats = fstatSync(file);
    // A pipe can be read only once.
    if (!stats.isFIFO() && !stats.isSocket()) {
      const readAt: ReadAt = (into, at) => access(() => readSync(file, into, 0, into.length, at));
      const head = Buffer.alloc(4 * HEAD);
      const start = head.subarray(0, readAt(head, 0));
      if (isGds(start)) return readGds(readAt, path, "");
      const { size } = stats;
      if (size >= LARGE_GZIP && isGzip(start) && isGds(gzipHead(start))) {
        return withGunzipped({ file, size, name: path }, inflationOf(size, Infinity), (read) =>
          readGds(read, path, UNPACKED),
        );
      }
      refuseByHead(start, path);
    }
    const content = access(() => readFileSync(file));
    return parseLayout(content, path);
  } finally {
    closeSync(file);
  }
}

/** `name` is for messages. */
export function parseLayout(content: Uint8Array, name: string): Layout {
  const inflation = inflationOf(content.length);
  let bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  let within = "";
  for (let i = 0; i < GZIP_LAYERS && isGzip(bytes); i++) {
    refuseByHead(gzipHead(bytes), name);
    bytes = gunzip(bytes, name, inflation);
    within = UNPACKED;
  }
  if (bytes.length === 0) throw new UserError(`${name} is empty`);
  if (isGds(bytes)) return readGds(bytes, name, within);
  if (isOasis(bytes)) return readOasis(bytes, name, within, inflation);
  if (bytes.length > constants.MAX_STRING_LENGTH) throw tooLarge(name, constants.MAX_STRING_LENGTH);
  const text = asText(bytes, name);
  if (text.trim() === "") throw new UserError(`${name} is empty`);
  if (isCif(text)) return { ...readCif(text, name), isCif: true };
  throw notALayout(name);
}

function refuseByHead(head: Buffer, name: string): void {
  if (head.length < HEAD || isGzip(head) || isGds(head) || isOasis(head)) return;
  asText(head.subarray(0, HEAD), name);
}

function asText(bytes: Buffer, name: string): string {
  try {
    return decodeText(bytes, name);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const zero = bytes.indexOf(0);
    if (zero < 4 || !isCif(bytes.toString("latin1", 0, HEAD))) throw notALayout(name);
    throw new UserError(`${name} starts as CIF does, but has a NUL character (byte ${zero})`);
  }
}

function notALayout(name: string): UserError {
  return new UserError(`${name} is not a layout: it does not start as GDSII, OASIS or CIF does`);
}

function tooLarge(name: string, limit: number): UserError {
  return new UserError(`${name} holds more than the limit of ${grouped(limit)} bytes`);
}
