import { grouped } from "./wording.js";

/** Far above real use, so that a damaged file is refused before it exhausts time or memory. */
export const LIMITS = {
  /** Either sign, in database units. */
  coordinate: 2 ** 31 - 1,
  /** The least and the most: units from 1 mm to 1 fm. */
  unitsPerMicron: [1e-3, 1e9],
  /** Levels of cells within cells. */
  depth: 10_000,
  /** The size of a file that is read whole, as all but GDSII are, before and after unpacking. */
  bytes: 2 ** 31 - 1,
  /** A file may unpack to this many times its size. Real files come to about 7. */
  inflation: 100,
  /** Any file may unpack to this many bytes, however small it is. */
  freeInflation: 2 ** 27,
  /** Stored in the cells, or on the layers flattened at once. A box counts as two. */
  vertices: 200_000_000,
  /** Instances and texts in the cells, a regular array counting as one; also points in one list. */
  objects: 10_000_000,
  /** Bytes of one name or text. */
  string: 1_000_000,
  /** Copies of cells that one flattening visits. */
  copies: 500_000_000,
} as const;

/** The most bytes that a file's gzip data, or all its OASIS blocks together, may unpack to. */
export interface Inflation {
  most: number;
  /** The same limit in words, for a message. */
  limit: string;
}

/** `room` is the most that the reader can hold. */
export function inflationOf(size: number, room: number = LIMITS.bytes): Inflation {
  const most = Math.min(Math.max(LIMITS.inflation * size, LIMITS.freeInflation), room);
  return { most, limit: `the limit of ${grouped(most)} bytes for a file of its size` };
}
