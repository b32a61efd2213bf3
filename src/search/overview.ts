// A coarse look at a view: how much detail it has, and where. Everything that steers toward detail goes by an overview.
import type { Field } from '../escape/field.js';
import { SUBJECT_SHAPE } from '../files/locations/places.js';
import type { Raster, Size } from '../math/area.js';
import { fitView } from '../pipeline/fit-view.js';
import type { RunControl } from '../pipeline/parallel/run-control.js';
import type { RenderContext } from '../pipeline/render-context.js';
import { withDefaults } from '../pipeline/resolve-scene.js';
import { gridOf } from '../sampling/grid.js';
import { SMOOTH_THRESHOLD } from '../scene/colorings.js';
import type { Point } from '../scene/values.js';
import { pointAt, trimPoint, type Offset, type View } from '../scene/view.js';

const BUFFER = Symbol();

/** The shape of 80 × 24 cells, with a sample for every two. */
export const OVERVIEW_RASTER = { width: 24 * SUBJECT_SHAPE, height: 24, aspect: 1 };
/** In rows. A sample that is nearer to the set than this lies on a filament or an edge. */
const NEAR = 0.2;

export interface Sample extends Offset {
  count: number;
}

export interface Overview {
  view: View;
  limit: number;
  /** Row by row. Samples that are inside have the limit for their count. */
  samples: Sample[];
  /** The samples near the set, highest count first. */
  edge: Sample[];
  /** The shares of the view that are near the set, and that did not escape. */
  edgeShare: number;
  insideShare: number;
  /** The mean count of the samples that escaped. */
  meanCount: number;
}

/** Takes the overviews of one search. */
export class Surveyor {
  constructor(
    readonly context: RenderContext,
    readonly control: RunControl,
  ) {}

  /** For a part of the search that reports no progress and no warnings. */
  get quiet(): Surveyor {
    return new Surveyor(this.context, { signal: this.control.signal });
  }

  /** Without a limit, the view's own is used, or else one is chosen in haste: a rough one shows where the detail is. */
  async overviewOf(view: View, iter = view.iter, raster: Raster = OVERVIEW_RASTER): Promise<Overview> {
    const { context, control } = this;
    const grid = gridOf(view, raster);
    const smooth = withDefaults({ ...view, coloring: 'smooth' }, 'pixels');
    const limit = iter ?? (await fitView(context, smooth, grid, control, { isHasty: true })).iter;
    const field = context.field(BUFFER, raster.width * raster.height, ['distances']);
    const scene = { ...view, iter: limit, threshold: SMOOTH_THRESHOLD };
    await context.count(await context.plan(scene, grid, ['distances'], control), field, this.quiet.control);
    return summarise(view, limit, field, raster);
  }
}

function summarise(
  view: View,
  limit: number,
  { counts, distances }: Field,
  { width, height }: Size,
): Overview {
  const [samples, edge]: Sample[][] = [[], []];
  let [inside, total] = [0, 0];
  for (let index = 0; index < counts.length; index++) {
    const count = counts[index];
    const sample = {
      right: ((index % width) - width / 2) / height,
      up: 0.5 - Math.floor(index / width) / height,
      count,
    };
    samples.push(sample);
    if (count >= limit) inside++;
    else total += count;
    if (count < limit && distances[index] <= NEAR) edge.push(sample);
  }
  return {
    view,
    limit,
    samples,
    edge: edge.sort((a, b) => b.count - a.count),
    edgeShare: edge.length / samples.length,
    insideShare: inside / samples.length,
    meanCount: total / Math.max(1, samples.length - inside),
  };
}

export const distanceOf = ({ right, up }: Offset): number => Math.sqrt(right * right + up * up);

/**
 * A sample of the edge within `reach` view heights of the middle. A `rank` near 0 gives a high count, as at the heart of
 * a spiral or beside a minibrot, and one near 1 a low count, as on a thin filament.
 */
export function detailOf({ edge }: Overview, rank: number, reach = Infinity): Sample | undefined {
  const within = edge.filter((sample) => distanceOf(sample) < reach);
  return within.at(Math.floor(rank * within.length));
}

export function pointOf(view: View, { right, up }: Offset): Point {
  return trimPoint(pointAt(view, right, up), view.zoom, 4);
}

/** The conditions that a view must meet to be worth showing. */
export interface Criteria {
  /** The least and the most of a view that may be near the set: between flat and noise. */
  edgeShare: [least: number, most: number];
  mostInside: number;
  /** The highest mean count, which bounds the cost of drawing. */
  mostMeanCount: number;
}

export function suits(
  found: Overview,
  { edgeShare: [least, most], mostInside, mostMeanCount }: Criteria,
): boolean {
  const { edgeShare, insideShare, meanCount } = found;
  return edgeShare >= least && edgeShare <= most && insideShare <= mostInside && meanCount <= mostMeanCount;
}

/** The rank correlation between a view's counts and the counts opposite them, across the centre. */
export function symmetryOf({ samples }: Overview): number {
  const { width } = OVERVIEW_RASTER;
  // The centre is on a sample, so the first row and column have no partner.
  const counts = Int32Array.from(
    samples.filter((_, index) => index >= width && index % width > 0).map(({ count }) => count),
  );
  const sorted = counts.toSorted();
  // Equal counts share the middle of their ranks, and the middle of all is 0.
  const rankOf = new Map<number, number>();
  for (let first = 0, end = 1; first < sorted.length; first = end++) {
    while (sorted[end] === sorted[first]) end++;
    rankOf.set(sorted[first], first + end - sorted.length);
  }
  const ranks = counts.map((count) => rankOf.get(count) ?? 0);
  let [paired, squared] = [0, 0];
  for (let index = 0; index < ranks.length; index++) {
    paired += ranks[index] * ranks[ranks.length - 1 - index];
    squared += ranks[index] * ranks[index];
  }
  return paired / squared || 0;
}
