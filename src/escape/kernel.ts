import type { Formula } from '../scene/formula.js';

/** How to iterate. */
export interface IterationParams {
  formula: Formula;
  limit: number;
  threshold: number;
  /** How many derivatives of z are wanted: none, that by Re of the point, or that by Im too, which only folds need. */
  derivatives?: 0 | 1 | 2;
  stripes?: boolean;
}

/** The arrays through which a kernel takes points and gives results. */
export interface KernelArrays {
  re: Float64Array;
  im: Float64Array;
  counts: Int32Array;
  /** |z|² at the escape. */
  norms: Float64Array;
  /** z at the escape. Only where derivatives or stripes are wanted. */
  x: Float64Array;
  y: Float64Array;
  /** The derivative of z by Re of the point, and by Im. */
  dx: Float64Array;
  dy: Float64Array;
  imDx: Float64Array;
  imDy: Float64Array;
  /** The decaying sum of (xy/|z|²)² over the steps before the escape. */
  stripes: Float64Array;
}

/** Counts a batch of points, a little at a time so that the caller stays responsive. */
export interface Kernel extends KernelArrays {
  /**
   * Takes the first `size` points of `re` and `im`. With `rowLength`, they are a block with rows of that length,
   * and only their counts are wanted: a kernel may then prove counts without iterating.
   */
  start(size: number, rowLength?: number): void;
  /** Works for about `budget` steps, and says whether the batch is finished. */
  run(budget: number): boolean;
  /** How many steps the last call of `run` took. */
  stepsTaken(): number;
}
