// The values, besides the count, that a colouring can ask for. Fields, threads and the explorer carry each row of
// this table without knowing what it is.
import { scale } from '../math/float-exp.js';
import type { Columns } from './kernel.js';
import type { IterationPlan } from './plan.js';

interface MeasureRow {
  needsDerivative?: boolean;
  /** Whether it is counted in rows, and so changes when samples are reused at another scale. */
  isLength?: boolean;
  compute(plan: IterationPlan, kernel: Columns, values: Float32Array, size: number): void;
}

/** The log-log smoothing of Linas Vepstas: log_power(ln |z|² / ln threshold). */
const fractions: MeasureRow = {
  compute({ formula, limit, threshold }, { counts, norms }, values, size) {
    const perLogThreshold = 1 / Math.log(threshold);
    const perLogPower = 1 / Math.log(formula.power);
    for (let slot = 0; slot < size; slot++) {
      const norm = norms[slot];
      if (counts[slot] === limit) values[slot] = Math.min(norm, 0);
      else values[slot] = norm < Infinity ? Math.log(Math.log(norm) * perLogThreshold) * perLogPower : 1;
    }
  },
};

/** The Koebe estimate |z|·ln|z| / |dz|. */
const distances: MeasureRow = {
  needsDerivative: true,
  isLength: true,
  compute({ deep, grid }, { norms, dx, dy }, values, size) {
    const perRow = deep ? 1 : 1 / scale(grid.stepY, grid.exponent);
    for (let slot = 0; slot < size; slot++) {
      const norm = norms[slot];
      const derivativeNorm = dx[slot] * dx[slot] + dy[slot] * dy[slot];
      values[slot] = norm > 0 ? Math.sqrt(norm / derivativeNorm) * 0.5 * Math.log(norm) * perRow || 0 : 0;
    }
  },
};

export const MEASURES = {
  /**
   * How far past the threshold the last step went, from 0 to about 1: count − fraction is continuous.
   * For points inside it is negative if they are proven to be.
   */
  fractions,
  /** The estimated distance to the set, in rows. */
  distances,
};

export type Measure = keyof typeof MEASURES;
