// One thread's share of a job. The main thread and the workers all run this.
import { TILE_SIDE } from '../../escape/kernel-constants.js';
import { batchSizeOf } from '../../escape/plan.js';
import type { Solver } from '../../escape/solver.js';
import { pieceOf, type Size } from '../../math/area.js';
import { TILE_HEIGHT, TILE_WIDTH } from '../../render/coloring/shading-constants.js';
import type { Job, SkipJob } from './jobs.js';
import { taskFor } from './tasks.js';

/** Slots of the counters that threads share. */
const NEXT_UNIT = 0;
export const PIXELS_DONE = 1;
export const CANCELLED = 2;
export const COUNTERS = 3;

export interface Assignment {
  job: Job;
  counters: Int32Array;
  /** What a thread takes at a time. */
  unit: Size;
  /** Whether thread k does unit k and no other. */
  isFixed: boolean;
}

/** What a worker is sent. */
export type Message = Assignment | { job: SkipJob; counters: Int32Array };

export function* runWorkUnits(
  { job, counters, unit, isFixed }: Assignment,
  solver: Solver,
  thread: number,
): Generator<unknown> {
  const task = taskFor(job, solver);
  const shape = blockOf(job, unit);
  do {
    const claimed = pieceOf(job.area, unit, isFixed ? thread : Atomics.add(counters, NEXT_UNIT, 1));
    if (!claimed) return;
    for (let index = 0, block; (block = pieceOf(claimed, shape, index)); index++) {
      yield* task(block);
      Atomics.add(counters, PIXELS_DONE, block.width * block.height);
    }
  } while (!isFixed);
}

const strideOf = (job: Job): number => (job.kind === 'count' ? job.lattice.stride : 1);

export const pixelsPerSample = (job: Job): number => strideOf(job) ** 2;

/** A block within `size` that has at most `pixels` pixels, and whose samples fit in a batch. */
export function blockOf(job: Job, size: Size, pixels = Infinity): Size {
  if (job.kind === 'resample')
    return { width: Math.min(size.width, TILE_WIDTH), height: Math.min(size.height, TILE_HEIGHT) };
  if (job.kind === 'ring') return { width: size.width, height: Math.min(size.height, 2) };
  const stride = strideOf(job);
  const samples = { width: Math.ceil(size.width / stride), height: Math.ceil(size.height / stride) };
  const most = Math.min(batchSizeOf(job.plan), pixels / pixelsPerSample(job));
  // Deep points that are near each other take the same skips.
  if (job.plan.deep)
    samples.width = Math.min(samples.width, Math.ceil(Math.max(Math.sqrt(most), most / samples.height)));
  const { width, height } = blockIn(samples, most);
  return { width: width * stride, height: height * stride };
}

/** A size of at most `pixels` pixels that fits in another size, made of whole tiles where possible. */
function blockIn({ width, height }: Size, pixels: number): Size {
  const inTiles = (length: number): number =>
    Math.floor(length < TILE_SIDE ? length : length - (length % TILE_SIDE));
  const columns = Math.min(width, inTiles(pixels / Math.min(height, TILE_SIDE)));
  return { width: columns, height: Math.min(height, inTiles(pixels / columns)) };
}
