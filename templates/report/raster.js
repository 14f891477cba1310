/** Shapes that abut must round their common edge alike, whatever the last bits of its position. */
const HALF = 0.5001;

/** Pixels with a bit for each of 32 layers. No shape is drawn thinner than a pixel. */
export class Raster {
  /**
   * @param {number} width
   * @param {number} height
   */
  constructor(width, height) {
    this.width = width;
    this.height = height;
    this.pixels = new Int32Array(width * height);
  }

  /** @param {Numbers} box */
  sees(box) {
    return box[2] >= 0 && box[3] >= 0 && box[0] <= this.width && box[1] <= this.height;
  }

  /**
   * @param {Numbers} box
   * @param {number} bits
   */
  fillBox(box, bits) {
    const left = Math.floor(box[0] + HALF);
    const top = Math.floor(box[1] + HALF);
    const right = Math.max(left + 1, Math.floor(box[2] + HALF));
    const bottom = Math.min(this.height, Math.max(top + 1, Math.floor(box[3] + HALF)));
    for (let row = Math.max(0, top); row < bottom; row++) this.fillSpan(row, left, right, bits);
  }

  /**
   * @param {number} row
   * @param {number} left
   * @param {number} right
   * @param {number} bits
   */
  fillSpan(row, left, right, bits) {
    const { pixels, width } = this;
    if (left >= width || right <= 0) return;
    const end = (row * width + Math.min(width, right)) | 0;
    for (let at = (row * width + Math.max(0, left)) | 0; at < end; at++) pixels[at] |= bits;
  }

  /**
   * Fills where the outline's winding number is not 0. `t` leads from its points to pixels.
   * @param {Numbers} points
   * @param {number} from
   * @param {number} to
   * @param {Transform} t
   * @param {number} bits
   */
  fillPolygon(points, from, to, t, bits) {
    const { width, height } = this;
    const line = width + 2;
    const crossings = [];
    let x2 = t.a * points[to - 2] + t.b * points[to - 1] + t.x;
    let y2 = t.c * points[to - 2] + t.d * points[to - 1] + t.y;
    for (let at = from; at < to; at += 2) {
      const [x1, y1] = [x2, y2];
      x2 = t.a * points[at] + t.b * points[at + 1] + t.x;
      y2 = t.c * points[at] + t.d * points[at + 1] + t.y;
      const first = Math.floor(Math.min(y1, y2) + HALF);
      const last = Math.floor(Math.max(y1, y2) + HALF);
      // A level wire may pass between the middles of two rows.
      const row = Math.floor(y1);
      if (first === last && row >= 0 && row < height) {
        const left = Math.floor(Math.min(x1, x2) + HALF);
        this.fillSpan(row, left, Math.floor(Math.max(x1, x2) + HALF), bits);
      }
      for (let y = Math.max(0, first); y < Math.min(height, last); y++) {
        const x = Math.floor(x1 + ((x2 - x1) * (y + 1 - HALF - y1)) / (y2 - y1) + HALF);
        crossings.push(2 * (y * line + Math.max(-1, Math.min(width, x)) + 1) + (y2 > y1 ? 1 : 0));
      }
    }
    let winding = 0;
    let left = 0;
    for (const crossing of new Int32Array(crossings).sort()) {
      const x = ((crossing >> 1) % line) - 1;
      if (winding === 0) left = x;
      winding += crossing & 1 ? 1 : -1;
      if (winding !== 0) continue;
      this.fillSpan(Math.floor((crossing >> 1) / line), left, Math.max(x, left + 1), bits);
    }
  }

  /**
   * Adds another raster, with its first pixel at x and y.
   * @param {Raster} source
   * @param {number} x
   * @param {number} y
   */
  stamp(source, x, y) {
    const { pixels, width } = this;
    const [first, last] = [Math.max(0, -x), Math.min(source.width, width - x)];
    for (let row = Math.max(0, -y); row < Math.min(source.height, this.height - y); row++) {
      const from = row * source.width;
      const to = ((row + y) * width + x) | 0;
      for (let k = first; k < last; k++) pixels[to + k] |= source.pixels[from + k];
    }
  }
}
