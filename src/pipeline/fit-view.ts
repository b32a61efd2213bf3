// A look at a small probe of the view, to choose the limit and fit the colours. The probe's size is fixed,
// so the answers are the same for every output that shows the same region.
import { blockFractionScale } from '../coloring/blocks.js';
import { COLORING_TABLE } from '../coloring/colorings.js';
import { distanceLevelsOf, levelsOf } from '../coloring/levels.js';
import type { ResolvedScene } from '../coloring/shader.js';
import type { ReferenceOrbit } from '../escape/deep/reference-orbit.js';
import { type Field, UNKNOWN, measuresOf } from '../escape/field.js';
import { type RunControl, partOf } from '../parallel/run-control.js';
import { type Grid, depthOf, resample } from '../sampling/grid.js';
import { LIMITS } from '../scene/limits.js';
import type { Scene } from '../scene/scene.js';
import type { RenderContext } from './render-context.js';

const PROBE = { width: 48, height: 32 };
/** Until something escapes, only every so-manyth column and row is tried. */
const SPARSE_STRIDE = 5;
export const LEAST_LIMIT = 250;
const GROWTH = 4;
/** Around a minibrot the orbit is one period long, and the detail takes this many. */
const PERIODS = 4000;
/** A limit resolves a view when no more than this share of the escapes came in its upper half. */
const LATE_SHARE = 0.005;

export interface ViewFit {
  iter: number;
  levels?: number[];
  distanceLevels?: number[];
}

/** Where the search for a limit gives up: beyond this, work grows faster than the picture improves. */
function ceilingFor(depth: number, limit: number, orbit?: ReferenceOrbit): number {
  const digits = Math.max(1, depth);
  const usual = Math.min(20_000 * digits * digits, 2 ** 20 + 10_000 * digits);
  // What the orbit does beyond the limit may or may not be known yet, and so must not count.
  if (orbit && orbit.endsAt <= limit) return Math.min(LIMITS.iter, Math.max(usual, PERIODS * orbit.endsAt));
  return orbit && orbit.stalledAt <= limit ? 0 : usual;
}

function roundUp(limit: number): number {
  const unit = 10 ** (Math.floor(Math.log10(limit)) - 1);
  return Math.min(LIMITS.iter, Math.ceil(limit / unit) * unit);
}

/** The counts that escaped, highest first, and how many samples might yet. */
function tally({ counts, fractions }: Field, limit: number): { escaped: Int32Array; undecided: number } {
  const escaped = counts.filter((count) => count !== UNKNOWN && count < limit);
  const undecided = counts.filter((count, index) => count === limit && fractions[index] >= 0).length;
  return { escaped: escaped.sort().reverse(), undecided };
}

/** Marks for another try the samples that only the old limit held back. */
function raiseLimit({ counts, fractions }: Field, from: number, to: number): void {
  counts.forEach((count, index) => {
    if (count === from) counts[index] = fractions[index] < 0 ? to : UNKNOWN;
  });
}

export async function fitView(
  context: RenderContext,
  scene: Scene & Omit<ResolvedScene, 'iter'>,
  view: Grid,
  control: RunControl,
  withDistances = false,
): Promise<ViewFit> {
  const grid = resample(view, PROBE.width, PROBE.height);
  const field = context.field(
    'fit',
    PROBE.width * PROBE.height,
    withDistances ? ['fractions', 'distances'] : ['fractions'],
  );
  const fitAt = (iter: number, limit: number): ViewFit => ({
    iter,
    levels: levelsOf(field, limit),
    distanceLevels: distanceLevelsOf(field, limit, PROBE.height),
  });
  async function probe(limit: number, stride: number): Promise<ReferenceOrbit | undefined> {
    const plan = await context.plan({ ...scene, iter: limit }, grid, measuresOf(field), control);
    await context.count(plan, field, partOf(control, 'survey', 0, 1), undefined, { stride, first: 0 });
    return plan.deep && context.orbit;
  }
  if (scene.iter !== undefined) {
    await probe(scene.iter, 1);
    return fitAt(scene.iter, scene.iter);
  }

  const depth = depthOf(grid);
  const lateShare = COLORING_TABLE[scene.coloring].unresolved ?? LATE_SHARE;
  const least = roundUp(LEAST_LIMIT * Math.max(1, Math.min(depth + 0.7, 20)));
  for (let limit = least, stride = SPARSE_STRIDE; ;) {
    const ceiling = ceilingFor(depth, limit, await probe(limit, stride));
    const { escaped, undecided } = tally(field, limit);
    const late = escaped[Math.floor(lateShare * escaped.length)] ?? limit;
    const canRise = undecided > 0 && limit < ceiling;
    if (stride > 1 && (escaped.length > 0 || !canRise)) stride = 1;
    else if (canRise && (2 * late > limit || escaped.length < undecided / 16)) {
      const raised = Math.min(GROWTH * limit, Math.ceil(ceiling));
      raiseLimit(field, limit, raised);
      limit = raised;
    } else {
      const iter = escaped.length > 0 ? roundUp(Math.max(least, 2 * late)) : least;
      return fitAt(iter, Math.min(iter, limit));
    }
  }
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
    const field = context.field('fit', edge.width * edge.height, ['fractions']);
    await context.count(plan, field, partOf(control, 'survey', 0, 1), edge);
    field.counts.forEach((count, index) => {
      if (count < limit) lowest = Math.min(lowest, count - field.fractions[index] * fractionScale);
    });
  }
  return lowest;
}
