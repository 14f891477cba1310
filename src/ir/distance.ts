import { limitOf } from "./limits.js";
import type { Rule } from "./types.js";

/** The rule's distance: tools cut their markers differently, within this much of each other. */
export function distanceOf({ checks }: Rule): number {
  const lengths = checks
    .map(limitOf)
    .flatMap((limit) => (limit?.dimension === 1 ? limit.amounts : []));
  return Math.max(0, ...lengths);
}
