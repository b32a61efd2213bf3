import { DEEP_BATCH } from '../../escape/kernel-constants.js';
import type { Measure } from '../../escape/measures.js';
import type { IterationPlan } from '../../escape/plan.js';
import type { Batch, Solver } from '../../escape/solver.js';
import { shadeEach, ShadeTable } from './shade-table.js';
import { cachedShader } from './shader-cache.js';
import type { ShadeParams, Shader } from './shader.js';

/** How samples are counted and shaded. */
export interface ShadingWork {
  plan: IterationPlan;
  measures: readonly Measure[];
  params: ShadeParams;
}

/** Small enough to stay in a fast cache, and large enough that the overhead of a call is negligible. */
const DIRECT_CAPACITY = 4096;

/** A picture with fewer rows has too few samples to be worth filling in tables. */
const LEAST_TABLE_HEIGHT = 200;

/** Place up to `capacity` samples, solve them, and read their shades. */
export class ShadingBatch {
  readonly capacity: number;
  readonly place: Batch['place'];
  readonly solve: Batch['solve'];
  private readonly batch: Batch;
  private readonly table?: ShadeTable;
  private shader?: Shader;

  constructor(
    private readonly job: ShadingWork,
    solver: Solver,
  ) {
    this.table = job.params.height >= LEAST_TABLE_HEIGHT ? ShadeTable.of(job.params) : undefined;
    this.batch = solver.batchFor(job.plan, this.table?.measures ?? job.measures);
    this.capacity = job.plan.deep ? DEEP_BATCH : DIRECT_CAPACITY;
    this.place = this.batch.place;
    this.solve = this.batch.solve;
  }

  /** Valid until the next pause. */
  shades(size: number): Int32Array {
    const { field, norms } = this.batch;
    return (
      this.table?.shade(field, size, norms) ??
      shadeEach((this.shader ??= cachedShader(this.job.params)), field, size)
    );
  }
}
