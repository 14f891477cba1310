// Draws the hierarchy into a raster. The work goes with the pixels, not with the flat shapes.

import { mapBox, RUN } from "./geometry.js";
import { Raster } from "./raster.js";

/** In pixels: what is smaller than a speck is drawn as its box, and a small cell only once. */
const SPECK = 1.5;
const SMALL_CELL = 96;
const STAMPS_A_CELL = 16;

/** One drawing, at one scale. `bits` has each layer's bit, or 0 to leave it out. */
export class Scene {
  /** @param {number[]} bits */
  constructor(bits) {
    this.bits = bits;
    /** @type {Map<Cell, { bits: number, stamps: (Transform & { image: Raster })[] }>} */
    this.known = new Map();
    this.box = new Float64Array(4);
  }

  /**
   * `t` leads from the cell to pixels.
   * @param {Raster} raster
   * @param {Cell} cell
   * @param {Transform} t
   * @returns {void}
   */
  drawCell(raster, cell, t) {
    const box = mapBox(t, cell.box, 0, this.box);
    if (!raster.sees(box)) return;
    const { bits, stamps } = this.about(cell);
    if (bits === 0) return;
    if (isSpeck(box)) return raster.fillBox(box, bits);

    const [left, top, width, height] = [box[0], box[1], box[2] - box[0], box[3] - box[1]];
    const isDense = Math.max(width, height) < SMALL_CELL && 40 * cell.weight > width * height;
    if (!isDense) return this.drawContents(raster, cell, t);
    let stamp = stamps.find(({ a, b, c, d }) => a === t.a && b === t.b && c === t.c && d === t.d);
    if (!stamp) {
      const image = new Raster(Math.round(width) + 1, Math.round(height) + 1);
      this.drawContents(image, cell, { ...t, x: t.x - left, y: t.y - top });
      stamp = { ...t, image };
      if (stamps.length < STAMPS_A_CELL) stamps.push(stamp);
    }
    raster.stamp(stamp.image, Math.round(left), Math.round(top));
  }

  /** @param {Cell} cell */
  about(cell) {
    let known = this.known.get(cell);
    if (!known) {
      const bits = [...cell.layers].reduce((all, layer) => all | this.bits[layer], 0);
      this.known.set(cell, (known = { bits, stamps: [] }));
    }
    return known;
  }

  /**
   * @param {Raster} raster
   * @param {Cell} cell
   * @param {Transform} t
   */
  drawContents(raster, { shapes, placed }, t) {
    for (const { layer, boxes, polygons } of shapes) {
      const bit = this.bits[layer];
      if (bit === 0) continue;
      const isSquare = Math.abs(t.a * t.b) <= 1e-9 * (t.a * t.a + t.b * t.b);
      this.forEachSeen(raster, boxes, t, bit, (k, box) => {
        if (isSquare) return raster.fillBox(box, bit);
        const [x1, y1, x2, y2] = boxes.items.subarray(4 * k, 4 * k + 4);
        raster.fillPolygon([x1, y1, x2, y1, x2, y2, x1, y2], 0, 8, t, bit);
      });
      const { points, starts } = polygons;
      this.forEachSeen(raster, polygons, t, bit, (k, box) => {
        if (Math.min(box[2] - box[0], box[3] - box[1]) < SPECK) raster.fillBox(box, bit);
        else raster.fillPolygon(points, starts[k], starts[k + 1], t, bit);
      });
    }
    this.forEachSeen(raster, placed, t, 0, (k) => this.drawCopies(raster, placed.instances[k], t));
  }

  /**
   * With a `bit`, a run that is only a speck is filled and not visited.
   * @param {Raster} raster
   * @param {BoxIndex} index
   * @param {Transform} t
   * @param {number} bit
   * @param {(item: number, box: Float64Array) => void} visit
   */
  forEachSeen(raster, { items, runs }, t, bit, visit) {
    const { box } = this;
    for (let run = 0; run < runs.length / 4; run++) {
      if (!raster.sees(mapBox(t, runs, 4 * run, box))) continue;
      if (bit !== 0 && isSpeck(box)) {
        raster.fillBox(box, bit);
        continue;
      }
      const end = Math.min(items.length / 4, (run + 1) * RUN);
      for (let k = run * RUN; k < end; k++) {
        if (raster.sees(mapBox(t, items, 4 * k, box))) visit(k, box);
      }
    }
  }

  /**
   * @param {Raster} raster
   * @param {Instance} instance
   * @param {Transform} outer
   */
  drawCopies(raster, { cell, matrix, x, y, array }, outer) {
    const t = {
      a: outer.a * matrix[0] + outer.b * matrix[2],
      b: outer.a * matrix[1] + outer.b * matrix[3],
      c: outer.c * matrix[0] + outer.d * matrix[2],
      d: outer.c * matrix[1] + outer.d * matrix[3],
      x: outer.a * x + outer.b * y + outer.x,
      y: outer.c * x + outer.d * y + outer.y,
    };
    if (!array) return this.drawCell(raster, cell, t);

    const [columns, rows] = array;
    const [u, v] = [2, 4].map((at) => [
      outer.a * array[at] + outer.b * array[at + 1],
      outer.c * array[at] + outer.d * array[at + 1],
    ]);
    const first = mapBox(t, cell.box, 0, [0, 0, 0, 0]);
    const [startX, startY] = [t.x, t.y];
    const farX = u[0] * (columns - 1);
    const farY = u[1] * (columns - 1);
    const wholeRow = [
      first[0] + Math.min(0, farX),
      first[1] + Math.min(0, farY),
      first[2] + Math.max(0, farX),
      first[3] + Math.max(0, farY),
    ];
    forEachStep(raster, wholeRow, v, rows, (row) => {
      const start = first.map((value, k) => value + row * v[k % 2]);
      forEachStep(raster, start, u, columns, (column) => {
        t.x = startX + column * u[0] + row * v[0];
        t.y = startY + column * u[1] + row * v[1];
        this.drawCell(raster, cell, t);
      });
    });
  }
}

/** @param {Numbers} box */
function isSpeck(box) {
  return box[2] - box[0] < SPECK && box[3] - box[1] < SPECK;
}

/**
 * Visits the multiples of a step that bring a box into view, skipping those on the same pixel.
 * @param {Raster} raster
 * @param {number[]} box
 * @param {number[]} step
 * @param {number} count
 * @param {(multiple: number) => void} visit
 */
function forEachStep({ width, height }, box, step, count, visit) {
  let [first, last] = [0, count - 1];
  [width, height].forEach((size, axis) => {
    if (step[axis] === 0) return;
    const ends = [-box[axis + 2] / step[axis], (size - box[axis]) / step[axis]];
    first = Math.max(first, Math.ceil(Math.min(...ends)));
    last = Math.min(last, Math.floor(Math.max(...ends)));
  });
  const stride = Math.max(1, Math.floor(1 / Math.hypot(...step)));
  for (let k = first; k <= last; k += stride) visit(k);
}
