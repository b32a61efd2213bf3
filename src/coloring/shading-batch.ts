import { ShadeTable } from './shade-table.js';
import { cachedShader } from './shader-cache.js';
import type { ShadeParams, Shader } from './shader.js';
import type { Field } from '../escape/field.js';
import { DEEP_BATCH } from '../escape/kernel-constants.js';
import type { Batch, Solver } from '../escape/solver.js';
import type { Measure } from '../escape/measures.js';
import type { IterationPlan } from '../escape/plan.js';

/** How samples are counted and shaded. */
export interface ShadingWork {
  plan: IterationPlan;
  measures: readonly Measure[];
  params: ShadeParams;
}

/** Small enough to stay in a fast cache, and large enough that the overhead of a call is negligible. */
const DIRECT_CAPACITY = 4096;

const shades = new Int32Array(Math.max(DIRECT_CAPACITY, DEEP_BATCH));

function shadeAll(shade: Shader, field: Field, size: number): Int32Array {
  for (let slot = 0; slot < size; slot++) shades[slot] = shade(field, slot);
  return shades;
}

/** To use it: place up to `capacity` samples, solve them, and read their shades. */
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
    this.table = ShadeTable.of(job.params);
    this.batch = solver.batchFor(job.plan, this.table ? [] : job.measures);
    this.capacity = job.plan.deep ? DEEP_BATCH : DIRECT_CAPACITY;
    this.place = this.batch.place;
    this.solve = this.batch.solve;
  }

  /** Valid until the next pause. */
  shades(size: number): Int32Array {
    const { field, norms } = this.batch;
    return (
      this.table?.shadeEscapes(field.counts, norms, size) ??
      shadeAll((this.shader ??= cachedShader(this.job.params)), field, size)
    );
  }
}
