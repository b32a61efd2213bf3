// Whether a scene's picture is light. The answer goes by the scene and not by pixels, so that all strips of a picture, and
// all frames of a film, agree.

import { ALL_MEASURES, newField } from '../../escape/field.js';
import { shaderFor } from './colorings.js';
import { toOklch } from './oklab.js';
import type { ResolvedScene } from './shader.js';

/** In Oklab, from 0 to 100. */
const LEAST_LIGHTNESS = 75;

export function isLight(scene: ResolvedScene, height: number): boolean {
  const plain = { ...scene, cycle: undefined, lighting: false };
  const shade = shaderFor({ scene: plain, medium: 'pixels', height, pixelSize: 1 });
  // Each level stands for an equal share of the outside.
  const counts = (scene.levels ?? [3]).map((level) => Math.min(scene.iter - 1, level));
  const field = newField(counts.length, ALL_MEASURES);
  field.counts.set(counts);
  field.distances.fill(height / 8);
  const total = counts.reduce((sum, _, sample) => sum + toOklch(shade(field, sample))[0], 0);
  return total > LEAST_LIGHTNESS * counts.length;
}
