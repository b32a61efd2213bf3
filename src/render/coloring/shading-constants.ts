// What the shaders and the shading kernel must agree on. Both TypeScript and AssemblyScript compile this file.

/** The most colours that a palette is cut into. */
export const MOST_COLORS = 16_384;

export const STRIPE_CONTRAST = 3.0;
/** Stripes lighten and darken the colour, which shows them where the palette is even. */
export const STRIPE_SHADOW = 0.45;
/** In a cycle, they move the colour by this share of a turn. */
export const STRIPE_TURNS = 0.035;
/** Stripes fade by this times the square of the tone. At high counts they are finer than pixels, and only dull the colours. */
export const STRIPE_FADE = 1.25;

export const LIGHT_DIRECTIONS = 1024;
/** In pixels. Nearer to the set, the slope changes within a pixel and would only glitter. */
export const FINEST_RELIEF = 0.12;

/** The resampler's largest tile, which is wide because long runs of samples come quickest from memory. */
export const TILE_WIDTH = 1280;
export const TILE_HEIGHT = 12;
/** The most samples that a pixel overlaps along one side. A power of two. */
export const MOST_TAPS = 8;
/** What a pixel takes along one side, in words of four bytes: its first sample, its opacity, and the weight of each tap. */
export const FILTER_WORDS = 2 + MOST_TAPS;
