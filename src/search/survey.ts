// A coarse look at a view: how much detail it has, and where. Random places, the screensaver and loops steer by it.
import { SMOOTH_THRESHOLD } from '../coloring/colorings.js';
import { measuresOf } from '../escape/field.js';
import type { RunControl } from '../parallel/run-control.js';
import { gridOf } from '../sampling/grid.js';
import type { Scene } from '../scene/scene.js';
import type { Point } from '../scene/values.js';
import { type Framing, pointAt, trimPoint } from '../scene/view.js';
import type { RenderContext } from '../pipeline/render-context.js';

/** The shape of 80 × 24 cells, with a sample for every two. */
export const SURVEY_RASTER = { width: 40, height: 24, aspect: 1 };
/** In rows. A sample that is nearer to the set than this lies on a filament or an edge. */
const NEAR = 0.2;

export type View = Scene & Framing;

/** A sample near the set. Its place is in view heights from the middle. */
export interface EdgeSample {
  right: number;
  up: number;
  count: number;
}

export interface Survey {
  view: View;
  /** The samples near the set, highest count first. */
  edge: EdgeSample[];
  /** The shares of the view that are near the set, and that did not escape. */
  edgeShare: number;
  insideShare: number;
  /** The mean count of those that escaped. */
  meanCount: number;
}

export async function survey(
  context: RenderContext,
  view: View,
  iter: number,
  control: RunControl,
): Promise<Survey> {
  const { width, height } = SURVEY_RASTER;
  const field = context.field('survey', width * height, ['distances']);
  const scene = { ...view, iter, threshold: SMOOTH_THRESHOLD };
  const plan = await context.plan(scene, gridOf(scene, SURVEY_RASTER), measuresOf(field), control);
  await context.count(plan, field, { signal: control.signal });
  const edge: EdgeSample[] = [];
  let [inside, total] = [0, 0];
  field.counts.forEach((count, sample) => {
    if (count >= iter) return void inside++;
    total += count;
    if (field.distances[sample] > NEAR) return;
    edge.push({
      right: ((sample % width) - width / 2) / height,
      up: 0.5 - Math.floor(sample / width) / height,
      count,
    });
  });
  return {
    view,
    edge: edge.sort((a, b) => b.count - a.count),
    edgeShare: edge.length / (width * height),
    insideShare: inside / (width * height),
    meanCount: total / Math.max(1, width * height - inside),
  };
}

export function pointOf(view: View, { right, up }: EdgeSample): Point {
  return trimPoint(pointAt(view, right, up), view.zoom, 4);
}
