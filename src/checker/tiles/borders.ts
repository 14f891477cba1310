// Finds where polygons touch the borders of their tiles, and which of them meet across a border.

import { IntList, sortRecords } from "../../geometry/records.js";
import { type Region, regionInts } from "../../geometry/region.js";
import { KeyTable } from "./keys.js";
import type { TiledLayer } from "./layer.js";

/** A polygon that touches its tile's border is called a port. It may continue in the next tile. */
export interface TileBorder {
  /** For each polygon, its number among the ports, or -1. */
  ports: Int32Array;
  /** For each port, its polygon. */
  polygons: number[];
  /** The contacts with the left, bottom, right and top side, each as from, to and port, sorted. */
  sides: Int32Array[];
  width: number;
  height: number;
}

export function borderOf(region: Region, width: number, height: number): TileBorder {
  const { coordinates: c } = region;
  const ports = regionInts(region.polygonCount).fill(-1);
  const polygons: number[] = [];
  const contacts = new IntList();
  const lines = [0, 0, width, height];
  for (let at = 0; at < c.length; at += 4) {
    if (c[at] !== 0 && c[at] !== width && c[at + 1] !== 0 && c[at + 1] !== height) continue;
    const polygon = region.polygons[at >> 2]!;
    if (ports[polygon]! < 0) ports[polygon] = polygons.push(polygon) - 1;
    for (let side = 0; side < 4; side++) {
      const across = at + (side & 1);
      if (c[across] !== lines[side]) continue;
      const from = c[across ^ 1]!;
      const to = c[across + 2] === lines[side] ? c[(across ^ 1) + 2]! : from;
      contacts.push4(side, Math.min(from, to), Math.max(from, to), ports[polygon]!);
    }
  }
  return { ports, polygons, sides: sidesOf(sortRecords(contacts.view(), 4, 2)), width, height };
}

/** Groups contacts by side, and merges those that touch. The result reuses the given array. */
function sidesOf(contacts: Int32Array): Int32Array[] {
  const sides: Int32Array[] = [];
  for (let at = 0, end = 0; sides.length < 4;) {
    const start = end;
    for (; at < contacts.length && contacts[at] === sides.length; at += 4) {
      const [from, to, port] = [contacts[at + 1]!, contacts[at + 2]!, contacts[at + 3]!];
      if (end > start && from <= contacts[end - 2]!) {
        contacts[end - 2] = Math.max(contacts[end - 2]!, to);
      } else {
        contacts[end++] = from;
        contacts[end++] = to;
        contacts[end++] = port;
      }
    }
    sides.push(contacts.subarray(start, end));
  }
  return sides;
}

export interface BorderedLayer {
  layer: TiledLayer;
  borders: TileBorder[];
}

/** The steps to the neighbours at the right, the top, the upper right and the lower right. */
const COLUMN_STEPS = [1, 0, 1, 1];
const ROW_STEPS = [0, 1, 1, -1];

/**
 * Visits each port of a that touches a port of b in a neighbouring tile. It looks only upwards and
 * to the right, so two different layers need a second call with a and b swapped.
 */
export function forEachSeam(
  a: BorderedLayer,
  b: BorderedLayer,
  visit: (aTile: number, aPort: number, bTile: number, bPort: number) => void,
): void {
  const { columns, rows } = a.layer.grid;
  const [aIds, bIds] = [a.layer.ids, b.layer.ids];
  const keys = new KeyTable();
  const known: number[][] = [];
  for (let column = 0, tile = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++, tile++) {
      const first = a.borders[aIds[tile]!]!;
      if (first.polygons.length === 0) continue;
      for (let way = 0; way < 4; way++) {
        const otherRow = row + ROW_STEPS[way]!;
        if (column + COLUMN_STEPS[way]! === columns || otherRow < 0 || otherRow === rows) continue;
        const other = tile + COLUMN_STEPS[way]! * rows + ROW_STEPS[way]!;
        const second = b.borders[bIds[other]!]!;
        if (second.polygons.length === 0) continue;
        const pairs =
          way < 2
            ? (known[keys.of(aIds[tile]!, bIds[other]!, way)] ??= alongSide(first, second, way))
            : atCorner(first, second, way === 2);
        for (let at = 0; at < pairs.length; at += 2) visit(tile, pairs[at]!, other, pairs[at + 1]!);
      }
    }
  }
}

function alongSide(first: TileBorder, second: TileBorder, axis: number): number[] {
  const [p, q] = [first.sides[axis + 2]!, second.sides[axis]!];
  const pairs: number[] = [];
  for (let i = 0, j = 0; i < p.length && j < q.length;) {
    if (p[i]! <= q[j + 1]! && q[j]! <= p[i + 1]!) pairs.push(p[i + 2]!, q[j + 2]!);
    if (p[i + 1]! < q[j + 1]!) i += 3;
    else j += 3;
  }
  return pairs;
}

const NONE: number[] = [];

function atCorner(first: TileBorder, second: TileBorder, isRising: boolean): number[] {
  const p = portAtEnd(first, 2, isRising);
  const q = p < 0 ? -1 : portAtEnd(second, 0, !isRising);
  return q < 0 ? NONE : [p, q];
}

function portAtEnd({ sides, height }: TileBorder, side: number, atTop: boolean): number {
  const contacts = sides[side]!;
  const { length } = contacts;
  if (length === 0) return -1;
  if (atTop) return contacts[length - 2] === height ? contacts[length - 1]! : -1;
  return contacts[0] === 0 ? contacts[2]! : -1;
}
