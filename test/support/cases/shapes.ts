// The vocabulary of limit cases. Coordinates are nanometres, and the grid step is one of them.

export type Gds = readonly [number, number];

export interface Shape {
  on: Gds;
  /** x and y of each vertex. */
  xy: number[];
}

/** A clip, and whether its rule fires on it. The verdict comes from how the clip is drawn. */
export interface Case {
  rule: string;
  name: string;
  fires: boolean;
  shapes: Shape[];
}

export const box = (on: Gds, x1: number, y1: number, x2: number, y2: number): Shape => ({
  on,
  xy: [x1, y1, x2, y1, x2, y2, x1, y2],
});

export const polygon = (on: Gds, ...xy: number[]): Shape => ({ on, xy });

/** A frame of four boxes around a hole. */
export const ring = (on: Gds, x1: number, y1: number, x2: number, y2: number, wall: number) => [
  box(on, x1 - wall, y1 - wall, x2 + wall, y1),
  box(on, x1 - wall, y2, x2 + wall, y2 + wall),
  box(on, x1 - wall, y1, x1, y2),
  box(on, x2, y1, x2 + wall, y2),
];

/** Shapes turned by 45 degrees and enlarged by the root of 2, which keeps them on the grid. */
export const turned = (shapes: Shape[]): Shape[] =>
  shapes.map(({ on, xy }) => ({
    on,
    xy: xy.map((value, i) => (i % 2 === 0 ? value - xy[i + 1]! : xy[i - 1]! + value)),
  }));

type Clip = Omit<Case, "rule">;

export const passes = (name: string, ...shapes: Shape[]): Clip[] => [
  { name, fires: false, shapes },
];
export const fails = (name: string, ...shapes: Shape[]): Clip[] => [{ name, fires: true, shapes }];

/** `drawn(0)` is at the limit, and `drawn(1)` one step past it. */
export const limit = (name: string, drawn: (past: number) => Shape[]): Clip[] => [
  ...passes(`${name}, at the limit`, ...drawn(0)),
  ...fails(`${name}, one step past`, ...drawn(1)),
];

export const casesOf = (rule: string, ...clips: Clip[][]): Case[] =>
  clips.flat().map((clip) => ({ rule, ...clip }));
