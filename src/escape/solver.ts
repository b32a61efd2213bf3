import { deltaSampler, planeSampler, type Sampler } from '../sampling/sampler.js';
import { deepKernel } from './deep/deep-kernel.js';
import { escapeAtRim } from './deep/rim.js';
import { ALL_MEASURES, newField, type Field } from './field.js';
import { BATCH } from './kernel-constants.js';
import type { IterationParams, Kernel } from './kernel.js';
import { MEASURES, type Measure } from './measures.js';
import { plainKernel } from './plain-kernel.js';
import type { IterationPlan } from './plan.js';
import { instantiate, simdKernel, type Exports, type WasmMemory } from './wasm.js';

/** To use it: place up to a batch of samples, call `solve`, and read the results from the field. */
export interface Batch {
  field: Field;
  /** |z|² at each escape, unless `solve` was given `rowLength`. */
  norms: Float64Array;
  place: Sampler;
  /**
   * Pauses about every millisecond, with the steps that it took meanwhile. Give `rowLength` if the samples are a block
   * with rows of that length.
   */
  solve: (size: number, rowLength?: number) => Generator<number>;
}

const STEPS_BETWEEN_PAUSES = 500_000;
/** V8 swaps in optimised code only between calls, so the first ones are short. */
const FIRST_STEPS = 50_000;

/** One thread's kernels. */
export class Solver {
  /** Made on demand, because each WebAssembly memory takes 10 GB of address space. */
  private direct?: (iteration: IterationParams) => Kernel;
  private deep?: Exports<'deep'>;
  private budget = FIRST_STEPS;
  private readonly field = newField(BATCH, ALL_MEASURES);

  /** The memory of deep plans' orbits. Set once, before the first deep plan. */
  orbitMemory?: WasmMemory;

  constructor(readonly thread: number) {}

  deepExports(): Exports<'deep'> {
    if (!this.orbitMemory) throw new Error('this thread was given no reference orbit');
    return (this.deep ??= instantiate('deep', this.orbitMemory));
  }

  batchFor(plan: IterationPlan, measures: readonly Measure[]): Batch {
    const { grid, deep } = plan;
    const kernel = this.kernelFor(plan);
    return {
      field: { ...this.field, counts: kernel.counts },
      norms: kernel.norms,
      place: deep
        ? deltaSampler(grid, deep.centerOffset, kernel.re, kernel.im)
        : planeSampler(grid, kernel.re, kernel.im),
      solve: (size, rowLength = 0) => this.solve(plan, measures, kernel, size, rowLength),
    };
  }

  private kernelFor(plan: IterationPlan): Kernel {
    if (!plan.deep) return (this.direct ??= simdKernel() ?? plainKernel)(plan);
    return deepKernel(this.deepExports(), this.thread, plan.deep, plan.grid, plan);
  }

  private *solve(
    plan: IterationPlan,
    measures: readonly Measure[],
    kernel: Kernel,
    size: number,
    rowLength: number,
  ): Generator<number> {
    // A kernel reorders its points as it works.
    const isOnRim = plan.deep?.rimExcess !== undefined;
    const keepsPoints = isOnRim || measures.some((name) => 'iterate' in MEASURES[name]);
    const points = keepsPoints && {
      re: kernel.re.slice(0, size),
      im: kernel.im.slice(0, size),
      counts: kernel.counts,
    };
    kernel.start(size, measures.length > 0 || rowLength === size ? 0 : rowLength);
    while (!kernel.run(this.budget)) {
      this.budget = Math.min(STEPS_BETWEEN_PAUSES, this.budget + FIRST_STEPS);
      yield kernel.stepsTaken();
    }
    if (points && isOnRim) escapeAtRim(plan, points, kernel);
    for (const name of measures) {
      const row = MEASURES[name];
      row.compute?.(plan, kernel, this.field[name], size);
      if (points && row.iterate) yield* row.iterate(plan, points, this.field[name], size);
    }
    yield kernel.stepsTaken();
  }
}
