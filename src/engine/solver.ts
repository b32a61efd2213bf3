import type { Grid } from '../scene/grid.js';
import { type Sampler, deltaSampler, planeSampler } from '../scene/sampler.js';
import { scale } from '../scene/wide.js';
import { type DeepExports, type Reference, deepKernel, instantiateDeep } from './deep-kernel.js';
import { type Field } from './field.js';
import { BATCH, DEEP_BATCH, type Kernel, type Rule } from './kernel.js';
import { plainKernel } from './plain-kernel.js';
import { simdKernel } from './simd-kernel.js';

/** Everything a thread needs to count the samples of a view. */
export interface Plan extends Rule {
  grid: Grid;
  /** For perturbation: the orbit, and where the grid's centre lies from its point. */
  deep?: { reference: Reference; shift: number[] };
}

export function batchSizeOf({ deep }: Plan): number {
  return deep ? DEEP_BATCH : BATCH;
}

/** Place up to a batch of samples, solve them, and read the field. */
export interface Batch extends Field {
  place: Sampler;
  /** Pauses about every millisecond. Give `columns` if the samples are a block with rows of that length. */
  solve(size: number, columns?: number): Generator<void>;
}

const STEPS_BETWEEN_PAUSES = 500_000;
/** V8 swaps in optimised code only between calls, so the first ones are short. */
const FIRST_STEPS = 50_000;

/** One thread's kernels. */
export class Solver {
  private readonly simd = simdKernel();
  private deep?: DeepExports;
  private budget = FIRST_STEPS;
  private readonly fractions = new Float32Array(BATCH);
  private readonly distances = new Float32Array(BATCH);

  /** All plans given to one solver must keep their orbits in the same memory. */
  constructor(private readonly thread: number) {}

  batchFor(plan: Plan): Batch {
    const { grid, deep } = plan;
    const kernel = this.kernelFor(plan);
    const { fractions, distances } = this;
    return {
      counts: kernel.counts,
      fractions,
      distances,
      place: deep
        ? deltaSampler(grid, deep.shift, kernel.re, kernel.im)
        : planeSampler(grid, kernel.re, kernel.im),
      solve: (size, columns = 0) => this.solve(plan, kernel, size, columns),
    };
  }

  private kernelFor(plan: Plan): Kernel {
    if (!plan.deep) return this.simd?.(plan) ?? plainKernel(plan);
    this.deep ??= instantiateDeep(plan.deep.reference.memory);
    return deepKernel(this.deep, this.thread, plan.deep.reference, plan.grid, plan);
  }

  private *solve(plan: Plan, kernel: Kernel, size: number, columns: number): Generator<void> {
    kernel.start(size, plan.fractions || columns === size ? 0 : columns);
    while (!kernel.run(this.budget)) {
      this.budget = Math.min(STEPS_BETWEEN_PAUSES, this.budget + FIRST_STEPS);
      yield;
    }
    if (plan.fractions) findFractions(plan, kernel, this.fractions, size);
    if (plan.distances) findDistances(plan, kernel, this.distances, size);
    yield;
  }
}

/** The log-log smoothing of Linas Vepstas: log_power(ln |z|² / ln threshold). */
function findFractions(plan: Plan, { counts, norms }: Kernel, fractions: Float32Array, size: number): void {
  const perLogThreshold = 1 / Math.log(plan.threshold);
  const perLogPower = 1 / Math.log(plan.formula.power);
  for (let slot = 0; slot < size; slot++) {
    const norm = norms[slot];
    if (counts[slot] === plan.limit) fractions[slot] = Math.min(norm, 0);
    else fractions[slot] = norm < Infinity ? Math.log(Math.log(norm) * perLogThreshold) * perLogPower : 1;
  }
}

/** The Koebe estimate |z|·ln|z| / |dz|. */
function findDistances(plan: Plan, { norms, slopes }: Kernel, distances: Float32Array, size: number): void {
  const perRow = plan.deep ? 1 : 1 / scale(plan.grid.stepY, plan.grid.exponent);
  for (let slot = 0; slot < size; slot++) {
    const norm = norms[slot];
    distances[slot] = norm > 0 ? Math.sqrt(norm / slopes[slot]) * 0.5 * Math.log(norm) * perRow || 0 : 0;
  }
}
