import { fitOf, fitsDistances, hasPeriodDigits, SHADINGS } from '../render/coloring/colorings.js';
import { knotsFor } from '../render/coloring/fitted-cycle.js';
import type { Medium, ResolvedScene } from '../render/coloring/shader.js';
import { type Grid, gridOf } from '../sampling/grid.js';
import { isFittedCycle, needsKnots } from '../scene/coloring-values.js';
import { COLORING_TABLE, coloringOf, SMOOTH_THRESHOLD } from '../scene/colorings.js';
import { asOption, refuse } from '../scene/errors.js';
import { LEAST_LIMIT } from '../scene/limits.js';
import type { Scene } from '../scene/scene.js';
import { isClassicBounds } from '../scene/view.js';
import { borderMinimum, fitView, type ViewFit } from './fit-view.js';
import type { RunControl } from './parallel/run-control.js';
import { needsPerturbation, type RenderContext } from './render-context.js';

/** What a scene is resolved for. Bare `counts` are not shaded. */
export type Purpose = Medium | 'counts';

/** The colouring and the threshold, which need no look at the view. */
export function withDefaults(scene: Scene, purpose: Purpose): Scene & Omit<ResolvedScene, 'iter'> {
  const isClassic = purpose === 'ramp' && isClassicBounds(scene) && !isFittedCycle(scene);
  const coloring = scene.coloring ?? (isClassic ? 'classic' : 'smooth');
  const own = COLORING_TABLE[coloring];
  const usual =
    purpose === 'lines' && SHADINGS[coloring].reads.length === 0 ? SMOOTH_THRESHOLD : own.threshold;
  if (hasPeriodDigits(scene, purpose)) scene = { ...scene, samples: 1 };
  return { ...scene, coloring, threshold: scene.threshold ?? (purpose === 'counts' ? 4 : usual) };
}

/** The fixed default limit of a scene, if it has one. Otherwise the limit must be fitted to the view. */
async function usualLimit(
  context: RenderContext,
  scene: Scene & Omit<ResolvedScene, 'iter'>,
  grid: Grid,
  control: RunControl,
): Promise<ViewFit | undefined> {
  const { iter } = COLORING_TABLE[scene.coloring];
  if (iter === undefined) return isClassicBounds(scene) ? { iter: LEAST_LIMIT } : undefined;
  // In a deep view, a colouring's default limit may be lower than every count.
  if (!needsPerturbation(grid)) return { iter };
  const { iter: needed, gaveUpAt, isBlank, isInside } = await fitView(context, scene, grid, control);
  return { iter: Math.max(iter, needed), gaveUpAt, isBlank, isInside };
}

/** What keeps a scene's colouring from a view, if anything does. */
export function obstacleTo(scene: Scene, grid: Grid): string | undefined {
  return coloringOf(scene).obstacleIn?.(scene, needsPerturbation(grid));
}

/** Decides all that a scene leaves open, sampling the view where that is needed. See `ProbedView` for `isHasty`. */
export async function resolveScene(
  context: RenderContext,
  open: Scene,
  grid: Grid,
  purpose: Purpose,
  control: RunControl,
  isHasty = false,
): Promise<ResolvedScene> {
  const scene = withDefaults(open, purpose);
  const obstacle = purpose !== 'counts' && obstacleTo(scene, grid);
  if (obstacle) refuse(asOption('coloring'), scene.coloring, obstacle);
  const fitsTo = purpose === 'counts' || scene.levels ? undefined : fitOf(scene, purpose);
  const withDistances = purpose !== 'counts' && fitsDistances(scene, purpose);
  const usual = scene.iter === undefined ? await usualLimit(context, scene, grid, control) : undefined;
  const iter = scene.iter ?? usual?.iter;
  let resolved: ResolvedScene;
  if (iter === undefined || fitsTo === 'view' || withDistances) {
    const found = await fitView(context, { ...scene, iter }, grid, control, { withDistances, isHasty });
    resolved = { ...scene, ...usual, ...found, levels: fitsTo === 'view' ? found.levels : scene.levels };
  } else resolved = { ...scene, ...usual, iter };
  if (needsKnots(scene) && scene.cycle && resolved.levels)
    resolved.cycle = { ...scene.cycle, knots: knotsFor(resolved.levels) };
  if (fitsTo !== 'border') return resolved;

  // The border is taken at the picture's own size, so that the colours are the same at any other size.
  const { width, height } = scene;
  const own = width && height ? gridOf(scene, { width, height, aspect: 1 }) : grid;
  const lowest = await borderMinimum(context, resolved, own, control);
  return { ...resolved, levels: [lowest, lowest] };
}
