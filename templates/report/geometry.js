// Reads what src/report/html/geometry.ts packs. A box is left, bottom, right and top.

/** Neighbours are stored together, and a run of this many shares a box by which it is culled. */
export const RUN = 32;

/**
 * The cells, each after those that it places.
 * @param {Uint8Array} bytes
 * @param {number[][]} matrices
 */
export function readCells(bytes, matrices) {
  let at = 0;
  let x = 0;
  let y = 0;
  const next = () => {
    let value = 0;
    for (let shift = 0, byte = 128; byte > 127; shift += 7) {
      byte = bytes[at++];
      value |= (byte & 127) << shift;
    }
    return (value >>> 1) ^ -(value & 1);
  };
  const move = () => {
    x = (x + next()) | 0;
    y = (y + next()) | 0;
  };

  const readShapes = () => {
    const layer = next();
    const boxes = new Int32Array(4 * next());
    for (let k = 0; k < boxes.length; k += 4) {
      move();
      boxes[k] = x;
      boxes[k + 1] = y;
      boxes[k + 2] = x + next();
      boxes[k + 3] = y + next();
    }
    const starts = new Int32Array(next() + 1);
    const points = new Int32Array(2 * next());
    const outlines = new Int32Array(4 * (starts.length - 1));
    for (let k = 1, end = 0; k < starts.length; k++) {
      for (starts[k] = end + 2 * next(); end < starts[k]; end += 2) {
        move();
        points[end] = x;
        points[end + 1] = y;
      }
      outlines.set(around(points, starts[k - 1], end), 4 * (k - 1));
    }
    return { layer, boxes: indexed(boxes), polygons: { ...indexed(outlines), points, starts } };
  };

  /** @type {Cell[]} */
  const cells = [];
  const readInstance = () => {
    const [cell, matrix] = [cells[next()], matrices[next()]];
    move();
    const columns = next();
    const array = columns > 0 ? [columns, next(), next(), next(), next(), next()] : undefined;
    return { cell, matrix, x, y, array };
  };

  for (let count = next(); count > 0; count--) {
    const shapes = Array.from({ length: next() }, readShapes);
    const instances = Array.from({ length: next() }, readInstance);
    const filled = instances.filter(({ cell }) => cell.weight > 0);
    cells.push(cellOf(shapes, filled));
  }
  return cells;
}

/**
 * @param {LayerShapes[]} shapes
 * @param {Instance[]} instances
 * @returns {Cell}
 */
function cellOf(shapes, instances) {
  const spans = new Float64Array(4 * instances.length);
  const layers = new Set(shapes.map(({ layer }) => layer));
  /** @type {Set<Cell>} */
  const children = new Set();
  let weight = 0;
  instances.forEach((instance, k) => {
    const { cell, array } = instance;
    spans.set(spanOf(instance), 4 * k);
    children.add(cell);
    weight += cell.weight * (array ? array[0] * array[1] : 1);
  });
  for (const child of children) for (const layer of child.layers) layers.add(layer);
  const own = shapes.flatMap(({ boxes, polygons }) => [boxes, polygons]);
  for (const { items } of own) weight += items.length / 4;
  const placed = { ...indexed(spans), instances };
  const corners = [...own, placed].flatMap(({ runs }) => (runs.length > 0 ? around(runs) : []));
  return { shapes, placed, layers, weight, box: weight > 0 ? around(corners) : [] };
}

/**
 * The box of all copies of an instance.
 * @param {Instance} instance
 */
function spanOf({ cell, matrix: [a, b, c, d], x, y, array }) {
  const box = mapBox({ a, b, c, d, x, y }, cell.box, 0, [0, 0, 0, 0]);
  if (!array) return box;
  const [columns, rows, columnX, columnY, rowX, rowY] = array;
  const far = [columnX, columnY].map((step) => step * (columns - 1));
  far.push(rowX * (rows - 1), rowY * (rows - 1));
  far.forEach((offset, k) => (box[(k % 2) + (offset > 0 ? 2 : 0)] += offset));
  return box;
}

/** @param {Int32Array | Float64Array} items */
function indexed(items) {
  const runs = new Float64Array(4 * Math.ceil(items.length / 4 / RUN));
  for (let k = 0; k < runs.length; k += 4) {
    runs.set(around(items, k * RUN, Math.min(items.length, (k + 4) * RUN)), k);
  }
  return { items, runs };
}

/**
 * The box of a list of x and y.
 * @param {Numbers} points
 */
export function around(points, from = 0, to = points.length) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = from; at < to; at += 2) {
    box[0] = Math.min(box[0], points[at]);
    box[1] = Math.min(box[1], points[at + 1]);
    box[2] = Math.max(box[2], points[at]);
    box[3] = Math.max(box[3], points[at + 1]);
  }
  return box;
}

/**
 * Sets `result` to the box around the image of the box at `boxes[at]`.
 * @template {Numbers} T
 * @param {Transform} transform
 * @param {Numbers} boxes
 * @param {number} at
 * @param {T} result
 */
export function mapBox({ a, b, c, d, x, y }, boxes, at, result) {
  const middleX = (boxes[at] + boxes[at + 2]) / 2;
  const middleY = (boxes[at + 1] + boxes[at + 3]) / 2;
  const halfX = boxes[at + 2] - middleX;
  const halfY = boxes[at + 3] - middleY;
  const reachX = Math.abs(a) * halfX + Math.abs(b) * halfY;
  const reachY = Math.abs(c) * halfX + Math.abs(d) * halfY;
  result[0] = a * middleX + b * middleY + x - reachX;
  result[1] = c * middleX + d * middleY + y - reachY;
  result[2] = result[0] + 2 * reachX;
  result[3] = result[1] + 2 * reachY;
  return result;
}
