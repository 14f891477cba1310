// OASIS records by their numbers in the specification, apart from the code under test.
import { deflateRawSync } from "node:zlib";

/** A number is an unsigned integer, and a string has its length in front. */
export type Field = number | bigint | string | Buffer | Field[];

export function encode(...fields: Field[]): Buffer {
  return Buffer.concat(
    fields.map((field) => {
      if (Array.isArray(field)) return encode(...field);
      if (Buffer.isBuffer(field)) return field;
      if (typeof field === "string") return encode(Buffer.byteLength(field), Buffer.from(field));
      const bytes = [];
      let rest = BigInt(field);
      for (; rest >= 128n; rest >>= 7n) bytes.push(Number(rest & 127n) | 128);
      return Buffer.from([...bytes, Number(rest)]);
    }),
  );
}

export const signed = (value: number) => 2 * Math.abs(value) + (value < 0 ? 1 : 0);
export const at = (x: number, y: number) => [signed(x), signed(y)];
/** A g-delta in its general form, and in its short one. */
export const delta = (x: number, y: number) => [2 * signed(x) + 1, signed(y)];
export const octant = (direction: number, length: number) => 16 * length + 2 * direction;
export const float = (value: number) => [6, Buffer.from(Float32Array.of(value).buffer)];
export const double = (value: number) => [7, Buffer.from(Float64Array.of(value).buffer)];

/** The flag byte of a record, from its letters in the specification and those that are set. */
export function flags(letters: string, set: string, more = 0) {
  const bits = [...set].map((letter) => 0x80 >> letters.indexOf(letter));
  return Buffer.from([bits.reduce((a, b) => a | b, more)]);
}

const element =
  (type: number, letters: string) =>
  (set: string, ...fields: Field[]) => [type, flags(letters, set), fields];

/** A and B are the bits of the angle: 180 and 90 degrees. */
export const placement = element(17, "CNXYRABF");
export const generalPlacement = element(18, "CNXYRMAF");
export const text = element(19, "0CNXYRTL");
export const rectangle = element(20, "SWHXYRDL");
export const polygon = element(21, "00PXYRDL");
export const path = element(22, "EWPXYRDL");
export const trapezoid = element(23, "OWHXYRDL");
export const trapezoidA = element(24, "OWHXYRDL");
export const trapezoidB = element(25, "OWHXYRDL");
export const ctrapezoid = element(26, "TWHXYRDL");
export const circle = element(27, "00rXYRDL");
export const xgeometry = element(33, "000XYRDL");
export const cell = (name: string | number, ...records: Field[]) => [
  typeof name === "string" ? 14 : 13,
  name,
  records,
];

export function block(...records: Field[]) {
  const content = encode(records);
  const packed = deflateRawSync(content);
  return [34, 0, content.length, packed.length, packed];
}

const MAGIC = Buffer.from("%SEMI-OASIS\r\n");
const TABLE_OFFSETS = Array<number>(12).fill(0);

/** 34 bytes with the usual unit. */
export const start = (unit: Field = [0, 1000]) => encode(MAGIC, 1, "1.0", unit, 0, TABLE_OFFSETS);
export const END = encode(2, "\0".repeat(252), 0);
export const file = (...records: Field[]) => encode(start(), records, END);

/** With the offsets of the tables in END instead of START. */
export const fileWithLateOffsets = (unit: Field, ...records: Field[]) =>
  encode(MAGIC, 1, "1.0", unit, 1, records, 2, TABLE_OFFSETS, "\0".repeat(240), 0);
