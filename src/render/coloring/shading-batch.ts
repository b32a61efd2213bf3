// Shades samples a batch at a time: by a table where one serves, and otherwise one by one.

import type { Measure } from '../../escape/measures.js';
import type { IterationPlan } from '../../escape/plan.js';
import { BATCH, DEEP_BATCH } from '../../escape/kernel-constants.js';
import { newField, type Field } from '../../escape/field.js';
import type { Batch, Solver } from '../../escape/solver.js';
import { ShadeTable } from './shade-table.js';
import { shaderFor } from './colorings.js';
import type { ShadeParams, Shader } from './shader.js';
import { newCache } from '../../math/cache.js';

/** Small enough to stay in a fast cache, and large enough that the overhead of a call is negligible. */
const DIRECT_CAPACITY = 4096;
/** A picture with fewer rows has too few samples to be worth filling in tables. */
const LEAST_TABLE_HEIGHT = 200;

/** The strips of a picture share a shader, so that the shader is made and optimised only once. */
const shaders = newCache<string, Shader>();
const cachedShader = (params: ShadeParams): Shader =>
  shaders(JSON.stringify(params), () => shaderFor(params));
const countTables = newCache<Shader, Int32Array>();

/** The shade of every count up to the limit, for colourings that read nothing else. */
export function shadesByCount(params: ShadeParams): Int32Array {
  const field = newField(1, []);
  return countTables(cachedShader(params), (shade) =>
    new Int32Array(params.scene.iter + 1).map((_, count) => {
      field.counts[0] = count;
      return shade(field, 0);
    }),
  );
}

/** Shades a field's first samples, up to a batch of them. The shades are valid until more are asked for. */
export type BatchShader = (field: Field, size: number, norms?: Float64Array) => Int32Array;

const shades = new Int32Array(BATCH);

function eachShaderFor(params: ShadeParams): BatchShader {
  const shade = cachedShader(params);
  return (field, size) => {
    for (let sample = 0; sample < size; sample++) shades[sample] = shade(field, sample);
    return shades;
  };
}

export function batchShaderFor(params: ShadeParams): BatchShader {
  return ShadeTable.of(params)?.shade ?? eachShaderFor(params);
}

/** How samples are counted and shaded. */
export interface ShadingWork {
  plan: IterationPlan;
  measures: readonly Measure[];
  params: ShadeParams;
}

/** Place up to `capacity` samples, solve them, and read their shades, which are valid until the next pause. */
export interface ShadingBatch extends Pick<Batch, 'place' | 'solve'> {
  capacity: number;
  shades(size: number): Int32Array;
}

export function shadingBatchFor({ plan, measures, params }: ShadingWork, solver: Solver): ShadingBatch {
  const table = params.height >= LEAST_TABLE_HEIGHT ? ShadeTable.of(params) : undefined;
  const { field, norms, place, solve } = solver.batchFor(plan, table?.measures ?? measures);
  const shade = table?.shade ?? eachShaderFor(params);
  const capacity = plan.deep ? DEEP_BATCH : DIRECT_CAPACITY;
  return { place, solve, capacity, shades: (size) => shade(field, size, norms) };
}
