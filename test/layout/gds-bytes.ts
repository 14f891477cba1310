// GDSII records by their numbers in the specification, apart from the code under test.

export type Bytes = Buffer | Bytes[];

export function join(...parts: Bytes[]): Buffer {
  return Buffer.concat(parts.map((part) => (Array.isArray(part) ? join(...part) : part)));
}

export function record(type: number, dataType = 0, data: Buffer = Buffer.alloc(0)): Buffer {
  const size = data.length + 4;
  return join(Buffer.from([size >> 8, size & 0xff, type, dataType]), data);
}

export const int16 = (type: number, ...values: number[]) =>
  record(type, 2, Buffer.from(Int16Array.from(values).buffer).swap16());
export const int32 = (type: number, ...values: number[]) =>
  record(type, 3, Buffer.from(Int32Array.from(values).buffer).swap32());

export function string(type: number, text: string | Buffer) {
  const bytes = Buffer.from(text);
  return record(type, 6, join(bytes, Buffer.alloc(bytes.length % 2)));
}

export function real(type: number, ...values: number[]) {
  const encode = (value: number) => {
    const bytes = Buffer.alloc(8);
    if (value === 0) return bytes;
    const power = Math.floor(Math.log2(Math.abs(value)) / 4) + 1;
    bytes.writeBigUInt64BE(BigInt(Math.round((Math.abs(value) / 16 ** power) * 2 ** 56)));
    bytes[0] = (value < 0 ? 128 : 0) + 64 + power;
    return bytes;
  };
  return record(type, 5, join(values.map(encode)));
}

const DATES = Array<number>(12).fill(1);
export const ENDLIB = record(0x04);
export const xy = (...values: number[]) => int32(0x10, ...values);
export const element = (type: number, ...records: Bytes[]) =>
  join(record(type), records, record(0x11));

/** 62 bytes. */
export const header = (metres = 1e-9) =>
  join(int16(0, 600), int16(1, ...DATES), string(2, "LIB"), real(3, metres * 1e6, metres));
export const library = (...cells: Bytes[]) => join(header(), cells, ENDLIB);
export const cell = (name: string | Buffer, ...elements: Bytes[]) =>
  join(int16(5, ...DATES), string(6, name), elements, record(7));

export const boundary = (layer: number, points: number[], ...more: Bytes[]) =>
  element(0x08, int16(0x0d, layer), int16(0x0e, 0), xy(...points), more);
export const square = (layer: number, side: number) =>
  boundary(layer, [0, 0, 0, side, side, side, side, 0, 0, 0]);

export function path(
  layer: number,
  type: number,
  width: number,
  points: number[],
  ends?: number[],
) {
  const extensions = ends ? [int32(0x30, ends[0]), int32(0x31, ends[1])] : [];
  const style = [int16(0x21, type), int32(0x0f, width), extensions];
  return element(0x09, int16(0x0d, layer), int16(0x0e, 0), style, xy(...points));
}

export const text = (layer: number, value: string | Buffer, x: number, y: number) =>
  element(0x0c, int16(0x0d, layer), int16(0x16, 0), xy(x, y), string(0x19, value));

export interface Turn {
  flags?: number;
  magnification?: number;
  angle?: number;
}

const strans = ({ flags = 0, magnification = 1, angle = 0 }: Turn) => [
  record(0x1a, 1, Buffer.from([flags >> 8, flags & 0xff])),
  real(0x1b, magnification),
  real(0x1c, angle),
];

export const sref = (name: string, x = 0, y = 0, turn?: Turn) =>
  element(0x0a, string(0x12, name), turn ? strans(turn) : [], xy(x, y));
export const aref = (name: string, counts: number[], points: number[], turn: Turn = {}) =>
  element(0x0b, string(0x12, name), strans(turn), int16(0x13, ...counts), xy(...points));
