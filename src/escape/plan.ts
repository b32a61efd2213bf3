import type { Grid } from '../sampling/grid.js';
import type { Perturbation } from './deep/deep-kernel.js';
import { BATCH, DEEP_BATCH } from './kernel-constants.js';
import type { IterationParams } from './kernel.js';

/** Everything a thread needs to count the samples of a view. */
export interface IterationPlan extends IterationParams {
  grid: Grid;
  deep?: Perturbation;
  /** What the measure `heights` is counted from. */
  baseCount?: number;
}

export function batchSizeOf({ deep }: IterationPlan): number {
  return deep ? DEEP_BATCH : BATCH;
}
