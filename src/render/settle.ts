import type { Rule } from '../engine/kernel.js';
import { type Grid, gridOf } from '../scene/grid.js';
import { type Scene, formulaOf } from '../scene/scene.js';
import { isClassicFrame } from '../scene/view.js';
import { COLORING_TABLE, SMOOTH_THRESHOLD } from '../shade/colorings.js';
import type { Medium, SettledScene } from '../shade/look.js';
import { type Studio, checkDepth, needsPerturbation } from './studio.js';
import { LEAST_LIMIT, borderMinimum, survey } from './survey.js';
import type { Watch } from './watch.js';

/** What a scene is settled for. Bare `counts` are not shaded. */
export type Purpose = Medium | 'counts';

/** The colouring and the threshold, which need no look at the view. */
export function withDefaults(scene: Scene, purpose: Purpose): Scene & Omit<SettledScene, 'iter'> {
  const coloring = scene.coloring ?? (purpose === 'glyphs' && isClassicFrame(scene) ? 'classic' : 'smooth');
  const own = COLORING_TABLE[coloring];
  const usual = purpose === 'lines' && !own.reads ? SMOOTH_THRESHOLD : own.threshold;
  return { ...scene, coloring, threshold: scene.threshold ?? (purpose === 'counts' ? 4 : usual) };
}

/** The limit that a scene has by custom. Nothing where a survey must find one. */
async function usualLimit(
  studio: Studio,
  scene: Scene & Omit<SettledScene, 'iter'>,
  grid: Grid,
  watch: Watch,
): Promise<number | undefined> {
  const { iter } = COLORING_TABLE[scene.coloring];
  if (iter === undefined) return isClassicFrame(scene) ? LEAST_LIMIT : undefined;
  // At depth a colouring's own limit may be under every count in view.
  return needsPerturbation(grid) ? Math.max(iter, (await survey(studio, scene, grid, watch)).iter) : iter;
}

/** Decides all that a scene leaves open, surveying the view where that is needed. */
export async function settle(
  studio: Studio,
  open: Scene,
  grid: Grid,
  purpose: Purpose,
  watch: Watch,
): Promise<SettledScene> {
  checkDepth(open, grid);
  const scene = withDefaults(open, purpose);
  const coloring = COLORING_TABLE[scene.coloring];
  const fitsTo = purpose === 'counts' || scene.levels ? undefined : coloring.fitsTo;
  const iter = scene.iter ?? (await usualLimit(studio, scene, grid, watch));
  if (iter === undefined || fitsTo === 'view') {
    const found = await survey(studio, { ...scene, iter }, grid, watch);
    return { ...scene, iter: found.iter, levels: fitsTo === 'view' ? found.levels : scene.levels };
  }
  const settled = { ...scene, iter };
  if (fitsTo !== 'border') return settled;

  // The border is that of the picture at its own size, so that its colours are the same at any other.
  const { width, height } = scene;
  const own = width && height ? gridOf(scene, { width, height, aspect: 1 }) : grid;
  const lowest = await borderMinimum(studio, settled, own, watch);
  return { ...settled, levels: [lowest, lowest] };
}

export function ruleFor(scene: SettledScene, purpose: Purpose): Rule {
  const reads = purpose === 'counts' ? undefined : COLORING_TABLE[scene.coloring].reads;
  return {
    formula: formulaOf(scene),
    limit: scene.iter,
    threshold: scene.threshold,
    fractions: reads === 'fractions',
    distances: reads === 'distances' || purpose === 'lines',
  };
}
