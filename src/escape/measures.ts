// The values, besides the count, that a colouring can ask for. Fields, threads and the explorer handle every entry of this
// table alike, so a new measure needs only its row.

import { scale } from '../math/float-exp.js';
import { quickLog } from '../math/log.js';
import type { Grid } from '../sampling/grid.js';
import { formulaOf } from '../scene/formula.js';
import type { Scene } from '../scene/scene.js';
import { stretchOf } from '../scene/view.js';
import { CycleFinder } from './cycle.js';
import { FOLDS } from './folds.js';
import { BATCH, STRIPE_DECAY, STRIPE_MEAN } from './kernel-constants.js';
import type { IterationParams, KernelArrays } from './kernel.js';
import type { IterationPlan } from './plan.js';

interface MeasureRow {
  /** What the kernel must carry: how fast z moves, in which direction it grows fastest, or the stripe sum. */
  needs?: 'derivative' | 'gradient' | 'stripes';
  compute?(plan: IterationPlan, kernel: KernelArrays, values: Float32Array, size: number): void;
  /** In place of `compute`, for a measure that iterates the points again. Each pause yields the steps since the last. */
  iterate?(
    plan: IterationPlan,
    points: Pick<KernelArrays, 're' | 'im' | 'counts'>,
    values: Float32Array,
    size: number,
  ): Generator<number>;
}

/** The log-log smoothing of Linas Vepstas: log_power(ln |z|² / ln threshold). */
const fractions: MeasureRow = {
  compute({ formula, limit, threshold }, { counts, norms }, values, size) {
    const perLogThreshold = 1 / Math.log(threshold);
    const perLogPower = 1 / Math.log(formula.power);
    for (let slot = 0; slot < size; slot++) {
      const norm = norms[slot];
      if (counts[slot] === limit) values[slot] = Math.min(norm, 0);
      else
        values[slot] =
          norm < Infinity ? Math.max(0, quickLog(quickLog(norm) * perLogThreshold) * perLogPower) : 1;
    }
  },
};

const heights: MeasureRow = {
  compute(plan, kernel, values, size) {
    const { limit, baseCount = 0 } = plan;
    const { counts } = kernel;
    fractions.compute?.(plan, kernel, values, size);
    for (let slot = 0; slot < size; slot++)
      values[slot] = counts[slot] === limit ? Infinity : counts[slot] - baseCount - values[slot];
  },
};

/** |z| times the gradient of |z| along the picture's right and up, per unit of the kernel's derivatives. */
const [rightward, upward] = [new Float64Array(BATCH), new Float64Array(BATCH)];

function computeGradients({ grid, derivatives }: IterationPlan, kernel: KernelArrays, size: number): void {
  const { x, y, dx, dy, imDx, imDy } = kernel;
  const { cos, sin, up, stretch: [xx, xy, yy] = [1, 0, 1] } = grid;
  for (let slot = 0; slot < size; slot++) {
    const byRe = x[slot] * dx[slot] + y[slot] * dy[slot];
    // Without a fold, the derivative by Im is i times that by Re.
    const byIm =
      derivatives === 2
        ? x[slot] * imDx[slot] + y[slot] * imDy[slot]
        : y[slot] * dx[slot] - x[slot] * dy[slot];
    const u = xx * byRe + xy * byIm;
    const v = up * (xy * byRe + yy * byIm);
    rightward[slot] = u * cos - v * sin;
    upward[slot] = u * sin + v * cos;
  }
}

/** The Koebe estimate |z|·ln|z| / |dz|. */
const distances: MeasureRow = {
  needs: 'derivative',
  compute(plan, kernel, values, size) {
    const { deep, grid, derivatives } = plan;
    const { norms, dx, dy } = kernel;
    const perRow = deep ? 1 : 1 / scale(grid.stepY, grid.exponent);
    const hasDirections = derivatives === 2 || grid.stretch !== undefined;
    if (hasDirections) computeGradients(plan, kernel, size);
    for (let slot = 0; slot < size; slot++) {
      const norm = norms[slot];
      const derivativeNorm = hasDirections
        ? (rightward[slot] ** 2 + upward[slot] ** 2) / norm
        : dx[slot] ** 2 + dy[slot] ** 2;
      values[slot] = norm > 0 ? Math.sqrt(norm / derivativeNorm) * 0.5 * quickLog(norm) * perRow || 0 : 0;
    }
  },
};

/** A direction as a number from 0 to 4, by where it crosses the square |x| + |y| = 1: an angle without atan2. */
export function diamondAngle(x: number, y: number): number {
  const share = x / (Math.abs(x) + Math.abs(y)) || 0;
  return y >= 0 ? 1 - share : 3 + share;
}

export function directionOfDiamond(angle: number): [x: number, y: number] {
  const x = angle <= 2 ? 1 - angle : angle - 3;
  const y = (1 - Math.abs(x)) * (angle <= 2 ? 1 : -1);
  return [x / Math.hypot(x, y), y / Math.hypot(x, y)];
}

const normals: MeasureRow = {
  needs: 'gradient',
  compute(plan, kernel, values, size) {
    computeGradients(plan, kernel, size);
    for (let slot = 0; slot < size; slot++) values[slot] = diamondAngle(rightward[slot], upward[slot]);
  },
};

/** Härkönen's stripe average of cos 4θ. Mixing the sums with and without the escaped z leaves no seam between counts. */
const stripes: MeasureRow = {
  needs: 'stripes',
  compute(plan, kernel, values, size) {
    const { x, y, norms, stripes: sums } = kernel;
    fractions.compute?.(plan, kernel, values, size);
    for (let slot = 0; slot < size; slot++) {
      const withLast = sums[slot] * STRIPE_DECAY + ((x[slot] * y[slot]) / norms[slot]) ** 2;
      values[slot] = 1 - (withLast + values[slot] * (sums[slot] - withLast)) / STRIPE_MEAN || 0;
    }
  },
};

const STEPS_BETWEEN_PAUSES = 200_000;

const periods: MeasureRow = {
  *iterate({ formula, limit, deep }, { re, im, counts }, values, size) {
    values.fill(0, 0, size);
    if (deep || formula.julia || formula.fractal !== 'mandelbrot') return;
    const finder = new CycleFinder(formula.power);
    for (let slot = 0, steps = 0; slot < size; slot++) {
      if (counts[slot] < limit) continue;
      values[slot] = finder.periodAt(re[slot], im[slot], limit);
      steps += finder.work;
      if (steps < STEPS_BETWEEN_PAUSES) continue;
      yield steps;
      steps = 0;
    }
  },
};

/** The real or imaginary part of ln(factor)·e^(2i·angle), where factor and angle say how the derivative stretches the picture. */
function skewPart(project: (radians: number) => number): MeasureRow {
  return {
    needs: 'gradient',
    compute({ grid, derivatives }, { dx, dy, imDx, imDy }, values, size) {
      const [xx, xy, yy] = grid.stretch ?? [1, 0, 1];
      for (let slot = 0; slot < size; slot++) {
        const [a, c] = [dx[slot], dy[slot]];
        const [b, d] = derivatives === 2 ? [imDx[slot], imDy[slot]] : [-c, a];
        const matrix = [a * xx + b * xy, c * xx + d * xy, a * xy + b * yy, c * xy + d * yy];
        const { factor, angle } = stretchOf(matrix);
        values[slot] = Math.log(factor) * project((angle * Math.PI) / 90);
      }
    },
  };
}

export const MEASURES = {
  /**
   * How far past the threshold the last step went, from 0 to about 1: count − fraction is continuous. Negative for a point
   * that is proven to be inside.
   */
  fractions,
  /** The continuous count above the plan's `baseCount`, or Infinity inside. Films read it at half the cost of both. */
  heights,
  /** The estimated distance to the set, in rows. */
  distances,
  /** The direction away from the set in the picture, as a `diamondAngle`. */
  normals,
  /** The mean of cos 4θ over the orbit's last steps, from −1 to 1. */
  stripes,
  /** The period of the attracting cycle, for points inside, or 0 where none is proved. See `whyNoPeriods`. */
  periods,
  /** How the picture is sheared. See `findStretch`. */
  skewXs: skewPart(Math.cos),
  skewYs: skewPart(Math.sin),
};

export type Measure = keyof typeof MEASURES;

/** How to iterate a scene so that these measures can be computed. */
export function iterationFor(
  scene: Scene & { iter: number; threshold: number },
  grid: Grid,
  measures: readonly Measure[],
): IterationParams {
  const formula = formulaOf(scene);
  const needs = new Set(measures.map((name) => MEASURES[name].needs));
  const needsDirections = needs.has('gradient') || (needs.has('derivative') && grid.stretch !== undefined);
  const derivatives =
    needsDirections && FOLDS[formula.fractal] ? 2 : needsDirections || needs.has('derivative') ? 1 : 0;
  const { iter: limit, threshold } = scene;
  return { formula, limit, threshold, derivatives, stripes: needs.has('stripes') };
}
