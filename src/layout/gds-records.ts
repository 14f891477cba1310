// What the GDSII reader and writer share. A record is its length in bytes (2), its type (1), the
// type of its data (1), and the data; numbers are big-endian.

export const Gds = {
  HEADER: 0x00,
  BGNLIB: 0x01,
  LIBNAME: 0x02,
  UNITS: 0x03,
  ENDLIB: 0x04,
  BGNSTR: 0x05,
  STRNAME: 0x06,
  ENDSTR: 0x07,
  BOUNDARY: 0x08,
  PATH: 0x09,
  SREF: 0x0a,
  AREF: 0x0b,
  TEXT: 0x0c,
  LAYER: 0x0d,
  DATATYPE: 0x0e,
  WIDTH: 0x0f,
  XY: 0x10,
  ENDEL: 0x11,
  SNAME: 0x12,
  COLROW: 0x13,
  NODE: 0x15,
  TEXTTYPE: 0x16,
  PRESENTATION: 0x17,
  STRING: 0x19,
  STRANS: 0x1a,
  MAG: 0x1b,
  ANGLE: 0x1c,
  REFLIBS: 0x1f,
  FONTS: 0x20,
  PATHTYPE: 0x21,
  GENERATIONS: 0x22,
  ATTRTABLE: 0x23,
  ELFLAGS: 0x26,
  NODETYPE: 0x2a,
  PROPATTR: 0x2b,
  PROPVALUE: 0x2c,
  BOX: 0x2d,
  BOXTYPE: 0x2e,
  PLEX: 0x2f,
  BGNEXTN: 0x30,
  ENDEXTN: 0x31,
  STRCLASS: 0x34,
  FORMAT: 0x36,
  MASK: 0x37,
  ENDMASKS: 0x38,
  LIBDIRSIZE: 0x39,
  SRFNAME: 0x3a,
  LIBSECUR: 0x3b,
} as const;

/** The bit of STRANS that mirrors. */
export const MIRROR = 0x8000;

// A real is a sign bit, a power of 16 in excess 64, and a 56-bit fraction.

export function getReal(view: DataView, at: number): number {
  const head = view.getUint32(at);
  const fraction = (head & 0xffffff) * 2 ** 32 + view.getUint32(at + 4);
  const size = fraction * 2 ** (4 * (((head >>> 24) & 0x7f) - 64) - 56);
  return head >>> 31 ? -size : size;
}

export function setReal(view: DataView, at: number, value: number): void {
  let fraction = Math.abs(value);
  let exponent = fraction === 0 ? 0 : 64;
  for (; fraction >= 1 && exponent < 127; exponent++) fraction /= 16;
  for (; fraction < 1 / 16 && exponent > 0; exponent--) fraction *= 16;
  view.setBigUint64(at, BigInt(Math.floor(fraction * 2 ** 56)));
  view.setUint8(at, (value < 0 ? 0x80 : 0) | exponent);
}
