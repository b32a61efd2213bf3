/** Numbers from 0 up to 1. */
export type Random = () => number;

export const LARGEST_SEED = 2 ** 32 - 1;

/** Short enough to type, and long enough that no place comes twice in a lifetime of logins. */
export const newSeed = (): number => Math.floor(Math.random() * 1e8);

/** Tommy Ettinger's Mulberry32. The generator uses only whole numbers, so a seed gives the same sequence on every machine. */
export function seededRandom(seed = newSeed()): Random {
  let state = seed | 0;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

export function pick<T>(random: Random, choices: readonly T[]): T {
  return choices[Math.floor(random() * choices.length)];
}

/** A whole number from `least` to `most`, both included. */
export function between(random: Random, least: number, most: number): number {
  return least + Math.floor(random() * (most - least + 1));
}

/** A real number from `least` up to `most`. */
export function within(random: Random, least: number, most: number): number {
  return least + random() * (most - least);
}
