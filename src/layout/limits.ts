/** Far above real use, so that a damaged file is refused before it exhausts time or memory. */
export const LIMITS = {
  /** Either sign, in database units. */
  coordinate: 2 ** 31 - 1,
  /** Levels of cells within cells. */
  depth: 10_000,
  /** Of a file, also after gzip, and of all the compressed blocks of an OASIS file together. */
  bytes: 2 ** 31 - 1,
  /** Stored in the cells, or on the layers flattened at once. A box counts as two. */
  vertices: 400_000_000,
  /** Instances and texts stored in the cells. A regular array of instances counts as one. */
  objects: 10_000_000,
  /** Copies of cells that one flattening visits. */
  copies: 500_000_000,
} as const;

/** "10,000" */
export function grouped(count: number): string {
  return count.toLocaleString("en-US");
}
