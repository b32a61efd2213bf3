// What the host and the WebAssembly kernels must agree on. Both TypeScript and AssemblyScript compile this file.

/** The most points that a kernel takes at once: so many that the JavaScript around it is not worth optimising. */
export const BATCH = 16_384;
/** Deep points are slow, and each thread's batch takes shared memory. */
export const DEEP_BATCH = 1024;
export const WORKSPACE_BYTES = 64 * DEEP_BATCH;

/** Counts are proved for tiles of this many columns and rows. */
export const TILE_SIDE = 12;

/** In place of a norm, for points that are inside. Those that are proven to be would be so at any limit. */
export const PROVEN_INSIDE = -1.0;
export const UNPROVEN_INSIDE = 0.0;

/** What a formula does to z before raising it, as bits. */
export const ABS_X = 1;
export const ABS_Y = 2;
export const NEGATE_Y = 4;

/** A step of the reference orbit is x and y as doubles, then its exponent. */
export const STEP_BYTES = 32;
export const STEP_EXPONENT_OFFSET = 24;
export const TABLE_BYTES_PER_STEP = 16;

/** Under 2^PLAIN_EXPONENT, Z and δ are not left to plain doubles, but carry an exponent. */
export const PLAIN_EXPONENT = -200;
/** The exponent of zero: far below any zoom, yet safe to add to. */
export const ZERO_EXPONENT = -2_000_000;
