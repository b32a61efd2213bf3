// One thread's share of a job. The main thread and the workers all run this.
import { TILE_SIDE } from '../engine/kernel.js';
import { type Solver, batchSizeOf } from '../engine/solver.js';
import { type Area, type Job, taskFor } from './jobs.js';

/** Slots of the counters that threads share. */
export const NEXT_UNIT = 0;
export const PIXELS_DONE = 1;
export const CANCELLED = 2;
export const COUNTERS = 3;

export type Shape = Pick<Area, 'width' | 'height'>;

export interface Assignment {
  job: Job;
  counters: Int32Array;
  /** What a thread takes at a time. */
  unit: Shape;
  /** Whether thread k does unit k and no other. */
  isFixed: boolean;
}

/** A shape of at most so many pixels that fits in another, made of whole tiles where it can be. */
export function blockIn({ width, height }: Shape, pixels: number): Shape {
  const inTiles = (length: number): number =>
    Math.floor(length < TILE_SIDE ? length : length - (length % TILE_SIDE));
  const columns = Math.min(width, inTiles(pixels / Math.min(height, TILE_SIDE)));
  return { width: columns, height: Math.min(height, inTiles(pixels / columns)) };
}

/** The piece of that number, when an area is cut into pieces of a shape row by row. Nothing after the last. */
function pieceOf(area: Area, { width, height }: Shape, index: number): Area | undefined {
  const across = Math.ceil(area.width / width);
  const left = (index % across) * width;
  const top = Math.floor(index / across) * height;
  if (top >= area.height) return undefined;
  return {
    left: area.left + left,
    top: area.top + top,
    width: Math.min(width, area.width - left),
    height: Math.min(height, area.height - top),
  };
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
