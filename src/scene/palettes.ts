import { type Cycle, isFittedCycle } from './coloring-values.js';
import { type ColoringName, coloringOf } from './colorings.js';

/** Evenly spaced stops, from far outside the set to its edge. Saved scenes name these palettes, so the palettes never change. */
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
  // The next palettes close on themselves, and swing from dark to light and back twice, each time through other hues.
  peacock:
    '#071238 #124a9c #1fb0c4 #dcf7e4 #ffc13d #d4561f #4a0f33 #8f1f78 #f2679a #ffe6d2 #7fa2f0 #2d3aa3 #071238',
  dusk: '#170b33 #54218a #c23f8f #ff8f66 #fff0c2 #f0a83a #8a3a2b #14203d #16658a #62cfc9 #f0fff5 #8d86d9 #170b33',
  lagoon:
    '#03202b #066670 #27c2a0 #e4fcc0 #f7c548 #b8662a #2b1330 #343c99 #4a9df0 #e0f7ff #5fd0d6 #0d6a85 #03202b',
  ember:
    '#1a0509 #7a1020 #e04414 #ffb52e #fffbe0 #d9a05b #6b3a22 #0f1626 #2f5d8a #a3d4eb #f5e0d0 #c2453a #1a0509',
  orchid:
    '#14062b #4a1a9e #b04de0 #ffb8e8 #fffaf0 #a8e06b #1f8a5c #04262b #17699c #8fd0ff #ffe8f5 #d13d8a #14062b',
  jade: '#04170f #0f5c3a #4fb35c #e3f29b #fffdf0 #e8b04a #a34a1a #260d14 #6b2a5c #d98aa8 #e0f5e8 #2a9c8c #04170f',
  // Sampled from d3-scale-chromatic. The first three are by Stéfan van der Walt, Nathaniel Smith and Eric Firing
  // (CC0), turbo is by Anton Mikhailov (Apache 2.0), and cyclic is Mike Bostock's cubehelix rainbow (ISC).
  viridis: '#440154 #472d7b #3b528b #2c728e #21918c #28ae80 #5ec962 #addc30 #fde725',
  magma: '#000004 #1d1147 #51127c #832681 #b73779 #e75263 #fc8961 #fec488 #fcfdbf',
  inferno: '#000004 #210c4a #57106e #8a226a #bc3754 #e45a31 #f98e09 #f9cb35 #fcffa4',
  turbo:
    '#23171b #4b4ccb #3987f9 #26bce1 #2ee5ae #57fb7a #95fb51 #d3e436 #feb927 #ff821d #e54813 #af1a06 #900c00',
  cyclic:
    '#6e40aa #b23cb2 #ee4395 #ff5e63 #ff8c38 #d9c231 #aff05b #60f760 #28ea8d #1ac7c2 #2f96e0 #5465d6 #6e40aa',
} as const;

const DEFAULT_PALETTE = 'aurora';
/** The palettes that are made for `cycle`. The first is its default. */
export const CYCLE_PALETTES = ['peacock', 'dusk', 'lagoon', 'ember', 'orchid', 'jade'];
/** The palettes that run from dark to light, and so show a shape at any size. */
export const RISING_PALETTES = 'aurora fire ocean forest neon sepia viridis magma inferno'.split(' ');

/** The stops of a palette given by name or as colours. */
export function stopsOf(palette: string | string[]): string[] {
  return typeof palette === 'string' ? PALETTES[palette as keyof typeof PALETTES].split(' ') : palette;
}

type Colored = { palette?: string | string[]; coloring?: ColoringName; cycle?: Cycle };

/** The palette of a scene that names none. */
export function usualPaletteOf(scene: Colored): string | string[] {
  return coloringOf(scene).palette ?? (isFittedCycle(scene) ? CYCLE_PALETTES[0] : DEFAULT_PALETTE);
}

export const paletteOf = (scene: Colored): string | string[] => scene.palette ?? usualPaletteOf(scene);
