// What threads are asked to do. Jobs are plain data whose arrays lie in shared memory.
import { type Field, UNKNOWN } from '../engine/field.js';
import type { Batch, Plan, Solver } from '../engine/solver.js';
import { averager } from '../shade/average.js';
import type { Look } from '../shade/look.js';
import { type Picture, colorAt, putBlock, putShade } from '../shade/picture.js';
import { brushFor } from './brush.js';

/** A rectangle of a grid. */
export interface Area {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Counts the unknown samples of a field, in every `stride`-th column and row. */
export interface CountJob {
  kind: 'count';
  plan: Plan;
  area: Area;
  field: Field;
  stride: number;
}

/** Shades a picture from `samples` × `samples` points a pixel. With a draft, only where that has edges. */
export interface PaintJob {
  kind: 'paint';
  plan: Plan;
  area: Area;
  picture: Picture;
  look: Look;
  samples: number;
  draft?: Picture;
}

export type Job = CountJob | PaintJob;

/** Does a block of a job's area, which fits in a batch. */
export type Task = (block: Area) => Generator<void>;

export function taskFor(job: Job, solver: Solver): Task {
  const batch = solver.batchFor(job.plan);
  if (job.kind === 'count') return countTask(job, batch);
  return job.samples === 1 ? paintTask(job, batch) : supersampleTask(job, batch);
}

/** The index of a pixel of the grid, in arrays that cover only an area. */
function indexIn(area: Area, column: number, row: number): number {
  return (row - area.top) * area.width + column - area.left;
}

function solveBlock(batch: Batch, { left, top, width, height }: Area): Generator<void> {
  for (let row = 0; row < height; row++) batch.place(row * width, left, top + row, width);
  return batch.solve(width * height, width);
}

function countTask({ area, field, stride }: CountJob, batch: Batch): Task {
  const chosen = new Int32Array(batch.counts.length);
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

/** A step between neighbours that the eye sees as an edge: summed over red, green, blue and ink. */
const EDGE = 48;

function isOnEdge({ width, rgb, ink }: Picture, pixel: number): boolean {
  const differs = (other: number): boolean =>
    Math.abs(rgb[3 * pixel] - rgb[3 * other]) +
      Math.abs(rgb[3 * pixel + 1] - rgb[3 * other + 1]) +
      Math.abs(rgb[3 * pixel + 2] - rgb[3 * other + 2]) +
      Math.abs(ink[pixel] - ink[other]) >
    EDGE;
  const column = pixel % width;
  return (
    (column > 0 && differs(pixel - 1)) ||
    (column < width - 1 && differs(pixel + 1)) ||
    (pixel >= width && differs(pixel - width)) ||
    (pixel + width < ink.length && differs(pixel + width))
  );
}

function supersampleTask({ area, picture, look, samples, draft }: PaintJob, batch: Batch): Task {
  const { shade } = brushFor(look);
  const average = averager();
  const perPixel = samples * samples;
  const offsets = Array.from({ length: samples }, (_, index) => (index + 0.5) / samples - 0.5);
  const chosen = new Int32Array(Math.floor(batch.counts.length / perPixel));
  const shades = new Int32Array(perPixel);
  const draftShift = draft ? (area.top - draft.top) * area.width : 0;

  /** Takes the pixel from the draft if that is good enough, or else places its samples. */
  function choose(column: number, row: number, size: number): boolean {
    const pixel = indexIn(area, column, row);
    const drafted = pixel + draftShift;
    if (draft && !isOnEdge(draft, drafted)) {
      putShade(picture, pixel, (draft.ink[drafted] << 24) | colorAt(draft, drafted));
      return false;
    }
    let slot = size * perPixel;
    for (const down of offsets)
      for (const across of offsets) batch.place(slot++, column + across, row + down, 1);
    chosen[size] = pixel;
    return true;
  }
  function collect(size: number): void {
    for (let index = 0, slot = 0; index < size; index++) {
      for (let sample = 0; sample < perPixel; sample++, slot++) {
        shades[sample] = shade(batch.counts[slot], batch.fractions[slot], batch.distances[slot]);
      }
      putShade(picture, chosen[index], average(shades, perPixel));
    }
  }
  return function* ({ left, top, width, height }) {
    for (let next = 0; next < width * height;) {
      let size = 0;
      for (; next < width * height && size < chosen.length; next++)
        if (choose(left + (next % width), top + Math.floor(next / width), size)) size++;
      yield* batch.solve(size * perPixel);
      collect(size);
    }
  };
}
