// A look at a small probe of the view, to choose the limit and fit the colours. The probe's size is fixed,
// so the answers are the same for every output that shows the same region.
import { measuresOf } from '../escape/field.js';
import type { Measure } from '../escape/measures.js';
import { blockFractionScale } from '../render/coloring/blocks.js';
import { distanceLevelsOf, levelsOf } from '../render/coloring/levels.js';
import type { ResolvedScene } from '../render/coloring/shader.js';
import { resample, type Grid } from '../sampling/grid.js';
import type { Scene } from '../scene/scene.js';
import { searchLimit, type ChosenLimit } from './limit-search.js';
import { partOf, type RunControl } from './parallel/run-control.js';
import type { RenderContext } from './render-context.js';

const PROBE_BUFFER = Symbol();

const PROBE = { width: 48, height: 32 };

export type ViewFit = Pick<
  ResolvedScene,
  'iter' | 'levels' | 'distanceLevels' | 'gaveUpAt' | 'isBlank' | 'isCostly' | 'isProvisional' | 'isInside'
>;

export async function fitView(
  context: RenderContext,
  scene: Scene & Omit<ResolvedScene, 'iter'>,
  view: Grid,
  control: RunControl,
  { withDistances = false, isHasty = false } = {},
): Promise<ViewFit> {
  const grid = resample(view, PROBE.width, PROBE.height);
  const measures: Measure[] = withDistances ? ['fractions', 'distances'] : ['fractions'];
  const field = context.field(PROBE_BUFFER, PROBE.width * PROBE.height, measures);
  async function countTo(iter: number): Promise<ChosenLimit> {
    const plan = await context.plan({ ...scene, iter }, grid, measuresOf(field), control);
    await context.count(plan, field, partOf(control, 'survey', 0, 1));
    return { iter, probed: iter };
  }
  const { probed, ...chosen } = await (scene.iter === undefined
    ? searchLimit({ context, scene, grid, field, control, isHasty })
    : countTo(scene.iter));
  const limit = Math.min(chosen.iter, probed);
  return {
    ...chosen,
    levels: levelsOf(field, limit),
    distanceLevels: distanceLevelsOf(field, limit, PROBE.height),
    isInside: field.counts.every((count, sample) => count === probed && field.fractions[sample] < 0),
  };
}

/** The lowest continuous count along the four edges of a grid, as the `blocks` colouring measures it. */
export async function borderMinimum(
  context: RenderContext,
  scene: ResolvedScene,
  grid: Grid,
  control: RunControl,
): Promise<number> {
  const { iter: limit, threshold } = scene;
  const plan = await context.plan(scene, grid, ['fractions'], control);
  const fractionScale = blockFractionScale(threshold, plan.formula.power);
  const { width, height } = grid;
  const edges = [
    ...[0, height - 1].map((top) => ({ left: 0, top, width, height: 1 })),
    ...[0, width - 1].map((left) => ({ left, top: 0, width: 1, height })),
  ];
  let lowest = limit;
  for (const edge of edges) {
    const field = context.field(PROBE_BUFFER, edge.width * edge.height, ['fractions']);
    await context.count(plan, field, partOf(control, 'survey', 0, 1), edge);
    field.counts.forEach((count, index) => {
      if (count < limit) lowest = Math.min(lowest, count - field.fractions[index] * fractionScale);
    });
  }
  return lowest;
}
