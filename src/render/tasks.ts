import { UNKNOWN } from '../engine/field.js';
import type { Batch, Solver } from '../engine/solver.js';
import { putBlock } from '../shade/picture.js';
import { type Area, indexIn } from './area.js';
import { brushFor } from './brush.js';
import type { CountJob, Job, PaintJob, Task } from './jobs.js';
import { supersampleTask } from './supersample.js';

export function taskFor(job: Job, solver: Solver): Task {
  const batch = solver.batchFor(job.plan);
  if (job.kind === 'count') return countTask(job, batch);
  return job.samples === 1 ? paintTask(job, batch) : supersampleTask(job, batch);
}

function solveBlock(batch: Batch, { left, top, width, height }: Area): Generator<void> {
  for (let row = 0; row < height; row++) batch.place(row * width, left, top + row, width);
  return batch.solve(width * height, width);
}

function countTask({ area, field, stride }: CountJob, batch: Batch): Task {
  const chosen = new Int32Array(Math.min(batch.counts.length, field.counts.length));
  function placeUnknown({ left, top, width, height }: Area): number {
    let size = 0;
    for (let row = stride * Math.ceil(top / stride); row < top + height; row += stride) {
      for (let column = stride * Math.ceil(left / stride); column < left + width; column += stride) {
        const pixel = indexIn(area, column, row);
        if (field.counts[pixel] !== UNKNOWN) continue;
        batch.place(size, column, row, 1);
        chosen[size++] = pixel;
      }
    }
    return size;
  }
  function collect(size: number): void {
    for (let slot = 0; slot < size; slot++) {
      field.fractions[chosen[slot]] = batch.fractions[slot];
      field.distances[chosen[slot]] = batch.distances[slot];
      field.counts[chosen[slot]] = batch.counts[slot];
    }
  }
  return function* (block) {
    const size = placeUnknown(block);
    yield* batch.solve(size, size === block.width * block.height ? block.width : undefined);
    collect(size);
  };
}

function paintTask({ area, picture, look, plan }: PaintJob, batch: Batch): Task {
  const brush = brushFor(look);
  // Where the count alone decides, looking it up is several times quicker than shading.
  const isTabled = !plan.fractions && !plan.distances && plan.limit < area.width * area.height;
  return function* (block) {
    const { left, top, width, height } = block;
    yield* solveBlock(batch, block);
    const { shades, keys } = isTabled ? brush.lookUp(batch) : brush.shadeAll(batch, width * height);
    putBlock(picture, indexIn(area, left, top), width, height, shades, keys);
  };
}
