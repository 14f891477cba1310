// A seeded generator of random numbers, so that a seed always gives the same clips.

/** Gives a whole number from `min` to `max`. */
export type Random = (min: number, max: number) => number;

/** Mulberry32, which gives the same numbers on every machine. */
export function randomFrom(seed: number): Random {
  let state = seed;
  return (min, max) => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return min + (((bits ^ (bits >>> 14)) >>> 0) % (max - min + 1));
  };
}

export class Rng {
  readonly between: Random;

  /** Each `stream` of a seed is a sequence of its own. */
  constructor(seed: number, stream: number) {
    const scrambled = (value: number): number => randomFrom(value)(0, 2 ** 32 - 1);
    this.between = randomFrom(scrambled(scrambled(seed) ^ stream));
  }

  oneIn(count: number): boolean {
    return this.between(1, count) === 1;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.between(0, items.length - 1)]!;
  }
}
