/* global ImageData */

const TILE = 8;

/**
 * For each pattern: how strongly it tints its area, and which pixels of a tile it inks.
 * @type {Record<FillPattern, [number, (x: number, y: number) => boolean]>}
 */
const PATTERNS = {
  solid: [0.62, () => false],
  hatched: [0.14, (x, y) => (x + y) % 8 === 0],
  backhatched: [0.14, (x, y) => x === y],
  crossed: [0.14, (x, y) => (x + y) % 8 === 0 || x === y],
  dotted: [0.09, (x, y) => x % 4 === 0 && y === x],
  hollow: [0, () => false],
};

/**
 * Colours a raster whose bit k is `layers[k]`. Outlines are those of the merged layers. The raster
 * has a rim of one pixel that is left out, so that the window's edge is not taken for an outline.
 * @param {import("./raster.js").Raster} raster
 * @param {ShownLayer[]} layers
 * @param {boolean} isDark
 */
export function paint({ pixels, width, height }, layers, isDark) {
  const image = new ImageData(width - 2, height - 2);
  const out = new Int32Array(image.data.buffer);
  const colours = layers.map(({ colour }) => channelsOf(colour, isDark));
  const inks = Int32Array.from(colours, (colour) => packed(colour, 1));
  const tile = new Int32Array(TILE * TILE).map((_, at) =>
    layers.reduce((bits, { pattern }, k) => {
      return bits | (PATTERNS[pattern][1](at % TILE, Math.floor(at / TILE)) ? 1 << k : 0);
    }, 0),
  );
  const tints = new Map();
  let [tinted, tint] = [0, 0];
  for (let y = 1, to = 0; y < height - 1; y++) {
    for (let x = 1, at = y * width + 1; x < width - 1; x++, at++, to++) {
      const bits = pixels[at];
      if (bits === 0) continue;
      const inner = pixels[at - 1] & pixels[at + 1] & pixels[at - width] & pixels[at + width];
      const inked = bits & (~inner | tile[(y % TILE) * TILE + (x % TILE)]);
      if (inked !== 0) {
        out[to] = inks[31 - Math.clz32(inked)];
        continue;
      }
      if (bits !== tinted) {
        tinted = bits;
        if (!tints.has(bits)) tints.set(bits, tintOf(bits, layers, colours));
        tint = tints.get(bits);
      }
      out[to] = tint;
    }
  }
  return image;
}

/**
 * @param {number} bits
 * @param {ShownLayer[]} layers
 * @param {number[][]} colours
 */
function tintOf(bits, layers, colours) {
  let [sum, alpha] = [[0, 0, 0], 0];
  layers.forEach(({ pattern }, k) => {
    const share = (bits >>> k) & 1 ? PATTERNS[pattern][0] : 0;
    sum = colours[k].map((value, channel) => value * share + sum[channel] * (1 - share));
    alpha = share + alpha * (1 - share);
  });
  return alpha === 0
    ? 0
    : packed(
        sum.map((value) => value / alpha),
        alpha,
      );
}

/**
 * On a dark page a dark colour is lightened, and black, the usual colour of contacts, most of all.
 * @param {string} colour
 * @param {boolean} isDark
 */
function channelsOf(colour, isDark) {
  const channels = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  const brightness = (0.3 * channels[0] + 0.59 * channels[1] + 0.11 * channels[2]) / 255;
  const white = isDark ? Math.max(0, 0.85 - 2 * brightness) : 0;
  return channels.map((value) => value + white * (255 - value));
}

/**
 * @param {number[]} channels
 * @param {number} alpha
 */
function packed(channels, alpha) {
  return new Int32Array(new Uint8ClampedArray([...channels, 255 * alpha]).buffer)[0];
}
