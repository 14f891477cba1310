// The vocabulary of SCMOS clips and devices. They are drawn in lambda, from the manual's tables.

import type { Case, Shape } from "../support/cases/shapes.js";
import { type Contacts, figuresOf, LAYERS, type LayerName, type Variant } from "./manuals-scmos.js";

/** A layer, or a GDS number. */
export type On = LayerName | number;
export type Box = [On, x1: number, y1: number, x2: number, y2: number];
/** A box, or the x and y of each vertex of a polygon. */
export type Figure = [On, ...number[]];

export interface Clip {
  rule: string;
  name: string;
  fires: boolean;
  figures: Figure[];
}

export const metal = (level: number) => `metal${level}` as LayerName;
export const via = (level: number) => `via${level}` as LayerName;

/** The sections of each metal, and of the via above it. */
export const METAL_SECTION = [NaN, 7, 9, 15, 22, 26, 30];
export const VIA_SECTION = [NaN, 8, 14, 21, 25, 29];

/** One variant's figures in lambda. */
export class Pen {
  private readonly figures;

  constructor(
    readonly variant: Variant,
    readonly contacts: Contacts = "alternative",
  ) {
    this.figures = figuresOf(variant, contacts);
  }

  has(rule: string): boolean {
    return this.figures.has(rule);
  }

  /** NaN for a rule that the variant lacks. */
  at(rule: string): number {
    return (this.figures.get(rule) ?? NaN) / this.variant.lambda;
  }

  um(microns: number): number {
    return (microns * 1000) / this.variant.lambda;
  }

  /** Poly or active around a cut. */
  get rim(): number {
    return this.at(this.contacts === "simple" ? "6.2" : "6.2.b");
  }

  /** A clip drawn to a rule's figure, and one half a lambda short of it or, for a maximum, over. */
  limit(rule: string, name: string, drawn: (value: number) => Figure[], step = -0.5): Clip[] {
    return this.has(rule) ? limit(rule, name, this.at(rule), drawn, step) : [];
  }

  passes(rule: string, name: string, ...figures: Figure[]): Clip[] {
    return this.has(rule) ? passes(rule, name, ...figures) : [];
  }

  fails(rule: string, name: string, ...figures: Figure[]): Clip[] {
    return this.has(rule) ? fails(rule, name, ...figures) : [];
  }

  width(rule: string, on: On, ...others: Figure[]): Clip[] {
    return this.limit(rule, "width", (d) => [[on, 0, 0, d, 60], ...others]);
  }

  /** Two squares side by side, of which `a` ends at x = 0. */
  space(rule: string, a: On, b = a, side = 8, ...others: Figure[]): Clip[] {
    return this.limit(rule, `${a} to ${b}`, (d) => [
      [a, -side, 0, 0, side],
      [b, d, 0, d + side, side],
      ...others,
    ]);
  }

  /** `outer` is short on the right only. */
  around(rule: string, inner: Box, outer: On, ...others: Figure[]): Clip[] {
    const [on, , , right] = inner;
    const [, x1, y1, , y2] = grown(inner, this.at(rule), outer);
    const drawn = (d: number): Figure[] => [inner, [outer, x1, y1, right + d, y2], ...others];
    return this.limit(rule, `${outer} around ${on}`, drawn);
  }

  size(rule: string, on: On, ...others: Figure[]): Clip[] {
    const side = this.at(rule);
    return [
      ...this.limit(rule, "too small", (d) => [[on, 0, 0, d, side], ...others]),
      ...this.fails(rule, "too large", [on, 0, 0, side + 0.5, side + 0.5], ...others),
      ...this.fails(rule, "abutting", [on, 0, 0, side, side], [on, -side, 0, 0, side], ...others),
    ];
  }

  shapes(figures: Figure[]): Shape[] {
    return figures.map(([on, ...lambdas]) => {
      const xy = lambdas.map((value) => Math.round(value * this.variant.lambda));
      if (xy.some(Number.isNaN)) throw new Error(`${on} is drawn to a rule that does not apply`);
      const corners = xy.length === 4 ? [0, 1, 2, 1, 2, 3, 0, 3].map((i) => xy[i]!) : xy;
      return { on: [typeof on === "number" ? on : LAYERS[on][0][0]!, 0], xy: corners };
    });
  }

  cases(clips: Clip[]): Case[] {
    return clips.map(({ figures, ...clip }) => ({ ...clip, shapes: this.shapes(figures) }));
  }
}

export const passes = (rule: string, name: string, ...figures: Figure[]): Clip[] => [
  { rule, name, fires: false, figures },
];

export const fails = (rule: string, name: string, ...figures: Figure[]): Clip[] => [
  { rule, name, fires: true, figures },
];

export const limit = (
  rule: string,
  name: string,
  value: number,
  drawn: (value: number) => Figure[],
  step = -0.5,
): Clip[] => [
  ...passes(rule, `${name}, at the limit`, ...drawn(value)),
  ...fails(rule, `${name}, past the limit`, ...drawn(value + step)),
];

export const square = (on: On, x: number, y: number, side: number): Box => [
  on,
  x,
  y,
  x + side,
  y + side,
];

export const grown = ([, x1, y1, x2, y2]: Box, by: number, on: On): Box => [
  on,
  x1 - by,
  y1 - by,
  x2 + by,
  y2 + by,
];

/** A frame around a box. */
export const ring = ([, x1, y1, x2, y2]: Box, wall: number, on: On): Box[] => [
  [on, x1 - wall, y1 - wall, x2 + wall, y1],
  [on, x1 - wall, y2, x2 + wall, y2 + wall],
  [on, x1 - wall, y1, x1, y2],
  [on, x2, y1, x2 + wall, y2],
];

/** A background that reaches past any small clip. */
export const sheetOn = (on: On): Box => [on, -30, -30, 30, 30];

export const cut = (x: number, y: number): Box => square("contact", x, y, 2);

/** A cut with its metal. */
export const wired = (x: number, y: number): Box[] => [cut(x, y), grown(cut(x, y), 1, "metal1")];

/** Active with its select. */
export function doped(type: "n" | "p", ...corners: [number, number, number, number]): Box[] {
  const active: Box = ["active", ...corners];
  return [active, grown(active, 2, `${type}select`)];
}
