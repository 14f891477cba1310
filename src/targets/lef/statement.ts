// What the statements of a LAYER are made of, and from.

import type { Deck, Fraction } from "../../ir/types.js";
import type { Limit, Limits, Source } from "./limits.js";
import type { Tracks, Via } from "./vias.js";
import type { Wiring } from "./wiring.js";

export interface Statement {
  /** Without the closing semicolon. */
  lines: string[];
  /** The checks that it stands for. */
  sources: Source[];
  remark?: string;
}

export interface Plan extends Tracks {
  deck: Deck;
  limits: Limits;
  wiring: Wiring;
  vias: Via[];
}

export const plain = (line: string, remark?: string): Statement => ({
  lines: [line],
  sources: [],
  remark,
});

export function stated(limit: Limit | undefined, line: (value: number) => string): Statement[] {
  return limit ? [{ lines: [line(limit.value)], sources: limit.sources }] : [];
}

export function quotient({ numerator, denominator }: Fraction, scale = 1): number {
  return (numerator * scale) / denominator;
}
