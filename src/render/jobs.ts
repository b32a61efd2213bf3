// What threads are asked to do. Jobs are plain data whose arrays lie in shared memory.
import { type Field, UNKNOWN } from '../engine/field.js';
import { BATCH } from '../engine/kernel.js';
import type { Batch, Plan, Solver } from '../engine/solver.js';
import { averager } from '../shade/average.js';
import { shaderFor } from '../shade/colorings.js';
import type { Look, Shader } from '../shade/look.js';
import { type Picture, colorAt, putShade } from '../shade/picture.js';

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

/** Does up to BATCH pixels of a job's area, counted row by row. */
export type Task = (from: number, to: number) => Generator<void>;

export function taskFor(job: Job, solver: Solver): Task {
  const batch = solver.batchFor(job.plan);
  if (job.kind === 'count') return countTask(job, batch);
  return job.samples === 1 ? paintTask(job, batch) : supersampleTask(job, batch);
}

function countTask({ area, field, stride }: CountJob, batch: Batch): Task {
  const chosen = new Int32Array(BATCH);
  function placeUnknown(from: number, to: number): number {
    let size = 0;
    for (let pixel = from; pixel < to; pixel++) {
      if (field.counts[pixel] !== UNKNOWN) continue;
      const column = pixel % area.width;
      const row = (pixel - column) / area.width;
      if (column % stride !== 0 || row % stride !== 0) continue;
      batch.place(size, area.left + column, area.top + row, 1);
      chosen[size++] = pixel;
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
  return function* (from, to) {
    const size = placeUnknown(from, to);
    yield* batch.solve(size);
    collect(size);
  };
}

function paintTask({ area: { width, height, top }, picture, look, plan }: PaintJob, batch: Batch): Task {
  const shade = shaderFor(look);
  const shades = new Int32Array(BATCH);
  // Where the count alone decides, looking it up is several times quicker than shading.
  const isTabled = !plan.fractions && !plan.distances && plan.limit < (width * height) / 4;
  const byCount = isTabled ? new Int32Array(plan.limit + 1).map((_, count) => shade(count, 0, 0)) : undefined;
  return function* (from, to) {
    for (let pixel = from; pixel < to;) {
      const column = pixel % width;
      const length = Math.min(to - pixel, width - column);
      batch.place(pixel - from, column, top + Math.floor(pixel / width), length);
      pixel += length;
    }
    yield* batch.solve(to - from);
    if (!byCount) shadeAll(batch, to - from, shade, shades);
    putShades(picture, from, to - from, byCount ?? shades, byCount ? batch.counts : IN_ORDER);
  };
}

const IN_ORDER = new Int32Array(BATCH).map((_, slot) => slot);

function shadeAll(
  { counts, fractions, distances }: Field,
  size: number,
  shade: Shader,
  shades: Int32Array,
): void {
  for (let slot = 0; slot < size; slot++)
    shades[slot] = shade(counts[slot], fractions[slot], distances[slot]);
}

function putShades(
  { rgb, ink }: Picture,
  from: number,
  size: number,
  shades: Int32Array,
  keys: Int32Array,
): void {
  for (let slot = 0, byte = 3 * from; slot < size; slot++, byte += 3) {
    const shade = shades[keys[slot]];
    ink[from + slot] = shade >> 24;
    rgb[byte] = shade >> 16;
    rgb[byte + 1] = shade >> 8;
    rgb[byte + 2] = shade;
  }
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

function supersampleTask(
  { area: { width, top }, picture, look, samples, draft }: PaintJob,
  batch: Batch,
): Task {
  const shade = shaderFor(look);
  const average = averager();
  const perPixel = samples * samples;
  const offsets = Array.from({ length: samples }, (_, index) => (index + 0.5) / samples - 0.5);
  const chosen = new Int32Array(Math.floor(BATCH / perPixel));
  const shades = new Int32Array(perPixel);
  const draftShift = draft ? (top - draft.top) * width : 0;

  /** Takes the pixel from the draft if that is good enough, or else places its samples. */
  function choose(pixel: number, size: number): boolean {
    const drafted = pixel + draftShift;
    if (draft && !isOnEdge(draft, drafted)) {
      putShade(picture, pixel, (draft.ink[drafted] << 24) | colorAt(draft, drafted));
      return false;
    }
    const column = pixel % width;
    const row = top + (pixel - column) / width;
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
  return function* (from, to) {
    for (let pixel = from; pixel < to;) {
      let size = 0;
      while (pixel < to && size < chosen.length) if (choose(pixel++, size)) size++;
      yield* batch.solve(size * perPixel);
      collect(size);
    }
  };
}
