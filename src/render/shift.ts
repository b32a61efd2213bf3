// One thread's share of a job. The main thread and the workers all run this.
import { BATCH } from '../engine/kernel.js';
import type { Solver } from '../engine/solver.js';
import { type Job, taskFor } from './jobs.js';

/** Slots of the counters that threads share. */
export const NEXT_UNIT = 0;
export const PIXELS_DONE = 1;
export const CANCELLED = 2;
export const COUNTERS = 3;

export interface Assignment {
  job: Job;
  counters: Int32Array;
  /** How many pixels a thread takes at a time. */
  unit: number;
  /** Whether thread k does unit k and no other. */
  isFixed: boolean;
}

export function* workShift(
  { job, counters, unit, isFixed }: Assignment,
  solver: Solver,
  thread: number,
): Generator<void> {
  const task = taskFor(job, solver);
  const size = job.area.width * job.area.height;
  do {
    const start = unit * (isFixed ? thread : Atomics.add(counters, NEXT_UNIT, 1));
    if (start >= size) return;
    const end = Math.min(size, start + unit);
    for (let from = start; from < end; from += BATCH) {
      const to = Math.min(end, from + BATCH);
      yield* task(from, to);
      Atomics.add(counters, PIXELS_DONE, to - from);
    }
  } while (!isFixed);
}
