import { UserError } from "../support/errors.js";
import { Gds, MIRROR, setReal } from "./gds-records.js";
import { LIMITS } from "./limits.js";
import type { Cell, Instance, LayerIndex, Layout } from "./model.js";
import { layerLabel } from "./model.js";

const Data = { NONE: 0, BITS: 1, INT16: 2, INT32: 3, REAL: 5, STRING: 6 } as const;
const MAX_DATA = 65_530;
/** 8,191 points fill a record. KLayout reads a longer polygon from several. */
const MAX_XY = 2 * 8191;
const MAX_COPIES = 32_767;
/** A fixed time of change and of access keeps the bytes the same on every run. */
const DATES = [2000, 1, 1, 0, 0, 0, 2000, 1, 1, 0, 0, 0];

/** The layout as GDSII. Every layer in use must have GDS numbers. */
export function writeGds(layout: Layout): Uint8Array {
  const out = new Records(layout.name);
  out.int16(Gds.HEADER, [600]);
  out.int16(Gds.BGNLIB, DATES);
  out.string(Gds.LIBNAME, "LIB");
  out.reals(Gds.UNITS, [1 / layout.unitsPerMicron, 1 / (layout.unitsPerMicron * 1e6)]);
  for (const cell of layout.cells) writeCell(out, layout, cell);
  out.empty(Gds.ENDLIB);
  return out.finish();
}

function writeCell(out: Records, layout: Layout, cell: Cell): void {
  const begin = (element: number, index: LayerIndex): void => {
    const layer = layout.layers[index]!;
    if (!layer.gds || Math.max(layer.gds.layer, layer.gds.datatype) > 0xffff) {
      out.fail(`layer ${layerLabel(layer)} has no GDS numbers from 0 to 65535`);
    }
    out.empty(element);
    out.int16(Gds.LAYER, [layer.gds.layer]);
    out.int16(element === Gds.TEXT ? Gds.TEXTTYPE : Gds.DATATYPE, [layer.gds.datatype]);
  };
  const boundary = (layer: LayerIndex, xy: number[]): void => {
    begin(Gds.BOUNDARY, layer);
    xy.push(xy[0]!, xy[1]!);
    for (let at = 0; at < xy.length; at += MAX_XY) out.xy(xy.slice(at, at + MAX_XY));
    out.empty(Gds.ENDEL);
  };

  out.int16(Gds.BGNSTR, DATES);
  out.string(Gds.STRNAME, cell.name);
  for (const [layer, { boxes, points, starts }] of cell.shapes) {
    for (let i = 0; i < boxes.length; i += 4) {
      const [left, bottom, right, top] = [boxes[i]!, boxes[i + 1]!, boxes[i + 2]!, boxes[i + 3]!];
      boundary(layer, [left, bottom, left, top, right, top, right, bottom]);
    }
    for (let i = 1; i < starts.length; i++) {
      boundary(layer, Array.from(points.subarray(starts[i - 1], starts[i])));
    }
  }
  for (const { layer, text, x, y } of cell.texts) {
    begin(Gds.TEXT, layer);
    out.xy([x, y]);
    out.string(Gds.STRING, text);
    out.empty(Gds.ENDEL);
  }
  for (const instance of cell.instances) {
    for (const part of split(instance)) writeInstance(out, layout.cells[part.cell]!.name, part);
  }
  out.empty(Gds.ENDSTR);
}

/** Cuts an array into ones whose counts fit 16 bits. */
function* split(instance: Instance): Generator<Instance, void, void> {
  const { array } = instance;
  if (!array) return yield instance;
  for (let column = 0; column < array.columns; column += MAX_COPIES) {
    for (let row = 0; row < array.rows; row += MAX_COPIES) {
      const columns = Math.min(MAX_COPIES, array.columns - column);
      const rows = Math.min(MAX_COPIES, array.rows - row);
      const x = instance.x + column * array.columnX + row * array.rowX;
      const y = instance.y + column * array.columnY + row * array.rowY;
      yield { ...instance, x, y, array: { ...array, columns, rows } };
    }
  }
}

function writeInstance(out: Records, name: string, instance: Instance): void {
  const { x, y, mirror, angle, magnification, array } = instance;
  out.empty(array ? Gds.AREF : Gds.SREF);
  out.string(Gds.SNAME, name);
  if (mirror || angle !== 0 || magnification !== 1) {
    out.int16(Gds.STRANS, [mirror ? MIRROR : 0], Data.BITS);
    if (magnification !== 1) out.reals(Gds.MAG, [magnification]);
    if (angle !== 0) out.reals(Gds.ANGLE, [angle]);
  }
  if (array) {
    const { columns, rows } = array;
    const columnEnd = [x + columns * array.columnX, y + columns * array.columnY];
    const rowEnd = [x + rows * array.rowX, y + rows * array.rowY];
    out.int16(Gds.COLROW, [columns, rows]);
    out.xy([x, y, ...columnEnd, ...rowEnd]);
  } else {
    out.xy([x, y]);
  }
  out.empty(Gds.ENDEL);
}

class Records {
  private bytes = new Uint8Array(1 << 16);
  private view = new DataView(this.bytes.buffer);
  private length = 0;

  constructor(private readonly name: string) {}

  fail(cause: string): never {
    throw new UserError(`${this.name} cannot be written as GDSII: ${cause}`);
  }

  empty(type: number): void {
    this.open(type, Data.NONE, 0);
  }

  int16(type: number, values: number[], data: number = Data.INT16): void {
    const at = this.open(type, data, 2 * values.length);
    values.forEach((value, i) => this.view.setUint16(at + 2 * i, value));
  }

  xy(values: number[]): void {
    const at = this.open(Gds.XY, Data.INT32, 4 * values.length);
    values.forEach((value, i) => {
      if (Math.abs(value) > LIMITS.coordinate) this.fail(`coordinate ${value} is out of range`);
      this.view.setInt32(at + 4 * i, value);
    });
  }

  reals(type: number, values: number[]): void {
    const at = this.open(type, Data.REAL, 8 * values.length);
    values.forEach((value, i) => setReal(this.view, at + 8 * i, value));
  }

  string(type: number, text: string): void {
    const encoded = Buffer.from(text);
    if (encoded.length > MAX_DATA) this.fail(`a name or text has ${encoded.length} bytes`);
    const at = this.open(type, Data.STRING, encoded.length + (encoded.length % 2));
    this.bytes.set(encoded, at);
  }

  finish(): Uint8Array {
    return this.bytes.slice(0, this.length);
  }

  /** Adds a record of zeros, and returns where its data goes. */
  private open(type: number, data: number, size: number): number {
    const at = this.length;
    this.length += 4 + size;
    if (this.length > this.bytes.length) {
      const larger = new Uint8Array(2 * this.length);
      larger.set(this.bytes);
      this.bytes = larger;
      this.view = new DataView(larger.buffer);
    }
    this.view.setUint16(at, 4 + size);
    this.view.setUint16(at + 2, (type << 8) | data);
    return at + 4;
  }
}
