// The vocabulary of SAED clips. Coordinates are nanometres, and layer numbers are the manual's.

import { box, ring, type Case, type Gds, type Shape } from "../support/cases/shapes.js";

export const NWELL: Gds = [1, 0];
export const DNW: Gds = [2, 0];
export const DIFF: Gds = [3, 0];
export const PIMP: Gds = [4, 0];
export const NIMP: Gds = [5, 0];
export const DIFF_25: Gds = [6, 0];
export const PAD: Gds = [7, 0];
export const ESD_25: Gds = [8, 0];
export const SBLK: Gds = [9, 0];
export const PO: Gds = [10, 0];
export const CO: Gds = [20, 0];
export const HVTIMP: Gds = [29, 0];
export const LVTIMP: Gds = [30, 0];
export const RNW: Gds = [45, 0];
export const RPOLY: Gds = [46, 0];
export const BOUNDARY: Gds = [50, 0];
export const RM1: Gds = [51, 0];
export const metal = (n: number): Gds => [10 + n, 0];
export const via = (n: number): Gds => [20 + n, 0];
export const fillOf = ([layer]: Gds): Gds => [layer, 1];
export const [M1, M9] = [metal(1), metal(9)];

export const GRID = 5;

export type Rect = [x1: number, y1: number, x2: number, y2: number];
export type Drawn = Shape | Drawn[];

export const flat = (drawn: Drawn): Shape[] =>
  Array.isArray(drawn) ? drawn.flatMap(flat) : [drawn];

export const around = (on: Gds, [x1, y1, x2, y2]: Rect, dx = 0, dy = dx) =>
  box(on, x1 - dx, y1 - dy, x2 + dx, y2 + dy);

export const moved = (dx: number, dy: number, ...drawn: Drawn[]): Shape[] =>
  flat(drawn).map(({ on, xy }) => ({ on, xy: xy.map((v, i) => v + (i % 2 === 0 ? dx : dy)) }));

/** Diffusion under an implant. */
export const doped = (implant: Gds, rect: Rect, margin = 140) => [
  around(DIFF, rect),
  around(implant, rect, margin),
];

export const cutAt = (x: number, y: number, side = 130): Rect => [x, y, x + side, y + side];

/** A cut with the least metal 1, by its lower left corner. */
export const contact = (x: number, y: number) => [
  around(CO, cutAt(x, y)),
  around(M1, cutAt(x, y), 5, 50),
];

/** The least tap for a contact at x, y. */
export const tap = (implant: Gds, x: number, y: number) => [
  doped(implant, [x - 50, y - 40, x + 180, y + 170], 40),
  contact(x, y),
];

/** An upright gate from x = 0, on diffusion from y = 0. */
export const gate = (length: number, width: number) => box(PO, 0, -180, length, width + 180);

/** A transistor without contacts, at the limits. */
export const channel = (implant: Gds, length = 100, width = 400) => [
  gate(length, width),
  doped(implant, [-160, 0, length + 160, width]),
];

/** A deep n-well from the origin in its ring of n-well. */
export const tub = (side = 6000, inward = 500, outward = 1500) => [
  box(DNW, 0, 0, side, side),
  ring(NWELL, inward, inward, side - inward, side - inward, inward + outward),
];

/** An opening from the origin in its plate of metal 9. */
export const pad = (side = 60_000, margin = 2000) => [
  box(PAD, 0, 0, side, side),
  around(M9, [0, 0, side, side], margin),
];

/** A case with every id that must fire on it, so that no knock-on goes unseen. */
export interface Clip extends Case {
  ids: string[];
}

type Draft = Omit<Clip, "rule">;

export const legal = (name: string, ...drawn: Drawn[]): Draft[] => [
  { name, fires: false, ids: [], shapes: flat(drawn) },
];

/** `also` has the ids that the drawing breaks beside its own rule. */
export const broken = (name: string, drawn: Drawn, ...also: string[]): Draft[] => [
  { name, fires: true, ids: also, shapes: flat(drawn) },
];

/** `drawn(0)` is at the limit and clean, and `drawn(5)` is one grid step past it. */
export const edge = (name: string, drawn: (past: number) => Drawn, ...also: string[]) => [
  ...legal(`${name}, at the limit`, drawn(0)),
  ...broken(`${name}, 5 nm past`, drawn(GRID), ...also),
];

export const clipsOf = (rule: string, ...drafts: Draft[][]): Clip[] =>
  drafts.flat().map((draft) => ({
    ...draft,
    rule,
    ids: [...draft.ids, ...(draft.fires ? [rule] : [])].sort(),
  }));

export const width = (on: Gds, min: number) =>
  edge(`width on ${on}`, (past) => box(on, 0, 0, min - past, 2 * min));

export const space = (on: Gds, min: number, side = min, other = on) =>
  edge(`space from ${on} to ${other}`, (past) => [
    box(on, -side, 0, 0, side),
    box(other, min - past, 0, min - past + side, side),
  ]);
