// What the host and the WebAssembly kernels must agree on. Both TypeScript and AssemblyScript compile this file.

/** The most points that a kernel takes at once: enough that the overhead of a call is negligible. */
export const BATCH = 16_384;
/** Deep points are slow, and each thread's batch takes shared memory. */
export const DEEP_BATCH = 2048;
/** Each thread's part of the deep kernel's memory. The kernel does not compile if it needs more. */
export const WORKSPACE_BYTES = 14 * 65_536;
/** Counts are proved for tiles of this many columns and rows. */
export const TILE_SIDE = 12;

/** In place of a norm, for points that are inside. A point that is proven inside is inside at any limit. */
export const PROVEN_INSIDE = -1.0;
export const UNPROVEN_INSIDE = 0.0;

/** What a formula does to z before raising it, as bits. */
export const ABS_X = 1;
export const ABS_Y = 2;
export const NEGATE_Y = 4;

/** Each step keeps this share of the stripe sum, so that only the end of an orbit shows. */
export const STRIPE_DECAY = 0.85;
/** The sum that terms of average size settle on. Every orbit starts with it. */
export const STRIPE_MEAN = 0.125 / (1.0 - STRIPE_DECAY);

/** The most steps that a reference orbit may have. */
export const LONGEST_ORBIT = 130_000_000;
/** Later steps are packed, and then take at most `PACKED_STEP_BYTES` each. */
export const UNPACKED_STEPS = 1_048_576;
export const PACKED_STEP_BYTES = 40;
/** An orbit is cut once in each window. The kernel does not compile if the tree between two cuts may need more bytes. */
export const WINDOW_STEPS = 4096;
export const SEGMENT_BYTES = 140_000;
/** One digit of a long complex number: two doubles. */
export const LIMB_BYTES = 16;
/** The tree of skips has no shorter range than this. */
export const SHORTEST_SKIP = 12;
/** Under 2^PLAIN_EXPONENT, Z and δ are not left to plain doubles, but carry an exponent. */
export const PLAIN_EXPONENT = -400;
/** The exponent of zero: far below the eighth power of any view's size, yet safe to add to. */
export const ZERO_EXPONENT = -10_000_000;
