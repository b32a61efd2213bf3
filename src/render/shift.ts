// One thread's share of a job. The main thread and the workers all run this.
import { type Solver, batchSizeOf } from '../engine/solver.js';
import { blockIn, pieceOf } from './area.js';
import type { Job } from './jobs.js';
import type { Size } from './target.js';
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

export function* workShift(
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
