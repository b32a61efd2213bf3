import type { Formula } from '../scene/scene.js';

/** The most points that a kernel takes at once: so many that the JavaScript around it is not worth optimising. */
export const BATCH = 16_384;
/** Deep points are slow, and each thread's batch takes shared memory. */
export const DEEP_BATCH = 1024;

/** Counts are proved for tiles of this many columns and rows. */
export const TILE_SIDE = 12;

/** In place of a norm: the point is on a cycle, so no limit would let it escape. */
export const PROVEN_INSIDE = -1;

/** How to iterate. */
export interface Rule {
  formula: Formula;
  limit: number;
  threshold: number;
  /** Whether more than the counts is wanted. */
  fractions: boolean;
  distances: boolean;
}

/** The arrays through which a kernel takes points and gives results. */
export interface Columns {
  re: Float64Array;
  im: Float64Array;
  counts: Int32Array;
  /** |z|² at the escape. */
  norms: Float64Array;
  /** |dz|² by the point, at the escape. */
  slopes: Float64Array;
}

/** Counts a batch of points, in instalments so that the caller stays responsive. */
export interface Kernel extends Columns {
  /**
   * Takes the first `size` points of `re` and `im`. With `columns`, they are a block with rows of that length,
   * and only their counts are wanted: a kernel may then prove counts without iterating.
   */
  start(size: number, columns?: number): void;
  /** Works for about `budget` steps, and says whether the batch is finished. */
  run(budget: number): boolean;
}
