/** Gives a whole number from `low` to `high`. */
export type Random = (low: number, high: number) => number;

/** A linear congruential generator, of which only the good upper bits are used. */
export function seeded(seed: number): Random {
  let state = seed;
  return (low, high) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return low + Math.floor((state / 2 ** 32) * (high - low + 1));
  };
}
