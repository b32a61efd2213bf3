import { ShadeTable } from '../coloring/shade-table.js';
import { cachedShader } from '../coloring/shader-cache.js';
import type { Shader } from '../coloring/shader.js';
import type { Field } from '../escape/field.js';
import { BATCH } from '../escape/kernel-constants.js';
import type { Solver } from '../escape/solver.js';
import type { Sampler } from '../sampling/sampler.js';
import type { PaintJob } from './jobs.js';

/** Place up to `capacity` samples, and have their shades. */
export interface ShadingBatch {
  capacity: number;
  place: Sampler;
  /** The shades are valid until the next pause. */
  shade(size: number): Generator<void, Int32Array>;
}

const shades = new Int32Array(BATCH);

function shadeAll(shade: Shader, field: Field, size: number): Int32Array {
  for (let slot = 0; slot < size; slot++) shades[slot] = shade(field, slot);
  return shades;
}

export function shadingBatch({ plan, measures, params }: PaintJob, solver: Solver): ShadingBatch {
  const table = ShadeTable.of(params);
  const shader = cachedShader(params);
  const batch = solver.batchFor(plan, table ? [] : measures);
  return {
    capacity: batch.field.counts.length,
    place: batch.place,
    *shade(size) {
      yield* batch.solve(size);
      return table
        ? table.shadeEscapes(batch.field.counts, batch.norms, size)
        : shadeAll(shader, batch.field, size);
    },
  };
}
