// A pattern router on a grid of tracks: metals 2 and 4 run up, and metal 3 across.

import { PITCH, viaCells } from "./cells.js";
import type { Part } from "./part.js";
import type { Random } from "./random.js";

export type Node = [column: number, row: number];
export type Level = 2 | 3 | 4;
interface Wire {
  level: Level;
  path: Node[];
}

const TRIES = 24;

export const pointOf = ([column, row]: Node): [number, number] => [PITCH * column, PITCH * row + 4];

export class Router {
  readonly vias = viaCells();
  private readonly taken: Uint8Array;

  constructor(
    private readonly part: Part,
    readonly columns: number,
    readonly rows: number,
    private readonly random: Random,
  ) {
    this.taken = new Uint8Array(3 * columns * rows);
  }

  isFree(level: Level, [column, row]: Node): boolean {
    const inside = column >= 0 && column < this.columns && row >= 0 && row < this.rows;
    return inside && this.taken[this.indexOf(level, [column, row])] === 0;
  }

  block(level: Level, from: Node, to: Node = from): void {
    for (let column = from[0]; column <= to[0]; column++) {
      for (let row = from[1]; row <= to[1]; row++) {
        if (this.isFree(level, [column, row])) this.taken[this.indexOf(level, [column, row])] = 1;
      }
    }
  }

  /** Joins two pins of metal 1, whose nodes on metal 2 are blocked, if a few tries find a way. */
  connect(from: Node, to: Node, slanted: boolean): boolean {
    const pins = [from, to].map((pin) => this.indexOf(2, pin));
    for (const pin of pins) this.taken[pin] = 0;
    let done = false;
    for (let attempt = 0; attempt < TRIES && !done; attempt++) {
      const wires = this.propose(from, to, slanted && attempt < TRIES - 4);
      done = wires !== undefined && this.claim(wires);
      if (done) this.draw(wires!);
    }
    for (const pin of pins) this.taken[pin] = 1;
    return done;
  }

  private indexOf(level: Level, [column, row]: Node): number {
    return ((level - 2) * this.columns + column) * this.rows + row;
  }

  private propose(from: Node, to: Node, slanted: boolean): Wire[] | undefined {
    const { random } = this;
    const beside = ([column, row]: Node): Node => {
      const rise = random(-8, 8);
      return [column + (slanted && Math.abs(rise) > 2 ? random(-1, 1) : 0), row + rise];
    };
    const [start, end] = [beside(from), beside(to)];
    const levels: Level[] = [2, 3, 2];
    const corners = [from, start, end, to];
    if (Math.abs(from[1] - to[1]) > 12) {
      // Metal 4 is coarser, and has every second track.
      const column = 2 * (((from[0] + to[0]) >> 2) + random(-3, 3));
      levels.splice(2, 0, 4, 3);
      corners.splice(2, 0, [column, start[1]], [column, end[1]]);
    } else if (!slanted) {
      end[1] = start[1];
    }
    const wires = levels.map((level, at) => ({
      level,
      path: pathOf(level, corners[at]!, corners[at + 1]!),
    }));
    return wires.every(({ path }) => path.length > 0) ? wires : undefined;
  }

  private claim(wires: Wire[]): boolean {
    const claimed = new Set<number>();
    for (const { level, path } of wires) {
      const nodes = nodesOf(path);
      // The wide ends of metal 4 need a node more.
      if (level === 4)
        nodes.push(
          ...path.flatMap(([column, row]): Node[] => [
            [column, row - 1],
            [column, row + 1],
          ]),
        );
      if (!nodes.every((node) => this.isFree(level, node))) return false;
      const own = nodes.map((node) => this.indexOf(level, node));
      if (own.some((index) => claimed.has(index))) return false;
      for (const index of own) claimed.add(index);
    }
    for (const index of claimed) this.taken[index] = 1;
    return true;
  }

  private draw(wires: Wire[]): void {
    let below = 1;
    for (const { level, path } of wires) {
      const points = path.map(pointOf);
      this.part.place(this.vias[Math.min(level, below) - 1]!, ...points[0]!);
      for (let at = 1; at < points.length; at++) this.segment(level, points[at - 1]!, points[at]!);
      below = level;
    }
    this.part.place(this.vias[0]!, ...pointOf(wires.at(-1)!.path.at(-1)!));
  }

  /** What a square covers on its way from one point to the other. */
  private segment(level: Level, a: [number, number], b: [number, number]): void {
    const [[x1, y1], [x2, y2]] = a[0] < b[0] || (a[0] === b[0] && a[1] < b[1]) ? [a, b] : [b, a];
    const [layer, half] = [`metal${level}`, level === 4 ? 3 : 1.5];
    if (x1 === x2 && y1 === y2) return;
    if (x1 === x2 || y1 === y2)
      return this.part.box(layer, x1 - half, y1 - half, x2 + half, y2 + half);
    const up = Math.sign(y2 - y1) * half;
    const start = [x1 + half, y1 - up, x1 - half, y1 - up, x1 - half, y1 + up];
    const end = [x2 - half, y2 + up, x2 + half, y2 + up, x2 + half, y2 - up];
    this.part.polygons.push({ layer, xy: [...start, ...end] });
  }
}

/** Along the level's direction, changing track at 45 degrees halfway. Empty if that is too steep. */
function pathOf(level: Level, from: Node, to: Node): Node[] {
  const along = level === 3 ? 0 : 1;
  const run = to[along] - from[along];
  const shift = Math.abs(to[level === 3 ? 1 : 0] - from[level === 3 ? 1 : 0]);
  if (shift === 0) return [from, to];
  if (shift > Math.abs(run)) return [];
  const [leave, arrive]: [Node, Node] = [[...from], [...to]];
  leave[along] += Math.sign(run) * ((Math.abs(run) - shift) >> 1);
  arrive[along] = leave[along] + Math.sign(run) * shift;
  return [from, leave, arrive, to];
}

/** A diagonal step takes all four nodes around it. */
function nodesOf(path: Node[]): Node[] {
  let [column, row] = path[0]!;
  const nodes: Node[] = [[column, row]];
  for (const [toColumn, toRow] of path) {
    while (column !== toColumn || row !== toRow) {
      const [across, up] = [Math.sign(toColumn - column), Math.sign(toRow - row)];
      if (across !== 0 && up !== 0) nodes.push([column + across, row], [column, row + up]);
      nodes.push([(column += across), (row += up)]);
    }
  }
  return nodes;
}
