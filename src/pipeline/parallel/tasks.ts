import { copyRows, measuresOf, UNKNOWN } from '../../escape/field.js';
import { TILE_SIDE } from '../../escape/kernel-constants.js';
import type { Batch, Solver } from '../../escape/solver.js';
import { indexIn, pieceOf, type Area } from '../../math/area.js';
import { Supersampler } from '../../render/antialiasing/supersample.js';
import { putBlock } from '../../render/coloring/picture.js';
import { shadesByCount, shadingBatchFor, type ShadingBatch } from '../../render/coloring/shading-batch.js';
import type { Sampler } from '../../sampling/sampler.js';
import type { CountJob, Job, PaintJob, Task } from './jobs.js';
import { resampleTask } from './resample.js';
import { ringTask } from './ring-task.js';
import { subdivideTask } from './subdivide.js';

/** In a picture no larger than a screen of text, proving tiles saves less time than V8 takes to compile the proof. */
const WORTH_PROOFS = 2 ** 14;

export function taskFor(job: Job, solver: Solver): Task {
  if (job.kind === 'resample') return resampleTask(job);
  if (job.kind === 'ring') return ringTask(job);
  if (job.kind === 'count') return countTask(job, solver.batchFor(job.plan, job.measures));
  if (job.kind === 'subdivide') return subdivideTask(job, solver.batchFor(job.plan, measuresOf(job.field)));
  if (job.samples > 1) {
    const supersampler = new Supersampler(job, shadingBatchFor(job, solver));
    return (block) => supersampler.paint(block);
  }
  // Where the count alone decides, tiles can be proved, and looking it up is several times quicker than shading.
  const goesByCount = job.measures.length === 0 && job.plan.limit < job.area.width * job.area.height;
  if (goesByCount) return paintByCountTask(job, solver.batchFor(job.plan, []));
  const batch = shadingBatchFor(job, solver);
  return (block) => paintBlock(job, batch, block);
}

function placeBlock(place: Sampler, { left, top, width, height }: Area): void {
  for (let row = 0; row < height; row++) place(row * width, left, top + row, width);
}

function countTask(
  { area, field, measures, lattice: { stride, first }, budget }: CountJob,
  batch: Batch,
): Task {
  const onLattice = (from: number): number => first + stride * Math.ceil((from - first) / stride);
  const chosen = new Int32Array(Math.min(batch.field.counts.length, field.counts.length));
  // The count comes last, because the main thread takes it as the sign that a sample is ready.
  const names = [...measures, 'counts'] as const;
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
    for (const name of names) {
      const [from, to] = [batch.field[name], field[name]];
      for (let slot = 0; slot < size; slot++) to[chosen[slot]] = from[slot];
    }
  }
  function isAllUnknown({ left, top, width, height }: Area): boolean {
    const { counts } = field;
    for (let row = top; row < top + height; row++) {
      for (let pixel = indexIn(area, left, row), end = pixel + width; pixel < end; pixel++)
        if (counts[pixel] !== UNKNOWN) return false;
    }
    return true;
  }
  return function* (block) {
    const isWhole = stride === 1 && isAllUnknown(block);
    if (isWhole) placeBlock(batch.place, block);
    const size = isWhole ? block.width * block.height : placeUnknown(block);
    const solving = batch.solve(size, isWhole ? block.width : undefined);
    for (const steps of solving) {
      if (budget && Atomics.add(budget.spent, 0, BigInt(steps)) > budget.most) return;
      yield;
    }
    if (isWhole)
      copyRows(batch.field, 0, block.width, field, indexIn(area, block.left, block.top), area.width, block);
    else collect(size);
  };
}

function paintByCountTask({ area, picture, params }: PaintJob, batch: Batch): Task {
  const shades = shadesByCount(params);
  const usesProofs = area.width * area.height > WORTH_PROOFS;
  return function* (block) {
    placeBlock(batch.place, block);
    yield* batch.solve(block.width * block.height, usesProofs ? block.width : undefined);
    putBlock(picture, indexIn(area, block.left, block.top), block, shades, batch.field.counts);
  };
}

function* paintBlock({ area, picture }: PaintJob, batch: ShadingBatch, block: Area): Generator<unknown> {
  const height = Math.min(block.height, Math.max(TILE_SIDE, Math.floor(batch.capacity / block.width)));
  const size = { width: Math.min(block.width, Math.floor(batch.capacity / height)), height };
  for (let index = 0, part; (part = pieceOf(block, size, index)); index++) {
    placeBlock(batch.place, part);
    yield* batch.solve(part.width * part.height);
    putBlock(picture, indexIn(area, part.left, part.top), part, batch.shades(part.width * part.height));
  }
}
