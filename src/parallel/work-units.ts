// One thread's share of a job. The main thread and the workers all run this.
import { TILE_SIDE } from '../escape/kernel-constants.js';
import { batchSizeOf } from '../escape/plan.js';
import type { Solver } from '../escape/solver.js';
import { type Size, pieceOf } from '../math/area.js';
import type { Job } from './jobs.js';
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

export function* runWorkUnits(
  { job, counters, unit, isFixed }: Assignment,
  solver: Solver,
  thread: number,
): Generator<void> {
  const task = taskFor(job, solver);
  const shape = blockIn(unit, batchSizeOf(job.plan));
  do {
    const claimed = pieceOf(job.area, unit, isFixed ? thread : Atomics.add(counters, NEXT_UNIT, 1));
    if (!claimed) return;
    for (let index = 0, block; (block = pieceOf(claimed, shape, index)); index++) {
      yield* task(block);
      Atomics.add(counters, PIXELS_DONE, block.width * block.height);
    }
  } while (!isFixed);
}

/** A size of at most so many pixels that fits in another, made of whole tiles where it can be. */
export function blockIn({ width, height }: Size, pixels: number): Size {
  const inTiles = (length: number): number =>
    Math.floor(length < TILE_SIDE ? length : length - (length % TILE_SIDE));
  const columns = Math.min(width, inTiles(pixels / Math.min(height, TILE_SIDE)));
  return { width: columns, height: Math.min(height, inTiles(pixels / columns)) };
}
