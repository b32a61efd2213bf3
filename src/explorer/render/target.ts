import { ALL_MEASURES } from '../../escape/field.js';
import type { Measure } from '../../escape/measures.js';
import type { Raster } from '../../math/area.js';
import { withDefaults } from '../../pipeline/resolve-scene.js';
import { hasPeriodDigits, measuresFor } from '../../render/coloring/colorings.js';
import type { Medium } from '../../render/coloring/shader.js';
import { isSameFormula } from '../../scene/formula.js';
import type { View } from '../../scene/view.js';

/** Up to this many pixels are each averaged from 2 × 2 samples. */
const MOST_AVERAGED = 45_000;
/** Up to this many samples get distances even if the colouring needs none, so that a new colouring iterates nothing. */
const MOST_WITH_DISTANCES = 200_000;

/** A view to draw, and how it is sampled. */
export interface Target {
  scene: View & { threshold: number };
  medium: Medium;
  /** The samples of the view, of which each pixel has `samples` × `samples`. */
  raster: Raster;
  samples: number;
  measures: Measure[];
  /** Equal for views in which the same point gets the same results. */
  iterationKey: string;
  /** Equal for views that also have the same points. */
  viewKey: string;
}

export function targetOf(scene: View, pixels: Raster, medium: Medium, before?: Target): Target {
  const { center, zoom, rotate, flip, stretch, fractal, power, julia, iter } = scene;
  const own = withDefaults(scene, medium);
  // The first colouring sets the threshold and the number of samples, so that recolouring iterates nothing.
  const threshold = scene.threshold ?? before?.scene.threshold ?? own.threshold;
  const usual = medium === 'lines' || threshold === 4 ? 1 : 2;
  const isAveraged = pixels.width * pixels.height <= MOST_AVERAGED && !hasPeriodDigits(scene, medium);
  const samples = isAveraged ? Math.min(4, scene.samples ?? usual) : 1;
  const raster = {
    ...pixels,
    drop: (pixels.drop ?? 0) * samples,
    width: pixels.width * samples,
    height: pixels.height * samples,
  };
  const viewKey = JSON.stringify([center, zoom, rotate, flip, stretch, raster]);
  const wanted = new Set<Measure>(['fractions', ...measuresFor(own, medium)]);
  if (raster.width * raster.height <= MOST_WITH_DISTANCES) wanted.add('distances');
  if (viewKey === before?.viewKey) for (const name of before.measures) wanted.add(name);
  const measures = ALL_MEASURES.filter((name) => wanted.has(name));
  const iterationKey = JSON.stringify([fractal, power, julia, iter, threshold, measures]);
  return { scene: { ...scene, threshold }, medium, raster, samples, measures, iterationKey, viewKey };
}

export function isSameWork(a: Target, b: Target): boolean {
  return a.iterationKey === b.iterationKey && a.viewKey === b.viewKey;
}

/** Whether the samples of one view can be shaded as part of another. */
export function canServe(old: Target, target: Target): boolean {
  const [a, b] = [old.scene, target.scene];
  const isSameCount = isSameFormula(a, b) && a.iter === b.iter && a.threshold === b.threshold;
  const isSameLayout =
    old.medium === target.medium && old.raster.height === target.raster.height && a.flip === b.flip;
  return isSameCount && isSameLayout && target.measures.every((name) => old.measures.includes(name));
}
