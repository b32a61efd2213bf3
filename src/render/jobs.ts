// What threads are asked to do. Jobs are plain data whose arrays lie in shared memory.
import type { Field } from '../engine/field.js';
import type { Plan } from '../engine/solver.js';
import type { Look } from '../shade/look.js';
import type { Picture } from '../shade/picture.js';
import type { Area } from './area.js';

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
