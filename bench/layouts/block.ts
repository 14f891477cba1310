// Rows of mixed standard cells under supply stripes and irregular routing.

import { HEIGHT, logicCell, PIN_Y, PITCH, plantWires } from "./cells.js";
import { Part, type Process } from "./part.js";
import type { Random } from "./random.js";
import { type Node, pointOf, Router } from "./router.js";

const KINDS = 40;
const TRACKS_PER_ROW = HEIGHT / PITCH;
const STRIPE_TRACKS = 48;

export interface Block {
  part: Part;
  router: Router;
}

/** `slantEvery` n gives each n-th net 45-degree wires. */
export function routedBlock(
  scale: number,
  process: Process,
  random: Random,
  slantEvery = Infinity,
): Block {
  const rows = Math.max(2, Math.round(36 * Math.sqrt(scale)));
  const columns = Math.max(40, Math.round((13_070 * scale) / rows));
  const part = new Part("block");
  const router = new Router(part, columns, rows * TRACKS_PER_ROW, random);
  const pins = placeRows(part, rows, columns, process, random);
  for (const pin of pins.flat()) router.block(2, pin);
  addStripes(part, router, rows);

  (["narrow", "close", "narrow", "close"] as const).forEach((fault, at) => {
    // One in each quarter of the width, and between the rails, where no stripe comes down.
    const column = Math.floor(((at + 0.5) * columns) / 4);
    const row = TRACKS_PER_ROW * random(0, rows - 1) + random(3, 6);
    router.block(3, [column - 1, row - 1], [column + 1, row + 1]);
    plantWires(part, process, fault, ...pointOf([column, row]));
  });

  const open = new Set(pins.flat());
  let nets = 0;
  for (const [row, own] of pins.entries()) {
    for (const [at, pin] of own.entries()) {
      for (let attempt = 0; attempt < 6 && open.has(pin); attempt++) {
        // Most nets are short, and a few cross many rows.
        const reach = random(0, 4) === 0 ? 6 : 1;
        const other = pins[row + random(0, reach)]?.[at + random(-10 * reach, 10 * reach)];
        if (!other || other === pin || !open.has(other)) continue;
        if (!router.connect(pin, other, (nets + 1) % slantEvery === 0)) continue;
        nets++;
        open.delete(pin);
        open.delete(other);
      }
    }
  }
  return { part, router };
}

/** Gives the pins of each row. Every second row is upside down, to share rails and wells. */
function placeRows(
  part: Part,
  rows: number,
  columns: number,
  process: Process,
  random: Random,
): Node[][] {
  const library = Array.from({ length: KINDS }, (_, kind) =>
    logicCell(
      `cell${kind}`,
      kind < 3 ? 2 + kind : kind % 8 === 0 ? random(9, 14) : random(2, 6),
      process,
      random,
    ),
  );
  const faulty = (["cap", "cut"] as const).map((fault) => ({
    cell: logicCell(`bad_${fault}`, 3, process, random, fault),
    row: random(0, rows - 1),
    column: random(0, columns - 36),
  }));
  return Array.from({ length: rows }, (_, row) => {
    const pins: Node[] = [];
    const signY = row % 2 ? -1 : 1;
    const y = HEIGHT * (row + (row % 2));
    for (let column = 0; column < columns;) {
      const left = columns - column;
      const due = faulty.findIndex((each) => each.row === row && each.column <= column);
      let cell =
        due < 0 ? library[random(0, random(0, KINDS - 1))]! : faulty.splice(due, 1)[0]!.cell;
      // The three smallest cells end a row flush.
      if (left - cell.gates - 1 < 3) cell = library[left <= 5 ? left - 3 : 0]!;
      const signX = random(0, 1) ? -1 : 1;
      part.place(cell.part, PITCH * column + (signX < 0 ? cell.width : 0), y, signX, signY);
      for (let gate = 1; gate <= cell.gates; gate++)
        pins.push([column + gate, (y + signY * PIN_Y - 4) / PITCH]);
      column += cell.gates + 1;
    }
    return pins;
  });
}

/** Wide stripes of metal 4, which come down to the ground and the supply rails in turn. */
function addStripes(part: Part, router: Router, rows: number): void {
  for (
    let column = 12, stripe = 0;
    column < router.columns - 2;
    column += STRIPE_TRACKS, stripe++
  ) {
    const x = PITCH * column;
    part.box("metal4", x - 6, -3, x + 6, rows * HEIGHT + 3);
    router.block(4, [column - 2, 0], [column + 2, router.rows]);
    for (let rail = stripe % 2; rail <= rows; rail += 2) {
      const track = rail * TRACKS_PER_ROW;
      for (const via of router.vias) part.place(via, x, rail * HEIGHT);
      for (const level of [2, 3] as const)
        router.block(level, [column, track - 1], [column, track]);
    }
  }
}
