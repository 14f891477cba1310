import { constants } from "node:buffer";
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { errorCode, reasonOf, UserError } from "../support/errors.js";
import { decodeText } from "../support/text.js";
import { isCif, readCif } from "./cif-reader.js";
import { isGds, readGds } from "./gds-reader.js";
import { LIMITS } from "./limits.js";
import type { Layout } from "./model.js";
import { isOasis, readOasis } from "./oasis-reader.js";
import { grouped } from "./wording.js";

/** A file packed twice is a common slip; one that unpacks to itself must not loop. */
const GZIP_LAYERS = 3;

/** Reads a GDSII, OASIS or CIF file, gzipped or not, whatever its name. */
export function readLayout(path: string): Layout {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    if (errorCode(error) === "ERR_FS_FILE_TOO_LARGE") throw tooLarge(path, LIMITS.bytes);
    throw new UserError(`cannot read ${path}: ${reasonOf(error)}`);
  }
  return parseLayout(bytes, path);
}

/** `name` is for messages. */
export function parseLayout(content: Uint8Array, name: string): Layout {
  let bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  let within = "";
  for (let i = 0; i < GZIP_LAYERS && bytes[0] === 0x1f && bytes[1] === 0x8b; i++) {
    bytes = gunzip(bytes, name);
    within = " of the decompressed data";
  }
  if (bytes.length === 0) throw new UserError(`${name} is empty`);
  if (isGds(bytes)) return readGds(bytes, name, within);
  if (isOasis(bytes)) return readOasis(bytes, name, within);
  const text = asText(bytes, name);
  if (text?.trim() === "") throw new UserError(`${name} is empty`);
  if (text !== undefined && isCif(text)) return readCif(text, name);
  throw new UserError(`${name} is not a layout: it does not start as GDSII, OASIS or CIF does`);
}

function gunzip(bytes: Buffer, name: string): Buffer {
  try {
    // Large files unpack faster in large chunks.
    const chunkSize = Math.min(1024 + bytes.length, 1 << 20);
    return gunzipSync(bytes, { maxOutputLength: LIMITS.bytes, chunkSize });
  } catch (error) {
    if (errorCode(error) === "ERR_BUFFER_TOO_LARGE") throw tooLarge(name, LIMITS.bytes);
    if (errorCode(error) === "Z_BUF_ERROR") {
      throw new UserError(`${name}: the file is cut short inside gzip data (byte ${bytes.length})`);
    }
    throw new UserError(`${name}: the gzip data is damaged: ${reasonOf(error)}`);
  }
}

function asText(bytes: Buffer, name: string): string | undefined {
  const { MAX_STRING_LENGTH } = constants;
  const head = bytes.subarray(0, bytes.length > MAX_STRING_LENGTH ? 4096 : undefined);
  let text: string;
  try {
    text = decodeText(head, name);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
  if (head.length < bytes.length) throw tooLarge(name, MAX_STRING_LENGTH);
  return text;
}

function tooLarge(name: string, limit: number): UserError {
  return new UserError(`${name} holds more than the limit of ${grouped(limit)} bytes`);
}
