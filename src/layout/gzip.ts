import { constants, gunzipSync } from "node:zlib";
import { errorCode, reasonOf, UserError } from "../support/errors.js";
import type { Inflation } from "./limits.js";

export function isGzip(bytes: Buffer): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** What the first kilobyte unpacks to: a megabyte at most, and nothing if it is damaged. */
export function gzipHead(bytes: Buffer): Buffer {
  try {
    return gunzipSync(bytes.subarray(0, 1024), { finishFlush: constants.Z_SYNC_FLUSH });
  } catch {
    return Buffer.alloc(0);
  }
}

export function gunzip(bytes: Buffer, name: string, { most, limit }: Inflation): Buffer {
  // The size in the trailer is only a hint. One chunk that holds all saves a second copy.
  const stated = bytes.length < 4 ? 0 : bytes.readUInt32LE(bytes.length - 4);
  const plausible = stated >= bytes.length && stated <= most;
  const chunkSize = 1024 + (plausible ? stated : Math.min(bytes.length, 1 << 20));
  try {
    return gunzipSync(bytes, { maxOutputLength: most, chunkSize });
  } catch (error) {
    if (errorCode(error) === "ERR_BUFFER_TOO_LARGE") throw pastLimit(name, limit);
    throw gzipFault(error, name, bytes.length);
  }
}

export function pastLimit(name: string, limit: string): UserError {
  return new UserError(`${name} unpacks to more than ${limit}; if that is right, unpack it first`);
}

/** `size` is that of the packed file. */
export function gzipFault(error: unknown, name: string, size: number): UserError {
  const code = errorCode(error);
  if (code === "Z_BUF_ERROR") {
    return new UserError(`${name}: the file is cut short inside gzip data (byte ${size})`);
  }
  if (!code?.startsWith("Z_")) return new UserError(`cannot read ${name}: ${reasonOf(error)}`);
  return new UserError(`${name}: the gzip data is damaged: ${reasonOf(error)}`);
}
