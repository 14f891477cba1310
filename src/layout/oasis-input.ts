import { inflateRawSync } from "node:zlib";
import { errorCode } from "../support/errors.js";
import { LIMITS, type Inflation } from "./limits.js";
import type { Lattice } from "./model.js";
import { decodeName } from "./strings.js";
import { grouped } from "./wording.js";

/** A regular array, or x and y of the offset of each copy, the first being 0, 0. */
export type Repetition = Lattice | number[];

// East, north, west, south, then the diagonals from north-east, anticlockwise.
const DIRECTION_X = [1, 0, -1, 0, 1, -1, -1, 1];
const DIRECTION_Y = [0, 1, 0, -1, 1, 1, -1, -1];

/** The numbers, strings and lists of an OASIS file, read through its compressed blocks. */
export class OasisInput {
  /** Where the record at hand starts or, within a compressed block, where the block does. */
  recordStart = 0;
  private bytes: Buffer;
  /** Where the file goes on after the compressed block at hand. */
  private resume: number | undefined;
  private inflated = 0;
  // The last delta read.
  private dx = 0;
  private dy = 0;

  constructor(
    private readonly file: Buffer,
    private at: number,
    private readonly inflation: Inflation,
    private readonly fail: (cause: string) => never,
  ) {
    this.bytes = file;
  }

  get inBlock(): boolean {
    return this.resume !== undefined;
  }

  /** Starts the next record, and returns its type. */
  record(): number {
    if (this.resume !== undefined && this.at === this.bytes.length) {
      this.bytes = this.file;
      this.at = this.resume;
      this.resume = undefined;
    }
    if (!this.inBlock) this.recordStart = this.at;
    if (this.at === this.bytes.length) this.fail("the file is cut short: it has no END record");
    return this.unsigned();
  }

  /** Reads the rest of a CBLOCK record; the next records come from its content. */
  openBlock(): void {
    if (this.inBlock) this.fail("a compressed block holds another");
    const method = this.unsigned();
    if (method !== 0) this.fail(`a block uses the unknown compression method ${method}`);
    const size = this.unsigned();
    const from = this.skip(this.unsigned());
    if ((this.inflated += size) > this.inflation.most) {
      this.fail(`the compressed blocks hold more than ${this.inflation.limit}`);
    }
    const wrongSize = `a compressed block does not hold the ${size} bytes that it declares`;
    try {
      const inOneChunk = { maxOutputLength: size + 1, chunkSize: size + 64 };
      this.bytes = inflateRawSync(this.file.subarray(from, this.at), inOneChunk);
    } catch (error) {
      if (errorCode(error) === "ERR_BUFFER_TOO_LARGE") this.fail(wrongSize);
      const cut = errorCode(error) === "Z_BUF_ERROR";
      this.fail(`a compressed block is ${cut ? "cut short" : "damaged"}`);
    }
    if (this.bytes.length !== size) this.fail(wrongSize);
    this.resume = this.at;
    this.at = 0;
  }

  byte(): number {
    return this.bytes[this.at++] ?? this.cutShort();
  }

  unsigned(): number {
    let byte = this.byte();
    if (byte < 0x80) return byte;
    let value = byte & 0x7f;
    for (let weight = 0x80; byte >= 0x80; weight *= 0x80) {
      byte = this.byte();
      // Any number of zero groups may pad a number, and 0 times an infinite weight is not 0.
      if (byte & 0x7f) value += (byte & 0x7f) * weight;
    }
    if (value > Number.MAX_SAFE_INTEGER) this.fail("a number is out of range");
    return value;
  }

  signed(): number {
    const value = this.unsigned();
    return value % 2 ? (1 - value) / 2 : value / 2;
  }

  real(type = this.unsigned()): number {
    if (type === 6) return this.bytes.readFloatLE(this.skip(4));
    if (type === 7) return this.bytes.readDoubleLE(this.skip(8));
    if (type > 7) this.fail(`a real number has the unknown type ${type}`);
    const value = type % 2 ? -this.unsigned() : this.unsigned();
    return type < 2 ? value : type < 4 ? 1 / value : value / this.unsigned();
  }

  string(): string {
    const from = this.skip(this.unsigned());
    if (this.at - from > LIMITS.string) {
      this.fail(`a name or text is longer than the limit of ${grouped(LIMITS.string)} bytes`);
    }
    return decodeName(this.bytes, from, this.at);
  }

  skipString(): void {
    this.skip(this.unsigned());
  }

  /** Of any size: properties hold 64-bit numbers. */
  skipInteger(): void {
    while (this.byte() >= 0x80);
  }

  skipPropertyValue(): void {
    const type = this.unsigned();
    if (type > 15) this.fail(`a property value has the unknown type ${type}`);
    if (type === 6 || type === 7) this.real(type);
    else if (type >= 10 && type <= 12) this.skipString();
    else this.skipInteger();
    if (type === 4 || type === 5) this.skipInteger();
  }

  /** The least and the greatest number of an interval. */
  interval(): [number, number] {
    const type = this.unsigned();
    if (type > 4) this.fail(`an interval has the unknown type ${type}`);
    if (type === 0) return [0, Infinity];
    const bound = this.unsigned();
    if (type === 1) return [0, bound];
    return [bound, type === 2 ? Infinity : type === 3 ? bound : this.unsigned()];
  }

  /** x and y of each vertex, from a first one at 0, 0. */
  pointList(closed: boolean): number[] {
    const type = this.unsigned();
    if (type > 5) this.fail(`a point list has the unknown type ${type}`);
    const count = this.listLength(this.unsigned());
    const xy = [0, 0];
    let x = 0;
    let y = 0;
    let stepX = 0;
    let stepY = 0;
    for (let i = 0; i < count; i++) {
      if (type < 2) this.heading(this.signed(), (i + type) % 2);
      else if (type < 4) this.packed(this.unsigned(), type === 2 ? 4 : 8);
      else this.delta();
      // Type 5 gives the change from one step to the next.
      stepX = type === 5 ? stepX + this.dx : this.dx;
      stepY = type === 5 ? stepY + this.dy : this.dy;
      xy.push((x += stepX), (y += stepY));
    }
    // Steps that alternate between the axes leave out the corner before the first vertex.
    if (closed && type < 2) xy.push(...((count + type) % 2 ? [x, 0] : [0, y]));
    return xy;
  }

  /** Undefined stands for the previous repetition. */
  repetition(): Repetition | undefined {
    const type = this.unsigned();
    if (type === 0) return undefined;
    if (type > 11) this.fail(`a repetition has the unknown type ${type}`);
    const count = this.unsigned() + 2;
    const array = { columns: 1, rows: 1, columnX: 0, columnY: 0, rowX: 0, rowY: 0 };
    if (type === 1) {
      const rows = this.unsigned() + 2;
      return { ...array, columns: count, rows, columnX: this.unsigned(), rowY: this.unsigned() };
    }
    if (type === 2) return { ...array, columns: count, columnX: this.unsigned() };
    if (type === 3) return { ...array, rows: count, rowY: this.unsigned() };
    if (type === 8 || type === 9) {
      const rows = type === 8 ? this.unsigned() + 2 : 1;
      this.delta();
      const line = { ...array, columns: count, rows, columnX: this.dx, columnY: this.dy };
      if (type === 9) return line;
      this.delta();
      return { ...line, rowX: this.dx, rowY: this.dy };
    }
    const grid = type % 2 ? this.unsigned() : 1;
    const offsets = [0, 0];
    for (let left = this.listLength(count - 1), x = 0, y = 0; left > 0; left--) {
      if (type >= 10) this.delta();
      else this.heading(this.unsigned(), type < 6 ? 0 : 1);
      offsets.push((x += this.dx * grid), (y += this.dy * grid));
    }
    return offsets;
  }

  /** What the specification calls a g-delta. */
  private delta(): void {
    const value = this.unsigned();
    if (value % 2 === 0) return this.packed(value / 2, 8);
    this.dx = Math.floor(value / 4) * (value % 4 === 3 ? -1 : 1);
    this.dy = this.signed();
  }

  private packed(value: number, directions: number): void {
    this.heading(Math.floor(value / directions), value % directions);
  }

  private heading(length: number, direction: number): void {
    this.dx = length * DIRECTION_X[direction]!;
    this.dy = length * DIRECTION_Y[direction]!;
  }

  private listLength(count: number): number {
    if (count > this.bytes.length - this.at) this.cutShort();
    if (count > LIMITS.objects) {
      this.fail(`a list is longer than the limit of ${grouped(LIMITS.objects)} points`);
    }
    return count;
  }

  /** Returns where the skipped bytes start. */
  private skip(size: number): number {
    if (size > this.bytes.length - this.at) this.cutShort();
    return (this.at += size) - size;
  }

  private cutShort(): never {
    const what = this.inBlock ? "a compressed block" : "the file";
    return this.fail(`${what} is cut short inside a record`);
  }
}
