import type { Scene } from './scene.js';
import { framingOf } from './view.js';
import { isFittedCycle } from './coloring-values.js';

/** Applies `changes` to `base`, and drops the keys of `base` that they make out of date. */
export function overlay(base: Scene, changes: Scene): Scene {
  const scene = { ...base };
  const changed = (...keys: (keyof Scene)[]): boolean => keys.some((key) => key in changes);
  if (changed('center', 'zoom') && base.bounds) {
    const { center, zoom } = framingOf(base);
    Object.assign(scene, { center, zoom, bounds: undefined });
  }
  if (changed('bounds')) scene.center = scene.zoom = undefined;
  if (changed('bounds', 'zoom')) scene.aspect = undefined;
  if (changed('center', 'zoom', 'bounds', 'fractal', 'power', 'julia', 'threshold', 'coloring')) {
    scene.levels = scene.orbitZoom = undefined;
  }
  if (changed('center', 'zoom', 'bounds')) scene.anchor = undefined;
  if (changed('palette') || isFittedCycle(changes)) scene.indexing = undefined;
  // Another program's cycle belongs to its palette. A fitted one belongs to the counts.
  if (changed('palette') && !isFittedCycle(base)) scene.cycle = undefined;
  if (changed('fractal', 'power', 'julia')) scene.cycle &&= { ...scene.cycle, knots: undefined };
  return { ...scene, ...changes };
}
