import { IntList } from "../geometry/records.js";
import { Gds, getReal } from "./gds-records.js";
import { decodeName } from "./strings.js";

/** Fills `into` with a file's bytes from `offset` on, where the last call ended. It returns how many, and 0 at the end. */
export type ReadAt = (into: Buffer, offset: number) => number;

/** Several times the longest record. */
const WINDOW = 1 << 18;
/** The four bytes that end every element. */
const ENDEL_RECORD = (4 << 16) | (Gds.ENDEL << 8);
const NAMES = new Map<number, string>(Object.entries(Gds).map(([name, type]) => [type, name]));

export function recordName(type: number): string {
  return NAMES.get(type) ?? `of type ${type}`;
}

/** The records of a GDSII file. A file is four times the size of its boxes, so it is read in pieces. */
export class GdsInput {
  type = -1;
  /** The offset that messages name. It is the current record's, unless the reader sets another. */
  blamed = 0;
  /** The points of the XY records that were read since the reader last emptied this list. */
  readonly xy = new IntList(1 << 14);
  private readonly bytes: Buffer;
  private readonly view: DataView;
  /** The offset in the file of `bytes[0]`, and how many bytes are there. */
  private base = 0;
  private filled: number;
  // Where the record at hand starts and ends in `bytes`.
  private start = 0;
  private end = 0;

  constructor(
    private readonly source: Buffer | ReadAt,
    private readonly fail: (cause: string) => never,
  ) {
    const whole = typeof source !== "function";
    this.bytes = whole ? source : Buffer.alloc(WINDOW);
    this.filled = whole ? source.length : 0;
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
  }

  /** Starts the next record, and returns its type. */
  next(): number {
    this.start = this.end;
    this.blamed = this.base + this.start;
    if (!this.has(4)) this.fail("the file is cut short: it has no ENDLIB");
    const size = this.view.getUint16(this.start);
    if (size < 4 || size % 2 !== 0) this.fail(`a record has the invalid length ${size}`);
    if (!this.has(size)) this.fail("the file is cut short inside a record");
    this.end = this.start + size;
    return (this.type = this.bytes[this.start + 2]!);
  }

  /** `index` counts the values of a record that has several. */
  uint16(index = 0): number {
    return this.view.getUint16(this.data(index, 2));
  }

  int16(): number {
    return this.view.getInt16(this.data(0, 2));
  }

  int32(): number {
    return this.view.getInt32(this.data(0, 4));
  }

  real(index = 0): number {
    return getReal(this.view, this.data(index, 8));
  }

  string(): string {
    let end = this.start + 4;
    while (end < this.end && this.bytes[end] !== 0) end++;
    return decodeName(this.bytes, this.start + 4, end);
  }

  /** Adds to `xy`, since a polygon too long for one record goes on in the next. */
  points(): void {
    const { view, start, end } = this;
    if ((end - start - 4) % 8 !== 0) this.fail("an XY record ends inside a point");
    let next = this.xy.extend((end - start - 4) / 4);
    const { data } = this.xy;
    for (let at = start + 4; at < end; at += 4) data[next++] = view.getInt32(at);
  }

  /** What follows the record at hand: only zeros, the records of elements, or other data. */
  rest(): "padding" | "elements" | "data" {
    this.blamed = this.base + this.end;
    let found: "padding" | "data" = "padding";
    let lastFour = 0;
    for (this.start = this.end; this.has(1); this.start = this.filled) {
      for (let at = this.start; at < this.filled; at++) {
        lastFour = (lastFour << 8) | this.bytes[at]!;
        if (lastFour === ENDEL_RECORD) return "elements";
        if (lastFour !== 0) found = "data";
      }
    }
    return found;
  }

  private has(size: number): boolean {
    return this.start + size <= this.filled || this.slide(size);
  }

  /** Moves the window up to the record at hand, and tells whether it then holds `size` bytes. */
  private slide(size: number): boolean {
    const { source, bytes, start } = this;
    if (typeof source !== "function") return false;
    bytes.copyWithin(0, start, this.filled);
    this.base += start;
    this.filled -= start;
    this.start = 0;
    for (let added = 1; added > 0 && this.filled < size; this.filled += added) {
      added = source(bytes.subarray(this.filled), this.base + this.filled);
    }
    return this.filled >= size;
  }

  /** Where a value of the record starts. */
  private data(index: number, size: number): number {
    const at = this.start + 4 + index * size;
    if (at + size > this.end) this.fail(`the ${recordName(this.type)} record is too short`);
    return at;
  }
}
