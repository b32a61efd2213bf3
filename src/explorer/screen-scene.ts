// The scene that draws what the explorer's screen shows, for saving it and for its printed command.
import { obstacleTo } from '../pipeline/resolve-scene.js';
import { fitOf } from '../render/coloring/colorings.js';
import { isFittedCycle } from '../scene/coloring-values.js';
import { unfitted } from '../scene/overlay.js';
import type { Scene } from '../scene/scene.js';
import type { ProgressiveRenderer } from './render/progressive-renderer.js';

/** What keeps periods from the view, if they are wanted. */
export function obstacleOn({ drawn }: ProgressiveRenderer, scene: Scene): string | undefined {
  return drawn && obstacleTo(scene, drawn.cache.grid);
}

/** A scene with the limit, threshold and levels of the picture, once there is a picture. */
export function sceneOn(renderer: ProgressiveRenderer, scene: Scene): Scene {
  const { iter, threshold, levels, cycle = scene.cycle } = renderer.shown ?? {};
  const whole = { ...scene, iter: scene.iter ?? iter, threshold, levels, cycle };
  // Where periods cannot be found, the screen shows the outline alone. A still of periods would be refused.
  return obstacleOn(renderer, scene) ? { ...whole, coloring: 'outline', palette: undefined } : whole;
}

/** The levels that the colours were fitted to, if an earlier view gave these levels. */
function pinnedLevels({ fit, cycle, shown }: ProgressiveRenderer): number[] | undefined {
  const fitsTo = shown && fitOf(shown, 'pixels');
  if (!fitsTo) return undefined;
  if (fitsTo === 'border') {
    const [lowest] = fit.aimedLevels ?? [0];
    return fit.ownLevels?.every((level) => level === lowest) ? undefined : [lowest, lowest];
  }
  if (isFittedCycle(shown)) return String(cycle.levels) === String(fit.ownLevels) ? undefined : cycle.levels;
  return fit.isOwn ? undefined : fit.aimedLevels;
}

/** The least that a still must be told to look like the screen. A cycle that was fitted here is left to the levels. */
export function stillOf(renderer: ProgressiveRenderer, scene: Scene): Scene {
  const whole = sceneOn(renderer, scene);
  const cycle = whole.cycle === scene.cycle ? whole.cycle : unfitted(whole.cycle);
  return { ...whole, cycle, levels: scene.levels ?? pinnedLevels(renderer) };
}
