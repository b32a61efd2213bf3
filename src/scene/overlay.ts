// The one rule for what must be chosen afresh when part of a scene changes.

import { isFittedCycle } from './coloring-values.js';
import { coloringOf } from './colorings.js';
import type { Scene } from './scene.js';
import { framingOf } from './view.js';

type Key = keyof Scene;

const VIEW: Key[] = ['center', 'zoom', 'bounds'];
const FORMULA: Key[] = ['fractal', 'power', 'julia'];

/** For each key, the keys that its value was chosen to suit. */
const CHOSEN_FOR: Partial<Record<Key, Key[]>> = {
  aspect: ['zoom', 'bounds'],
  anchor: VIEW,
  levels: [...VIEW, ...FORMULA, 'threshold', 'coloring'],
  orbitZoom: [...VIEW, ...FORMULA, 'threshold', 'coloring'],
  indexing: ['palette'],
};

/** The same cycle, with its curve still to be fitted. */
export function unfitted(cycle: Scene['cycle']): Scene['cycle'] {
  return cycle?.knots ? { ...cycle, knots: undefined } : cycle;
}

/** Applies `changes` to `base`, and drops the keys of `base` that they make out of date. */
export function overlay(base: Scene, changes: Scene): Scene {
  const scene = { ...base };
  const changed = (keys: Key[]): boolean => keys.some((key) => key in changes);
  for (const [key, others] of Object.entries(CHOSEN_FOR))
    if (key in base && changed(others)) scene[key as Key] = undefined;
  if (changed(['center', 'zoom']) && base.bounds) {
    const { center, zoom } = framingOf(base);
    Object.assign(scene, { center, zoom, bounds: undefined });
  }
  if (changed(['bounds'])) scene.center = scene.zoom = undefined;
  if (isFittedCycle(changes)) scene.indexing = undefined;
  // Another program's cycle belongs to its palette. A fitted one belongs to the counts, and so stays as the view moves.
  if (changed(['palette']) && !isFittedCycle(base)) scene.cycle = undefined;
  if (changed([...FORMULA, 'levels'])) scene.cycle &&= unfitted(scene.cycle);
  return { ...scene, ...changes };
}

/** Lays a user's settings over a place, which loses whatever of its look a new colouring does not inherit. */
export function withSettings(place: Scene, settings: Scene): Scene {
  const dropped = settings.coloring === place.coloring ? [] : (coloringOf(settings).inheritsNo ?? []);
  return overlay({ ...place, ...Object.fromEntries(dropped.map((key) => [key, undefined])) }, settings);
}

/** The same look at another place, whose counts, limit and streaks have nothing to do with the old ones. */
export function relocated(scene: Scene, place: Scene): Scene {
  const fresh = { cycle: unfitted(scene.cycle), iter: undefined, stretch: undefined };
  return overlay({ ...scene, ...fresh }, place);
}

/** The same scene, looking at the whole of its fractal. */
export function homeScene(scene: Scene): Scene {
  return relocated(scene, { center: undefined, zoom: undefined });
}
