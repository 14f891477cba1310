/** Far above real use, so that a damaged file is refused before it exhausts time or memory. */
export const LIMITS = {
  /** Either sign, in database units. */
  coordinate: 2 ** 31 - 1,
  /** The least and the most: units from 1 mm to 1 fm. */
  unitsPerMicron: [1e-3, 1e9],
  /** Levels of cells within cells. */
  depth: 10_000,
  /** Of a file, also after gzip, and of all the compressed blocks of an OASIS file together. */
  bytes: 2 ** 31 - 1,
  /** Stored in the cells, or on the layers flattened at once. A box counts as two. */
  vertices: 200_000_000,
  /** Instances and texts in the cells, a regular array counting as one; also points in one list. */
  objects: 10_000_000,
  /** Bytes of one name or text. */
  string: 1_000_000,
  /** Copies of cells that one flattening visits. */
  copies: 500_000_000,
} as const;
