import type { Primitive } from "../ir/types.js";
import type { Box } from "./pattern.js";
import type { Need } from "./sketch/needs.js";

/** The heart of a pattern, on the layers that a check reads. Its verdict follows from its claims. */
export interface Construction {
  name: string;
  fires: boolean;
  claims: Need[];
  spot: Box;
  dimension?: Box | undefined;
  /** For a pattern at the limit: the check with its value one step tighter, which must fire. */
  tighter?: Primitive;
}

export type Figure = Omit<Construction, "name" | "fires" | "tighter">;

export const passing = (name: string, figure: Figure): Construction[] => [
  { name, fires: false, ...figure },
];
export const failing = (name: string, figure: Figure): Construction[] => [
  { name, fires: true, ...figure },
];

/** `figure(0)` is at the limit, and `figure(step)` one step past it. */
export function twins(
  name: string,
  step: number,
  figure: (past: number) => Figure,
  tighter?: Primitive,
): Construction[] {
  return [
    { name: `${name}, at the limit`, fires: false, ...figure(0), ...(tighter && { tighter }) },
    { name: `${name}, one step past`, fires: true, ...figure(step) },
  ];
}
