// What threads are asked to do. Jobs are plain data whose arrays lie in shared memory.
import type { Field } from '../../escape/field.js';
import type { Measure } from '../../escape/measures.js';
import type { IterationPlan } from '../../escape/plan.js';
import type { Area, Size } from '../../math/area.js';
import type { PaintWork } from '../../render/antialiasing/supersample.js';
import type { Picture } from '../../render/coloring/picture.js';
import type { Layer } from '../../render/coloring/resampler.js';
import type { ShadeParams } from '../../render/coloring/shader.js';
import type { Grid } from '../../sampling/grid.js';
import type { Formula } from '../../scene/formula.js';

/** Every `stride`-th column and row, from number `first`. */
export interface Lattice {
  stride: number;
  first: number;
}

export const EVERY_SAMPLE: Lattice = { stride: 1, first: 0 };

/** Counts the unknown samples of a field that lie on a lattice. */
export interface CountJob {
  kind: 'count';
  measures: readonly Measure[];
  plan: IterationPlan;
  area: Area;
  field: Field;
  lattice: Lattice;
  budget?: StepBudget;
}

/** A job stops once its threads have together taken more than `most` steps. */
export interface StepBudget {
  spent: BigInt64Array;
  most: number;
  /** What a thread takes at a time, whatever the mode. */
  unit: Size;
}

/** Fills in the heights of a whole grid, and any distances and normals, from the samples of its coarse grid. */
export interface SubdivideJob {
  kind: 'subdivide';
  plan: IterationPlan;
  area: Area;
  coarse: Field;
  field: Field;
}

export interface PaintJob extends PaintWork {
  kind: 'paint';
}

/** Makes a picture from layers, of which the first is opaque. No point is iterated. */
export interface ResampleJob {
  kind: 'resample';
  area: Area;
  picture: Picture;
  layers: Layer[];
  /** Resampling ink takes as long again as the colours. Without this, the picture's is not set. */
  needsInk: boolean;
}

/** How a view repeats itself: with every count higher by `period`, when it is magnified and turned anticlockwise. */
export interface Similarity {
  /** The natural logarithm of the magnification, and the turn in radians. */
  depth: number;
  angle: number;
  period: number;
}

/** Makes a picture from one ring of a self-similar view. No point is iterated. */
export interface RingJob {
  kind: 'ring';
  area: Area;
  picture: Picture;
  grid: Grid;
  params: ShadeParams;
  /** A pixel is the mean of this many points each way. */
  samples: number;
  /** The ring's distances are in units of each sample's own radius, and its normals are angles in radians. */
  ring: Size & Similarity & { field: Field };
  /** How far the picture has gone from the ring's own view. */
  travel: Omit<Similarity, 'period'>;
}

/** Builds the skips of reference orbits that the main thread is still computing. */
export interface SkipJob {
  kind: 'skips';
  heap: number;
  formula: Formula;
  orbits: number[];
}

/** The jobs whose area is shared out among the threads. */
export type Job = CountJob | SubdivideJob | PaintJob | ResampleJob | RingJob;

/** Does a block of a job's area, which fits in a batch. */
export type Task = (block: Area) => Generator<unknown>;
