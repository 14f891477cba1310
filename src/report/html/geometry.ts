// The layout for the page, with its hierarchy and arrays. templates/report/geometry.js reads it.

import { gzipSync } from "node:zlib";
import { boxAround } from "../../geometry/boxes.js";
import type { Cell, CellIndex, Instance, Layout, Shapes } from "../../layout/model.js";
import { transformOf } from "../../layout/transform.js";
import { cellsUnder } from "../waivers/cells.js";

export interface PackedGeometry {
  /** Gzipped whole numbers: see `packCell`. The top cell is the last. */
  bytes: Buffer;
  /** The matrices that instances refer to: x' = ax + by and y' = cx + dy. */
  matrices: number[][];
}

/** `shownAs` gives the page's layer for each of the layout's. */
export function packGeometry(layout: Layout, top: CellIndex, shownAs: number[]): PackedGeometry {
  const order = [...cellsUnder(layout, top)].sort((a, b) => a - b);
  const packer = new Packer(new Map(order.map((cell, index) => [cell, index])), shownAs);
  packer.put(order.length);
  for (const cell of order) packer.packCell(layout.cells[cell]!);
  return packer.finish();
}

class Packer {
  private bytes = Buffer.allocUnsafe(1 << 16);
  private length = 0;
  private readonly matrices = new Map<string, number>();
  private x = 0;
  private y = 0;

  constructor(
    private readonly numbers: Map<CellIndex, number>,
    private readonly shownAs: number[],
  ) {}

  /** Seven bits a byte, with the sign in the lowest bit. Differences wrap at 32 bits. */
  put(value: number): void {
    if (this.length + 5 > this.bytes.length)
      this.bytes = Buffer.concat([this.bytes], 2 * this.length);
    let rest = ((value << 1) ^ (value >> 31)) >>> 0;
    for (; rest > 127; rest >>>= 7) this.bytes[this.length++] = rest | 128;
    this.bytes[this.length++] = rest;
  }

  /** Each list opens with its length, and has neighbours together, so that the page can cull runs. */
  packCell({ shapes, instances }: Cell): void {
    this.put(shapes.size);
    for (const [layer, ofLayer] of shapes) {
      this.put(this.shownAs[layer]!);
      this.packShapes(ofLayer);
    }
    this.put(instances.length);
    for (const k of byPlace(instances.flatMap(({ x, y }) => [x, y]))) {
      this.packInstance(instances[k]!);
    }
  }

  finish(): PackedGeometry {
    return {
      bytes: gzipSync(this.bytes.subarray(0, this.length)),
      matrices: [...this.matrices.keys()].map((key) => key.split(",").map(Number)),
    };
  }

  private packShapes({ boxes, points, starts }: Shapes): void {
    this.put(boxes.length / 4);
    for (const k of byPlace(boxes, 4)) {
      this.moveTo(boxes[4 * k]!, boxes[4 * k + 1]!);
      this.put(boxes[4 * k + 2]! - this.x);
      this.put(boxes[4 * k + 3]! - this.y);
    }
    this.put(starts.length - 1);
    this.put(points.length / 2);
    const firsts = new Int32Array(2 * (starts.length - 1));
    for (const k of byPlace(firsts.map((_, at) => points[starts[at >> 1]! + (at & 1)]!))) {
      this.put((starts[k + 1]! - starts[k]!) / 2);
      for (let at = starts[k]!; at < starts[k + 1]!; at += 2)
        this.moveTo(points[at]!, points[at + 1]!);
    }
  }

  private packInstance(instance: Instance): void {
    const { cos, sin, flip, magnification } = transformOf(instance);
    const key = [cos, -sin * flip, sin, cos * flip].map((value) => value * magnification).join();
    if (!this.matrices.has(key)) this.matrices.set(key, this.matrices.size);
    this.put(this.numbers.get(instance.cell)!);
    this.put(this.matrices.get(key)!);
    this.moveTo(instance.x, instance.y);
    const { array: a } = instance;
    const lattice = a ? [a.columns, a.rows, a.columnX, a.columnY, a.rowX, a.rowY] : [0];
    for (const value of lattice) this.put(value);
  }

  private moveTo(x: number, y: number): void {
    this.put(x - this.x);
    this.put(y - this.y);
    this.x = x;
    this.y = y;
  }
}

/** A place takes twice this many bits of a double's 53, and the item's number the rest. */
const BITS = 12;
const ITEMS = 2 ** (53 - 2 * BITS);

/** The numbers of the records, each of which opens with x and y, along a Z-shaped curve. */
function byPlace(records: ArrayLike<number>, stride = 2): Float64Array {
  const [left, bottom, right, top] = boxAround(records);
  const scale = (2 ** BITS - 1) / Math.max(1, right - left, top - bottom);
  const keys = new Float64Array(records.length / stride).map((_, k) => {
    const x = (records[stride * k]! - left) * scale;
    const y = (records[stride * k + 1]! - bottom) * scale;
    let place = 0;
    for (let bit = 0; bit < BITS; bit++)
      place |= (((x >> bit) & 1) | (((y >> bit) & 1) << 1)) << (2 * bit);
    return place * ITEMS + k;
  });
  return keys.sort().map((key) => key % ITEMS);
}
