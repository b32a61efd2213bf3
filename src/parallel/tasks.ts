import { putBlock } from '../coloring/picture.js';
import { cachedShader, shadesByCount } from '../coloring/shader-cache.js';
import type { Shader } from '../coloring/shader.js';
import { type Field, UNKNOWN } from '../escape/field.js';
import { BATCH } from '../escape/kernel-constants.js';
import type { Batch, Solver } from '../escape/solver.js';
import { type Area, indexIn } from '../math/area.js';
import type { CountJob, Job, PaintJob, Task } from './jobs.js';
import { resampleTask } from './resample.js';
import { supersampleTask } from './supersample.js';

export function taskFor(job: Job, solver: Solver): Task {
  if (job.kind === 'resample') return resampleTask(job);
  const batch = solver.batchFor(job.plan, job.measures);
  if (job.kind === 'count') return countTask(job, batch);
  return job.samples === 1 ? paintTask(job, batch) : supersampleTask(job, batch);
}

function solveBlock(batch: Batch, { left, top, width, height }: Area): Generator<void> {
  for (let row = 0; row < height; row++) batch.place(row * width, left, top + row, width);
  return batch.solve(width * height, width);
}

function countTask({ area, field, measures, lattice: { stride, first } }: CountJob, batch: Batch): Task {
  const onLattice = (from: number): number => first + stride * Math.ceil((from - first) / stride);
  const chosen = new Int32Array(Math.min(batch.field.counts.length, field.counts.length));
  function placeUnknown({ left, top, width, height }: Area): number {
    let size = 0;
    for (let row = onLattice(top); row < top + height; row += stride) {
      for (let column = onLattice(left); column < left + width; column += stride) {
        const pixel = indexIn(area, column, row);
        if (field.counts[pixel] !== UNKNOWN) continue;
        batch.place(size, column, row, 1);
        chosen[size++] = pixel;
      }
    }
    return size;
  }
  function collect(size: number): void {
    // The count comes last, because the main thread takes it as the sign that a sample is ready.
    for (const name of [...measures, 'counts'] as const) {
      const [from, to] = [batch.field[name], field[name]];
      for (let slot = 0; slot < size; slot++) to[chosen[slot]] = from[slot];
    }
  }
  return function* (block) {
    const size = placeUnknown(block);
    yield* batch.solve(size, size === block.width * block.height ? block.width : undefined);
    collect(size);
  };
}

const blockShades = new Int32Array(BATCH);
const inOrder = new Int32Array(BATCH);

function shadeAll(shade: Shader, field: Field, size: number): Int32Array {
  for (let slot = 0; slot < size; slot++) {
    blockShades[slot] = shade(field, slot);
    inOrder[slot] = slot;
  }
  return blockShades;
}

function paintTask({ area, picture, params, plan, measures }: PaintJob, batch: Batch): Task {
  const shade = cachedShader(params);
  // Where the count alone decides, looking it up is several times quicker than shading.
  const table = measures.length === 0 && plan.limit < area.width * area.height && shadesByCount(params);
  return function* (block) {
    const { left, top, width, height } = block;
    yield* solveBlock(batch, block);
    const shades = table || shadeAll(shade, batch.field, width * height);
    putBlock(picture, indexIn(area, left, top), width, height, shades, table ? batch.field.counts : inOrder);
  };
}
