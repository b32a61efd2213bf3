/** Evenly spaced stops, from far outside the set to its edge. Saved scenes name these, so they never change. */
export const PALETTES = {
  aurora: '#0a1038 #17408f #1c8cc4 #7fd8d8 #fbf6d9 #ffc24a #f2662b #fff1e0',
  fire: '#12040f #5c0f2e #b3202a #f0651f #ffb83d #fffbe0',
  ocean: '#03122b #0a3d6b #0f7f9c #3fc1b0 #bdf0d4 #ffffff',
  forest: '#06180f #14482f #3b8438 #9bc03f #f0e58a #fffdf0',
  neon: '#120433 #4b16a8 #d122c4 #ff6f7d #ffd75e #7dfff0',
  rainbow: '#5a2bd9 #1f7bff #12d0d8 #3ddc4a #f4e425 #ff8a1e #ff2b4f',
  /** Blue to yellow with lightness rising all the way, so it survives every kind of colour blindness. */
  colorblind: '#00204d #2c4a7c #6b7488 #a39c7c #dcc860 #fff59a',
  sepia: '#1a0f06 #50341a #916a3e #cfab7a #fff4dc',
  grey: '#000000 #ffffff',
} as const;

export const DEFAULT_PALETTE = 'aurora';

/** The stops of a palette given by name or as colours. */
export function stopsOf(palette: string | string[]): string[] {
  return typeof palette === 'string' ? PALETTES[palette as keyof typeof PALETTES].split(' ') : palette;
}
