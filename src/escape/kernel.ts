import type { Formula } from '../scene/formula.js';

/** How to iterate. */
export interface IterationParams {
  formula: Formula;
  limit: number;
  threshold: number;
  /** Whether z and its derivative at the escape are wanted. */
  derivative?: boolean;
}

/** The arrays through which a kernel takes points and gives results. */
export interface Columns {
  re: Float64Array;
  im: Float64Array;
  counts: Int32Array;
  /** |z|² at the escape. */
  norms: Float64Array;
  /** z at the escape, and its derivative by the point. Only where `derivative` asks for them. */
  x: Float64Array;
  y: Float64Array;
  dx: Float64Array;
  dy: Float64Array;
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
